package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A list, or a set, of at most {@code limit} elements. */
record ListShape(Shape element, int limit, boolean isSet) implements Shape {
    @Override
    public Object read(Input in) {
        in.require(JsonToken.START_ARRAY, "a list in [ ]");
        List<Object> values = new ArrayList<>();
        while (in.nextInside()) {
            if (values.size() == limit) {
                throw in.error("the list is longer than the limit of " + limit + "; shorten it");
            }
            values.add(element.read(in));
        }
        return isSet ? Collections.unmodifiableSet(new LinkedHashSet<>(values)) : List.copyOf(values);
    }

    @Override
    public void write(Object value, StringBuilder out) {
        int start = out.append('[').length();
        for (Object each : (Collection<?>) value) {
            element.write(each, out.length() > start ? out.append(',') : out);
        }
        out.append(']');
    }

    @Override
    public Object blank() {
        return isSet ? Set.of() : List.of();
    }
}
