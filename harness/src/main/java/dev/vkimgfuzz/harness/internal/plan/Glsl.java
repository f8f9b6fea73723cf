package dev.vkimgfuzz.harness.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.vkimgfuzz.oracles.model.Format;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Fills in the shader templates. Every value comes from an enum, so nothing needs escaping. */
final class Glsl {
    private static final Map<String, Template> TEMPLATES = new ConcurrentHashMap<>();

    private Glsl() {}

    static String render(String name, Map<String, Object> values) {
        return TEMPLATES.computeIfAbsent(name, Glsl::load).execute(values);
    }

    /** The prefix of GLSL's types for {@code format}, and the function that makes its texel from a uvec4. */
    static Map<String, String> typeOf(Format format) {
        return switch (format.numeric()) {
            case UINT -> Map.of("prefix", "u", "fromBits", "uvec4");
            case SINT -> Map.of("prefix", "i", "fromBits", "ivec4");
            default -> Map.of("prefix", "", "fromBits", "uintBitsToFloat");
        };
    }

    private static Template load(String name) {
        try (Reader text = new InputStreamReader(requireNonNull(Glsl.class.getResourceAsStream(name), name), UTF_8)) {
            return Mustache.compiler().escapeHTML(false).compile(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
