package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.generators.internal.shrink.Tree.Field;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** How complex the value of one field is, and which values are simpler. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
final class Values {
    /** The weight of a value that is never valid, so that shrinking does not drift towards it. */
    private static final long NONSENSE = 1L << 33;

    /** Makes the number of peculiarities count before their kind. */
    private static final long PRESENT = 64;

    /** Up to here every number is tried, which finds the least one also where failing is not monotone. */
    private static final long SMALL = 40;

    private static final Selector NEVER_EMPTY =
            Selector.named("aspectMask", "usage", "stencilUsage").or(Selector.REGIONS);
    private static final Selector STRUCTURE = Selector.named("images", "views", "steps");

    private Values() {}

    /** Never negative, and 0 for the simplest value. What is inside a field has its own weight. */
    static long weight(Field field) {
        Object value = field.value();
        if (value instanceof Float real) {
            return (long) Math.min(Math.ceil(Math.abs(real) * 256.0), (double) NONSENSE);
        }
        if (value instanceof Number number) {
            long above = number.longValue() - floor(field);
            return above < 0 ? NONSENSE + Math.min(~above, NONSENSE) : Math.min(above, NONSENSE);
        }
        if (value instanceof Format format) {
            return FormatOrder.rank(format);
        }
        if (value instanceof Enum<?> constant) {
            return constant.ordinal() == 0 ? 0 : PRESENT + constant.ordinal();
        }
        if (value instanceof Flags<?> flags) {
            return flags.isEmpty() ? emptyWeight(field) : weight(flags);
        }
        if (value instanceof List<?> list) {
            return list.isEmpty() ? emptyWeight(field) : PRESENT * list.size();
        }
        return value.equals(true) || (value instanceof Optional<?> optional && optional.isPresent()) ? PRESENT : 0;
    }

    /** Values to try in place of the field's, the simplest first. */
    static Stream<?> simpler(Field field) {
        Object value = field.value();
        if (value instanceof Float real) {
            return Stream.of(0f, 0.5f, 1f, 1.5f, 2f, (float) Math.floor(real));
        }
        if (value instanceof Integer number) {
            return numbers(0, number).mapToObj(n -> (int) n);
        }
        if (value instanceof Long number) {
            return numbers(floor(field), number).boxed();
        }
        if (value instanceof Format format) {
            return FormatOrder.simplerThan(format);
        }
        if (value instanceof Op op) {
            return earlier(op).filter(other -> ((Op) other).stepType() == op.stepType());
        }
        if (value instanceof Enum<?> constant) {
            return earlier(constant);
        }
        if (value instanceof Flags<?> flags) {
            return fewer(flags).filter(f -> !f.isEmpty() || emptyWeight(field) == 0);
        }
        if (value instanceof List<?> list && !STRUCTURE.matches(field.path())) {
            List<?> reversed = IntStream.range(0, list.size())
                    .mapToObj(i -> list.get(list.size() - 1 - i))
                    .toList();
            return Stream.concat(shorter(list), Stream.of(reversed))
                    .filter(l -> !l.isEmpty() || emptyWeight(field) == 0);
        }
        if (value instanceof Optional<?> optional && optional.isPresent()) {
            return Stream.of(Optional.empty());
        }
        return value.equals(true) ? Stream.of(false) : Stream.empty();
    }

    /** {@code limit} if the field holds a heavier value of the same type, otherwise what it holds. */
    static Object capped(Field field, Object limit) {
        Object own =
                limit instanceof Long number && field.value() instanceof Integer ? (Object) number.intValue() : limit;
        boolean heavier = type(own) == type(field.value()) && weight(field) > weight(new Field(0, field.path(), own));
        return heavier && !field.value().equals(Uint32.REMAINING) ? own : field.value();
    }

    /** Delta debugging: nothing, then each half alone and without it, each quarter, and so on. */
    static <T> Stream<List<T>> shorter(List<T> list) {
        List<List<T>> lists = new ArrayList<>(List.of(List.of()));
        for (int size = Integer.highestOneBit(Math.max(0, list.size() - 1)); size > 0; size /= 2) {
            for (int from = 0; from < list.size(); from += size) {
                lists.add(list.subList(from, Math.min(list.size(), from + size)));
            }
        }
        // A history can be long, so what is left without a part is built only when asked for.
        Stream<List<T>> rests = IntStream.iterate(
                        Integer.highestOneBit(list.size()), size -> size > 0, size -> size / 2)
                .boxed()
                .flatMap(size -> IntStream.iterate(0, from -> from < list.size(), from -> from + size)
                        .mapToObj(from -> Stream.concat(
                                        list.stream().limit(from), list.stream().skip((long) from + size))
                                .toList()));
        return Stream.concat(lists.stream().limit(PRESENT), rests).filter(shorter -> shorter.size() < list.size());
    }

    private static Class<?> type(Object value) {
        if (value instanceof Op op) {
            return op.stepType().arrayType();
        }
        return value instanceof Flags<?> flags ? flags.type().arrayType() : value.getClass();
    }

    private static long floor(Field field) {
        return Selector.COUNTS.matches(field.path()) ? 1 : 0;
    }

    private static long emptyWeight(Field field) {
        return NEVER_EMPTY.matches(field.path()) ? NONSENSE : 0;
    }

    private static <E extends Enum<E> & VkEnum> long weight(Flags<E> flags) {
        long weight = 0;
        for (E flag : flags.list()) {
            weight += PRESENT + flag.ordinal();
        }
        return weight;
    }

    private static Stream<?> earlier(Enum<?> constant) {
        return Stream.of(constant.getDeclaringClass().getEnumConstants()).limit(constant.ordinal());
    }

    private static <E extends Enum<E> & VkEnum> Stream<Flags<E>> fewer(Flags<E> flags) {
        List<Flags<E>> fewer = new ArrayList<>(List.of(Flags.none(flags.type())));
        flags.list().forEach(flag -> fewer.add(Flags.of(flag)));
        flags.list().forEach(flag -> fewer.add(flags.without(flag)));
        for (E flag : flags.list()) {
            Stream.of(flags.type().getEnumConstants())
                    .limit(flag.ordinal())
                    .forEach(other -> fewer.add(flags.without(flag).with(other)));
        }
        return fewer.stream().filter(other -> !other.equals(flags)).distinct();
    }

    /** Ascending, so that the first to fail is the best: small numbers, powers of two, then a binary search. */
    private static LongStream numbers(long floor, long value) {
        if (value < floor) {
            return LongStream.of(floor, -1).filter(n -> n == floor || value < -1);
        }
        if (value <= SMALL) {
            return LongStream.range(floor, value);
        }
        LongStream powers = LongStream.range(0, Long.SIZE - 1)
                .map(bit -> 1L << bit)
                .filter(power -> power < value)
                .flatMap(power -> LongStream.of(power, power + 1, power > value / 2 ? floor : value - power));
        return LongStream.concat(LongStream.of(floor), powers)
                .filter(n -> n < value)
                .sorted()
                .distinct();
    }
}
