package dev.vkimgfuzz.corpus;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageStruct;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes any value that the model's types allow, valid or not. It follows the records, so it reaches new fields too. */
final class ArbitraryRecords {
    private final Random random;

    private ArbitraryRecords(long seed) {
        random = new Random(seed);
    }

    static Case caseOf(long seed) {
        return new ArbitraryRecords(seed).nextCase(2);
    }

    private Case nextCase(int history) {
        return new Case(
                several(2, () -> record(Image.class)),
                several(2, () -> record(View.class)),
                several(0, this::step),
                several(0, () -> pick(Feature.values())),
                history > 0 && random.nextInt(4) == 0 ? several(1, () -> nextCase(history - 1)) : List.of());
    }

    private Step step() {
        Op op = pick(Op.values());
        return record(op.stepType(), op);
    }

    private <T> T record(Class<T> type, Object... leading) {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = Arrays.copyOf(leading, components.length);
        for (int i = leading.length; i < values.length; i++) {
            values[i] = value(components[i].getGenericType(), components[i]);
        }
        try {
            return type.getConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private Object value(Type type, RecordComponent component) {
        if (type instanceof ParameterizedType generic) {
            Type inner = generic.getActualTypeArguments()[0];
            if (generic.getRawType() == Flags.class) {
                return flags((Class<?>) inner);
            }
            if (inner == ImageStruct.class) {
                return Stream.of(ImageStruct.class.getPermittedSubclasses())
                        .filter(struct -> random.nextBoolean())
                        .map(struct -> value(struct, component))
                        .toList();
            }
            if (generic.getRawType() == Optional.class) {
                return random.nextBoolean() ? Optional.empty() : Optional.of(value(inner, component));
            }
            return inner == Offset.class
                    ? List.of(record(Offset.class), record(Offset.class))
                    : several(0, () -> value(inner, component));
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isEnum()) {
            return pick(plain.getEnumConstants());
        }
        if (plain.isRecord()) {
            return record(plain);
        }
        if (plain == boolean.class) {
            return random.nextBoolean();
        }
        if (component.isAnnotationPresent(Index.class)) {
            return random.nextInt(2);
        }
        long bits = pick(new Long[] {0L, 0L, 1L, -1L, 1L << 31, 1L << 53, (1L << 53) + 1, random.nextLong()});
        if (plain == int.class) {
            return (int) bits;
        }
        if (plain == Float.class) {
            return Float.intBitsToFloat((int) bits);
        }
        return component.isAnnotationPresent(Uint64.class) ? bits : Uint32.of((int) bits);
    }

    @SuppressWarnings("unchecked") // The type is the argument of a declared Flags.
    private <E extends Enum<E> & VkEnum> Flags<E> flags(Class<?> type) {
        Flags<E> flags = Flags.none((Class<E>) type);
        for (E flag : several(0, () -> pick(((Class<E>) type).getEnumConstants()))) {
            flags = flags.with(flag);
        }
        return flags;
    }

    private <T> List<T> several(int least, Supplier<T> element) {
        return Stream.generate(element).limit(random.nextInt(least, least + 4)).toList();
    }

    private <T> T pick(T[] values) {
        return values[random.nextInt(values.length)];
    }
}
