package dev.vkimgfuzz.oracles.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** An immutable Vulkan bit mask. */
public record Flags<E extends Enum<E> & VkEnum>(Class<E> type, int bits) {
    /** Asking a class for its constants copies them. */
    private static final ClassValue<Object[]> CONSTANTS = new ClassValue<>() {
        @Override
        protected Object[] computeValue(Class<?> type) {
            return type.getEnumConstants();
        }
    };

    public static <E extends Enum<E> & VkEnum> Flags<E> none(Class<E> type) {
        return new Flags<>(type, 0);
    }

    @SafeVarargs
    public static <E extends Enum<E> & VkEnum> Flags<E> of(E first, E... more) {
        int bits = first.value();
        for (E flag : more) {
            bits |= flag.value();
        }
        return new Flags<>(first.getDeclaringClass(), bits);
    }

    public boolean has(E flag) {
        return (bits & flag.value()) != 0;
    }

    public boolean hasAny(Flags<E> other) {
        return (bits & other.bits) != 0;
    }

    public boolean hasAll(Flags<E> other) {
        return (bits & other.bits) == other.bits;
    }

    /** Whether {@code flag} is the only bit set. */
    public boolean is(E flag) {
        return bits == flag.value();
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    public int size() {
        return Integer.bitCount(bits);
    }

    public Flags<E> with(E flag) {
        return new Flags<>(type, bits | flag.value());
    }

    public Flags<E> with(Flags<E> other) {
        return new Flags<>(type, bits | other.bits);
    }

    public Flags<E> without(E flag) {
        return new Flags<>(type, bits & ~flag.value());
    }

    public Flags<E> without(Flags<E> other) {
        return new Flags<>(type, bits & ~other.bits);
    }

    public Flags<E> only(Flags<E> other) {
        return new Flags<>(type, bits & other.bits);
    }

    /** The set flags, in the order of their enum. */
    public List<E> list() {
        List<E> set = new ArrayList<>(size());
        for (Object constant : CONSTANTS.get(type)) {
            E flag = type.cast(constant);
            if (has(flag)) {
                set.add(flag);
            }
        }
        return set;
    }

    /** The first set flag; the mask must not be empty. */
    public E first() {
        return list().get(0);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Flags<?> flags && type == flags.type && bits == flags.bits;
    }

    /** The bits alone, so that a case hashes alike in every process. */
    @Override
    public int hashCode() {
        return bits;
    }

    @Override
    public String toString() {
        return isEmpty() ? "0" : list().stream().map(flag -> flag.label()).collect(Collectors.joining("|"));
    }
}
