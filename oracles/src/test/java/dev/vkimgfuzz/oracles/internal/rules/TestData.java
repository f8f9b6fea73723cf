package dev.vkimgfuzz.oracles.internal.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.examples.Example;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The text files beside the tests of this package. */
final class TestData {
    private TestData() {}

    static List<String> lines(String name) {
        try (InputStream in = TestData.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The valid side of the example of the one rule whose VUID ends in {@code end}. */
    static Case valid(String end) {
        return example(end).valid();
    }

    static Example example(String end) {
        List<RuleInfo> found =
                Rules.all().stream().filter(rule -> rule.vuid().endsWith(end)).toList();
        assertThat(found).hasSize(1);
        return Examples.of(found.get(0).vuid()).orElseThrow();
    }
}
