package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Remaining;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageStruct;
import dev.vkimgfuzz.oracles.model.Step;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One component of a record.
 *
 * @param fallback what the field is when a file leaves it out; null if it is required
 * @param omittable whether the canonical form leaves out a value equal to the fallback
 */
record Field(
        String name,
        UnaryOperator<Object> getter,
        Shape shape,
        @Nullable Object fallback,
        boolean omittable) {
    /** The component's field, or for an image's chain one field for each type of struct. */
    static Stream<Field> allOf(RecordComponent component) {
        return isChain(component)
                ? Stream.of(ImageStruct.class.getPermittedSubclasses())
                        .map(type -> ofStruct(type.asSubclass(ImageStruct.class), component))
                : Stream.of(of(component));
    }

    private static boolean isChain(RecordComponent component) {
        return component.getGenericType() instanceof ParameterizedType list
                && list.getActualTypeArguments()[0] == ImageStruct.class;
    }

    private static Field ofStruct(Class<? extends ImageStruct> type, RecordComponent chain) {
        String name = type.getSimpleName();
        return new Field(
                Character.toLowerCase(name.charAt(0)) + name.substring(1),
                image -> ((Image) image).chained(type),
                new OptionalShape(plainShape(type, chain)),
                Optional.empty(),
                true);
    }

    private static Field of(RecordComponent component) {
        JsonName renamed = component.getAnnotation(JsonName.class);
        Shape shape = shapeOf(component.getGenericType(), component);
        boolean omittable = component.isAnnotationPresent(Omittable.class);
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        Object fallback =
                omittable || shape instanceof OptionalShape ? shape.blank() : CaseConventions.fallback(component);
        return new Field(
                renamed == null ? component.getName() : renamed.value(),
                owner -> call(accessor, owner),
                shape,
                fallback,
                omittable);
    }

    Object valueIn(Object owner) {
        return getter.apply(owner);
    }

    private static Object call(Method accessor, Object owner) {
        try {
            return Objects.requireNonNull(accessor.invoke(owner), accessor.getName());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The component's annotations also hold for what its lists, maps and optionals contain. */
    private static Shape shapeOf(Type type, RecordComponent component) {
        if (type instanceof ParameterizedType generic) {
            Type raw = generic.getRawType();
            Type[] arguments = generic.getActualTypeArguments();
            if (raw == Flags.class) {
                return MaskShape.ofFlags((Class<?>) arguments[0]);
            }
            Shape first = shapeOf(arguments[0], component);
            if (raw == List.class || raw == Set.class) {
                return new ListShape(first, CaseConventions.longestList(component), raw == Set.class);
            }
            if (raw == Optional.class) {
                return new OptionalShape(first);
            }
            if (raw == Map.class && (first == Scalar.STRING || first instanceof EnumShape)) {
                return new MapShape(first, shapeOf(arguments[1], component));
            }
        } else if (type instanceof Class<?> plain) {
            return plainShape(plain, component);
        }
        throw unsupported(component);
    }

    private static Shape plainShape(Class<?> type, RecordComponent component) {
        if (type.isEnum()) {
            return EnumShape.of(type);
        }
        if (type.isRecord()) {
            return RecordShape.of(type);
        }
        if (type == Step.class) {
            return new StepShape();
        }
        return switch (type.getName()) {
            case "java.lang.String" -> Scalar.STRING;
            case "boolean", "java.lang.Boolean" -> Scalar.BOOLEAN;
            case "int", "java.lang.Integer" -> Scalar.INT32;
            case "float", "java.lang.Float" -> Scalar.FLOAT;
            case "double", "java.lang.Double" -> Scalar.DOUBLE;
            case "long", "java.lang.Long" -> longShape(component);
            default -> throw unsupported(component);
        };
    }

    private static Shape longShape(RecordComponent component) {
        if (component.isAnnotationPresent(FormatFeatures.class)) {
            return MaskShape.ofFormatFeatures();
        }
        if (component.isAnnotationPresent(Uint64.class)) {
            return Scalar.UINT64;
        }
        return component.isAnnotationPresent(Remaining.class) ? Scalar.COUNT : Scalar.UINT32;
    }

    private static IllegalStateException unsupported(RecordComponent component) {
        return new IllegalStateException(
                component.getDeclaringRecord().getName() + "." + component.getName() + " has no JSON form");
    }
}
