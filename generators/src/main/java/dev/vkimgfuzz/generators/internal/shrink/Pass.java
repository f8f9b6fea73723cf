package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One kind of edit. It may offer cases that are no simpler; {@link Passes} drops those. */
@FunctionalInterface
interface Pass {
    /** The edits of {@code current}, the boldest first. */
    Stream<Case> candidates(Case current);

    /** This pass with each edit followed by the repair of what depends on it. */
    default Pass refitted() {
        return current -> {
            List<Case> edits = candidates(current)
                    .filter(edit -> !edit.equals(current))
                    .distinct()
                    .toList();
            return edits.isEmpty() ? Stream.empty() : edits.stream().flatMap(Refit.around(current)::variants);
        };
    }

    /** What {@code edits} offers for each position in {@code list}. */
    static <T> Stream<T> each(List<?> list, IntFunction<Stream<T>> edits) {
        return IntStream.range(0, list.size()).mapToObj(edits).flatMap(Function.identity());
    }
}
