package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonToken;
import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.oracles.model.Image;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record: an object with one key for each component, or a tuple. */
final class RecordShape implements Shape {
    private static final ClassValue<RecordShape> ALL = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            return new RecordShape(type);
        }
    };

    private final Class<?> type;
    private final Constructor<?> constructor;
    /** Found on first use, because a record may contain itself. Racing threads find equal lists. */
    private volatile @Nullable List<Field> fields;

    private RecordShape(Class<?> type) {
        this.type = type;
        try {
            constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    static RecordShape of(Class<?> type) {
        return ALL.get(type);
    }

    static BadInputException duplicateKey(Input in) {
        return in.error("duplicate key " + Suggestions.quote(in.text()) + "; remove one of the two");
    }

    private List<Field> fields() {
        List<Field> found = fields;
        if (found == null) {
            found = Arrays.stream(type.getRecordComponents())
                    .flatMap(Field::allOf)
                    .toList();
            fields = found;
        }
        return found;
    }

    @Override
    public Object read(Input in) {
        if (CaseConventions.isTuple(type) && !in.at(JsonToken.START_OBJECT)) {
            return readTuple(in);
        }
        return readBeside(null, in);
    }

    /** Reads an object that also has the key {@code envelope}, whose value the caller has dealt with. */
    Object readBeside(@Nullable String envelope, Input in) {
        in.require(JsonToken.START_OBJECT, "an object");
        JsonLocation start = in.location();
        List<Field> all = fields();
        Object[] values = new Object[all.size()];
        boolean sawEnvelope = false;
        while (in.nextInside()) {
            String key = in.text();
            boolean isEnvelope = key.equalsIgnoreCase(envelope);
            int index = isEnvelope ? -1 : indexOf(key, in);
            if (isEnvelope ? sawEnvelope : values[index] != null) {
                throw duplicateKey(in);
            }
            in.advance();
            if (isEnvelope) {
                sawEnvelope = true;
                in.skipValue();
            } else {
                values[index] = all.get(index).shape().read(in);
            }
        }
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] == null ? all.get(i).fallback() : values[i];
            if (values[i] == null) {
                throw in.errorAt(start, "\"" + all.get(i).name() + "\" is missing; add it");
            }
        }
        try {
            return create(values);
        } catch (IllegalArgumentException e) {
            throw in.errorAt(start, String.valueOf(e.getMessage()));
        }
    }

    private Object readTuple(Input in) {
        JsonLocation start = in.location();
        List<Field> all = fields();
        List<Object> values = new ArrayList<>();
        boolean more = in.at(JsonToken.START_ARRAY) && in.nextInside();
        while (more && values.size() < all.size()) {
            values.add(all.get(values.size()).shape().read(in));
            more = in.nextInside();
        }
        if (more || values.size() < all.size()) {
            throw in.errorAt(start, "expected " + all.size() + " numbers, as in " + names());
        }
        return create(values.toArray());
    }

    private int indexOf(String key, Input in) {
        List<Field> all = fields();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).name().equalsIgnoreCase(key)) {
                return i;
            }
        }
        throw in.error("unknown field " + Suggestions.quote(key) + "; " + Suggestions.forName(key, names()));
    }

    private List<String> names() {
        return fields().stream().map(Field::name).toList();
    }

    private Object create(Object[] values) {
        try {
            return constructor.newInstance(type == Image.class ? withChain(values) : values);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof IllegalArgumentException refusal ? refusal : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Joins the fields of the structs, which come last, into the one component that holds them. */
    private Object[] withChain(Object[] values) {
        int last = constructor.getParameterCount() - 1;
        Object[] arguments = Arrays.copyOf(values, last + 1);
        arguments[last] = Arrays.stream(values)
                .skip(last)
                .flatMap(struct -> ((Optional<?>) struct).stream())
                .toList();
        return arguments;
    }

    @Override
    public void write(Object owner, StringBuilder out) {
        boolean tuple = CaseConventions.isTuple(type);
        int start = out.append(tuple ? '[' : '{').length();
        for (Field field : fields()) {
            Object value = field.valueIn(owner);
            if (field.omittable() && value.equals(field.fallback())) {
                continue;
            }
            if (out.length() > start) {
                out.append(',');
            }
            if (!tuple) {
                out.append('"').append(field.name()).append("\":");
            }
            field.shape().write(value, out);
        }
        out.append(tuple ? ']' : '}');
    }

    @Override
    public Object blank() {
        return create(fields().stream().map(field -> field.shape().blank()).toArray());
    }
}
