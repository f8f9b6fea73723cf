package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.internal.rules.Command;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The example of each modelled rule. They are written from the rules' text, and never consult the oracle. */
public final class Examples {
    private static final Map<String, Example> BY_VUID = new HashMap<>();

    static {
        Book book = new Book(BY_VUID);
        ImageExamples.write(book);
        ImageFlagExamples.write(book);
        ViewExamples.write(book);
        ViewFormatExamples.write(book);
        StepExamples.write(book);
        ShaderExamples.write(book);
        RenderExamples.write(book);
        BarrierExamples.write(book);
        MemoryExamples.write(book);
        SparseExamples.write(book);
        for (Command command : Command.ALL) {
            TransferExamples.write(book.about(command), command.op());
        }
    }

    private Examples() {}

    /** The example of the rule that has this VUID today or had it once; empty unless the rule is modelled. */
    public static Optional<Example> of(String vuid) {
        OptionalInt id = Rules.idOf(vuid);
        return id.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(BY_VUID.get(Rules.all().get(id.getAsInt()).vuid()));
    }
}
