package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualLinksTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static Stream<String> all(String pattern, Path file) {
        return Pattern.compile(pattern).matcher(TextFiles.read(file)).results().map(match -> match.group(1));
    }

    @Test
    void everyLinkLeadsToAFileOfTheArchiveAndToAHeadingThere() throws IOException {
        List<Path> packed = all("<include>([^*<]+)", Path.of("src/main/assembly/dist.xml"))
                .map(ROOT::resolve)
                .toList();
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            List<String> links = Stream.concat(Stream.of(ROOT.resolve("README.md")), docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .flatMap(page -> all("]\\((?!https?:)([^)]+)\\)", page)
                            .map(link -> link.startsWith("#")
                                    ? page + link
                                    : page.resolveSibling(link).toString()))
                    .toList();
            assertThat(links).isNotEmpty().allSatisfy(link -> {
                String[] parts = link.split("#", 2);
                Path file = Path.of(parts[0]).normalize();
                assertThat(file).exists().matches(one -> packed.stream().anyMatch(one::startsWith), "in the archive");
                if (parts.length > 1) {
                    assertThat(all("(?m)^#+ (.*)", file).map(ManualLinksTest::anchor))
                            .contains(parts[1]);
                }
            });
        }
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d _-]", "")
                .replace(' ', '-');
    }
}
