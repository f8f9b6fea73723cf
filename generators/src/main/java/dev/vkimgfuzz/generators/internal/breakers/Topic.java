package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.model.Op;
import java.util.function.Consumer;

/** A kind of valid case that has breakers of its own. */
public interface Topic {
    /** Whether a step with {@code op} is the one that such a case is about. */
    boolean covers(Op op);

    /** What adds the breakers to a table. */
    Consumer<Table> breakers();
}
