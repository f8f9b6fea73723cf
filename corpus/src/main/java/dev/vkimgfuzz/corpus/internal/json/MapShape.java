package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonToken;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A map with string or enum keys, in the map's own order. */
record MapShape(Shape keys, Shape values) implements Shape {
    @Override
    public Object read(Input in) {
        in.require(JsonToken.START_OBJECT, "an object");
        Map<Object, Object> map = new LinkedHashMap<>();
        while (in.nextInside()) {
            Object key = keys instanceof EnumShape ? keys.read(in) : in.text();
            if (map.containsKey(key)) {
                throw RecordShape.duplicateKey(in);
            }
            in.advance();
            map.put(key, values.read(in));
        }
        return Collections.unmodifiableMap(map);
    }

    @Override
    public void write(Object value, StringBuilder out) {
        int start = out.append('{').length();
        ((Map<?, ?>) value).forEach((key, each) -> {
            Scalar.STRING.write(
                    keys instanceof EnumShape names ? names.label(key) : key,
                    out.length() > start ? out.append(',') : out);
            values.write(each, out.append(':'));
        });
        out.append('}');
    }

    @Override
    public Object blank() {
        return Map.of();
    }
}
