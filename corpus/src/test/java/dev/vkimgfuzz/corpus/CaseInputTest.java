package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseInputTest {
    private static final String IMAGE = """
            {"imageType": "2D", "format": "A8_UNORM", "extent": [8, 16, 1], "mipLevels": 1, "arrayLayers": 1,
            "samples": 1, "tiling": "OPTIMAL", "usage": ["SAMPLED", "HOST_TRANSFER"], "flags": []}""";
    private static final String VIEW = """
            {"image": 0, "viewType": "2D_ARRAY", "format": "ASTC_4x4_SRGB_BLOCK", "subresourceRange":
            {"aspectMask": ["COLOR"], "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": "REMAINING"}}""";
    private static final String STEP =
            "{\"op\": \"vkCmdCopyImage2\", \"srcImage\": 0, \"dstImage\": 0, \"regions\": []}";
    private static final String CLEAN =
            "{\"version\": 1, \"images\": [\n%s],\n\"views\": [%s],\n\"steps\": [%s]}\n".formatted(IMAGE, VIEW, STEP);

    @TempDir
    Path folder;

    private static String edited(String clean, String typed) {
        assertThat(CLEAN).contains(clean);
        return CLEAN.replaceFirst(Pattern.quote(clean), Matcher.quoteReplacement(typed));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingWithAndWithoutAMark(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            String text = mark + "// Größe\r\n" + CLEAN.replace("\n", "\r\n");
            Path file = Files.write(folder.resolve("c.json"), text.getBytes(Charset.forName(charset)));
            assertThat(CaseFiles.read(file)).isEqualTo(CaseFiles.parse(CLEAN));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            "flags": [] ~ /* it's 0x1 */ "flags": [],
            "imageType": "2D" ~ "IMAGETYPE": "vk_image_type_2d"
            "imageType": "2D" ~ imageType: 1
            "A8_UNORM" ~ "VK_FORMAT_A8_UNORM_KHR"
            "A8_UNORM" ~ 1000470001
            "ASTC_4x4_SRGB_BLOCK" ~ 'ASTC_4X4_SRGB_BLOCK'
            [8, 16, 1] ~ {"depth": 1, "width": 8, "Height": 16}
            [8, 16, 1] ~ [8.0, 0x10, "0X1",]
            "samples": 1 ~ "samples": "VK_SAMPLE_COUNT_1_BIT"
            , "mipLevels": 1, "arrayLayers": 1 ~ ``
            "samples": 1, "tiling": "OPTIMAL", ~ ``
            , "flags": [] ~ ``
            "flags": [] ~ "flags": 0
            ["SAMPLED", "HOST_TRANSFER"] ~ "VK_IMAGE_USAGE_HOST_TRANSFER_BIT_EXT | sampled_bit"
            ["SAMPLED", "HOST_TRANSFER"] ~ 0x400004
            ["SAMPLED", "HOST_TRANSFER"] ~ [4, "0x400000"]
            "REMAINING" ~ "VK_REMAINING_ARRAY_LAYERS"
            "REMAINING" ~ -1
            "REMAINING" ~ 4294967295
            "REMAINING" ~ 0xFFFFFFFF
            "op": "vkCmdCopyImage2", "srcImage": 0 ~ "srcImage": 0, "OP": "vkcmdcopyimage2KHR"
            """)
    void readsWhatPeopleType(String clean, String typed) {
        assertThat(CaseFiles.parse(edited(clean, typed))).isEqualTo(CaseFiles.parse(CLEAN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            "mipLevels" ~ "mipLevel" ~ 2:65: images[0]: unknown field "mipLevel"; did you mean "mipLevels"?
            "A8_UNORM" ~ "VK_FORMAT_R8G8B8A8_UNROM" ~ 2:31: images[0].format: unknown format "VK_FORMAT_R8G8B8A8_UNROM"; did you mean "R8G8B8A8_UNORM"?
            "OPTIMAL" ~ "fast" ~ 3:25: images[0].tiling: unknown tiling "fast"; use one of OPTIMAL, LINEAR, DRM_FORMAT_MODIFIER
            "SAMPLED" ~ "SAMPLE" ~ 3:46: images[0].usage[0]: unknown usage "SAMPLE"; did you mean "SAMPLED"?
            "SAMPLED" ~ 0x800 ~ 3:46: images[0].usage[0]: 0x800 has unknown bits
            "samples": 1 ~ "samples": 3 ~ 3:12: images[0].samples: unknown sample count "3"; use a power of two up to 64
            "samples": 1 ~ "samples": 1, "Samples": 1 ~ 3:15: images[0]: duplicate key "Samples"
            "samples": 1 ~ "samples": null ~ 3:12: images[0].samples: expected a name such as "1", found null
            "mipLevels": 1 ~ "mipLevels": 4294967296 ~ 2:78: images[0].mipLevels: 4294967296 is out of range; use a number from 0 to 4294967295
            "mipLevels": 1 ~ "mipLevels": -1 ~ 2:78: images[0].mipLevels: -1 is out of range
            "mipLevels": 1 ~ "mipLevels": 1.5 ~ 2:78: images[0].mipLevels: expected a whole number, found 1.5
            "mipLevels": 1 ~ "mipLevels": 1e999999999 ~ 2:78: images[0].mipLevels: expected a whole number
            "REMAINING" ~ "REST" ~ 5:98: views[0].subresourceRange.layerCount: expected a whole number or "REMAINING"
            [8, 16, 1] ~ [8, 16] ~ 2:53: images[0].extent: expected 3 numbers, as in [width, height, depth]
            "format": "A8_UNORM", ~ `` ~ 2:1: images[0]: "format" is missing
            "image": 0 ~ "image": 1 ~ 1:1: views[0] refers to image 1, but the case has 1
            "vkCmdCopyImage2" ~ "vkCmdCopyImg" ~ 6:18: steps[0].op: unknown op "vkCmdCopyImg"; did you mean "vkCmdCopyImage"?
            "op": "vkCmdCopyImage2", ~ `` ~ 6:11: steps[0]: "op" is missing
            "srcImage" ~ "image" ~ 6:37: steps[0]: unknown field "image"
            "version": 1 ~ "new": [{}], "version": 2 ~ 1:26: version: format version 2 is newer than version 1, which this vkimgfuzz reads; upgrade
            "version": 1, ~ `` ~ 1:1: "version" is missing; add "version": 1
            "version": 1 ~ "version": 1, "version": 2 ~ 1:16: duplicate key "version"
            "regions": []}]} ~ "regions": []}]} {} ~ 6:84: a second value follows
            "regions": []}]} ~ "regions": []}]}} ~ 6:84: text follows the closing brace
            "regions": []}]} ~ "regions": [] ~ 7:1: the text ends too early
            "OPTIMAL" ~ OPTIMAL ~ 3:25: a word without quotes
            "samples": 1, ~ "samples": 1 ~ 3:14: not JSON: Unexpected character ('"'): was expecting comma
            """)
    void refusesAMistakeInOneLine(String clean, String typed, String message) {
        assertThatThrownBy(() -> CaseFiles.parse(edited(clean, typed)))
                .isInstanceOf(BadInputException.class)
                .message()
                .startsWith("case:" + message)
                .hasLineCount(1);
    }

    @Test
    void aControlCharacterGetsNoAdviceOnParserSettings() {
        assertThatThrownBy(() -> CaseFiles.parse("{\u001E}")).hasMessageEndingWith("is allowed between tokens");
    }

    @Test
    void namesWhatIsWrongWithAFile() throws IOException {
        Path file = folder.resolve("c.json");
        assertThatThrownBy(() -> CaseFiles.read(file)).hasMessage(file + ": cannot read it: no such file or folder");
        assertThatThrownBy(() -> CaseFiles.read(folder)).hasMessage(folder + ": this is a folder; name a file");
        Files.writeString(file, "");
        assertThatThrownBy(() -> CaseFiles.read(file)).hasMessageStartingWith(file + ":1:1: the file is empty");
        Files.writeString(file, "{\n// Größe", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> CaseFiles.read(file))
                .hasMessage(file + ":2:6: this is not UTF-8 text; save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"images, 64", "views, 256", "steps, 256", "regions, 256", "before, 4096"})
    void acceptsAListUpToItsLimit(String list, int limit) {
        String layers = "{aspectMask: 1, mipLevel: 0, baseArrayLayer: 0, layerCount: 1}";
        String region = "{srcSubresource: %s, dstSubresource: %s, extent: [1, 1, 1]}".formatted(layers, layers);
        IntFunction<String> withCount = count -> switch (list) {
            case "images" -> edited(IMAGE, (IMAGE + ",").repeat(count));
            case "views" -> edited(VIEW, (VIEW + ",").repeat(count));
            case "steps" -> edited(STEP, (STEP + ",").repeat(count));
            case "regions" -> edited("\"regions\": [", "regions: [" + (region + ",").repeat(count));
            default -> edited("\"views\"", "before: [" + "{images: []},".repeat(count) + "], views");
        };
        assertThat(CaseFiles.parse(withCount.apply(limit)).images()).isNotEmpty();
        assertThatThrownBy(() -> CaseFiles.parse(withCount.apply(limit + 1)))
                .hasMessageContaining(list + "[" + limit + "]: the list is longer than the limit of " + limit);
    }

    @Test
    void refusesHugeInputUnderASmallHeap() throws Exception {
        Path huge = folder.resolve("huge.json");
        try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
            file.setLength(TextFiles.MAX_BYTES + 1L);
        }
        Path deep = Files.writeString(folder.resolve("deep.json"), "{version: 1, " + "before: [{".repeat(200_000));
        Path wide = Files.writeString(
                folder.resolve("wide.json"), "{version: 1, before: [" + "{images: []},".repeat(200_000));
        Path heavy = Files.writeString(folder.resolve("heavy.json"), " ".repeat(TextFiles.MAX_BYTES));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Refusals.class.getName(),
                        huge.toString(),
                        deep.toString(),
                        wide.toString(),
                        heavy.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .containsSubsequence("limit of 16 MiB", "limit of 32 levels", "limit of 4096", "raise -Xmx");
        assertThat(java.waitFor()).isZero();
    }

    @Property(seed = "5", tries = 500)
    void aDamagedFileIsReadOrRefusedInOneLine(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] text = CLEAN.getBytes(StandardCharsets.UTF_8);
        text[random.nextInt(text.length)] = text[random.nextInt(text.length)];
        text[random.nextInt(text.length)] ^= (byte) (random.nextInt(2) << random.nextInt(8));
        CaseReaderFuzzer.fuzzerTestOneInput(text);
    }

    /** Prints why each file is refused. */
    public static final class Refusals {
        private Refusals() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    CaseFiles.read(Path.of(file));
                } catch (BadInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
