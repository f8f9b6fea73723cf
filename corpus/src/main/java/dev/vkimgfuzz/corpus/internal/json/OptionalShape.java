package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import java.util.Optional;

/** A value or null. */
record OptionalShape(Shape present) implements Shape {
    @Override
    public Object read(Input in) {
        return in.at(JsonToken.VALUE_NULL) ? Optional.empty() : Optional.of(present.read(in));
    }

    @Override
    public void write(Object value, StringBuilder out) {
        ((Optional<?>) value).ifPresentOrElse(each -> present.write(each, out), () -> out.append("null"));
    }

    @Override
    public Object blank() {
        return Optional.empty();
    }
}
