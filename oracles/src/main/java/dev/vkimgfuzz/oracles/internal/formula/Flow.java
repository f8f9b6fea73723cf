package dev.vkimgfuzz.oracles.internal.formula;

import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Control flow that may hang on answers. The defaults carry it out, which needs known values. The writer of a C program
 * prints it instead, and runs each body once to do so. What a body has asked is therefore not used after it.
 */
public interface Flow {
    Flow LIVE = new Flow() {};

    default void when(Cond condition, Runnable body) {
        if (condition.isTrue()) {
            body.run();
        }
    }

    /** Runs {@code body} for each number from {@code from} up to the one before {@code to}. */
    default void repeat(Num from, Num to, Consumer<Num> body) {
        for (long i = from.value(); i < to.value(); i++) {
            body.accept(Num.of(i));
        }
    }

    /** Gives a formula a name in C. */
    default Num let(String name, Num value) {
        return value;
    }

    /** How often {@code body} runs what it is given. */
    default Num count(String name, Consumer<Runnable> body) {
        long[] count = {0};
        body.accept(() -> count[0]++);
        return Num.of(count[0]);
    }

    /** Lets C loop over {@code rows}, whose components are numbers, strings or such records. */
    default <T extends Record> Listing<T> table(String name, List<T> rows) {
        return Listing.of(rows);
    }

    /** Whether {@code wrong} is known to hold. Where it is a formula, the program fails with {@code how} if it does. */
    default boolean refutes(Cond wrong, Supplier<Disagreement> how) {
        return wrong.isTrue();
    }

    default <T> void forEach(Listing<T> all, Consumer<T> body) {
        repeat(Num.ZERO, all.count(), i -> body.accept(all.at(i)));
    }

    default <T> void forEachPair(Listing<T> all, BiConsumer<T, T> body) {
        repeat(Num.ZERO, all.count(), i -> {
            T first = all.at(i);
            repeat(i.offsetBy(Num.of(1)), all.count(), j -> body.accept(first, all.at(j)));
        });
    }

    /** {@code name} says what the entries are that pass {@code test}. */
    default <T> Cond any(String name, Listing<T> all, Function<T, Cond> test) {
        return count(name, tick -> forEach(all, one -> when(test.apply(one), tick)))
                .ne(0);
    }
}
