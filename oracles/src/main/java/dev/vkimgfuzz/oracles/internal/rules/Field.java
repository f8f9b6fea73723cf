package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A value that a violation shows.
 *
 * @param path where the value is within the subject; {@code #} stands for the index of the region or range
 * @param label what a message calls it
 */
record Field<S>(String path, String label, Function<S, Object> value) {
    static <S> Field<S> of(String path, Function<S, Object> value) {
        return new Field<>(path, path.substring(path.indexOf("].") < 0 ? 0 : path.indexOf("].") + 2), value);
    }

    /** A property of the image or view that the field at {@code path} refers to. */
    static <S> Field<S> through(String path, String property, Function<S, Object> value) {
        return new Field<>(path, path + "'s " + property, value);
    }

    static Field<Subject> limit(Limit limit) {
        return of(limit.label(), s -> s.limit(limit));
    }

    /** The region that a rule against overlap objects to, shown with the index of the one that it meets. */
    static <S> Field<S> overlapping(ToIntFunction<S> other) {
        return new Field<>("regions[#]", "what this region overlaps", s -> "regions[" + other.applyAsInt(s) + "]");
    }

    /** A count as written and, if that is REMAINING, what it comes to. */
    static String count(long written, long resolved) {
        return written == Uint32.REMAINING ? "REMAINING (" + resolved + ")" : Long.toString(written);
    }

    String describe(S subject) {
        try {
            return label + " is " + text(value.apply(subject));
        } catch (MissingAnswerException e) {
            return label + " is unknown";
        }
    }

    private static String text(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.isPresent() ? text(optional.get()) : "absent";
        }
        return value instanceof VkEnum constant ? constant.label() : value.toString();
    }
}
