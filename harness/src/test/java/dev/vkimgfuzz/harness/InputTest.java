package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as they reach the commands. The corpus module tests each spelling and each mistake on the readers alone. */
class InputTest {
    private static final String CASE = """
            {"version": 1, "images": [
              {"imageType": "2D", "format": "R8_UNORM", "extent": [512, 1, 1], "usage": ["SAMPLED", "TRANSFER_DST"]}]}
            """;
    private static final String PROFILE = """
            {"version": 1, "deviceName": "small", "minorVersion": 1,
            "formats": [{"formats": ["R8_UNORM"], "optimalTilingFeatures": ["SAMPLED_IMAGE", "TRANSFER_DST"]}],
            "imageLimits": {"narrow": {"maxExtent": [256, 256, 1], "maxMipLevels": 9, "maxArrayLayers": 1,
              "sampleCounts": [1], "maxResourceSize": 2147483648}},
            "imageSupport": [{"formats": ["R8_UNORM"], "imageTypes": ["2D"], "tilings": ["OPTIMAL"],
              "rows": [{"usage": ["SAMPLED", "TRANSFER_DST"], "limits": "narrow"}]}]}
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path saveOnWindows(String name, String text, String charset) throws IOException {
        return Files.writeString(folder.resolve(name), "\uFEFF" + text.replace("\n", "\r\n"), Charset.forName(charset));
    }

    private static String typed(String json) {
        return "// Größe\n"
                + json.replace("\"R8_UNORM\"", "\"vk_format_r8_unorm\"")
                        .replace("[\"SAMPLED\", \"TRANSFER_DST\"]", "\"VK_IMAGE_USAGE_SAMPLED_BIT | transfer_dst\"")
                        .replace("[256, 256, 1]", "{\"Width\": 0x100, \"height\": 256, \"depth\": 1}")
                        .replace("}]}\n", "},] /* the end */,}\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aTypedCaseAndProfileGiveTheAnswerOfCleanOnes(String charset) throws IOException {
        Cli.Ended clean = Cli.run("check", write("clean.json", CASE), "--profile", write("device.json", PROFILE));
        assertThat(clean.expect(1).out()).contains("VUID-VkImageCreateInfo-extent-02252", "256");
        assertThat(Cli.run(
                        "check",
                        saveOnWindows("typed.json", typed(CASE), charset),
                        "--profile",
                        saveOnWindows("typed-device.json", typed(PROFILE), charset)))
                .isEqualTo(clean);
    }

    @Test
    void aBaselineFromASpreadsheetIsHonoured() throws IOException {
        String name = "view.read.wrong-texel.base-mip.several-levels";
        Path baseline = saveOnWindows("b.csv", "# known\n" + name.replace("view", "View") + ";FAIL;\n", "UTF-16LE");
        Cli.Ended ended = Cli.run(
                "replay",
                "../corpus/cases/findings/" + name + ".json",
                List.of("--driver", Drivers.swiftShader(), "--layer", "none", "--baseline", baseline));
        assertThat(ended.expect(0).out()).contains("1 ExpectedFail");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            "minorVersion" ~ "minorVerson" ~ 1:39: unknown field "minorVerson"; did you mean "minorVersion"?
            "OPTIMAL" ~ "OPTIMEL" ~ 5:78: imageSupport[0].tilings[0]: unknown tiling "OPTIMEL"; did you mean "OPTIMAL"?
            "minorVersion": 1 ~ "minorVersion": 1, "minorversion": 2 ~ 1:58: duplicate key "minorversion"
            "maxMipLevels": 9 ~ "maxMipLevels": -9 ~ 3:72: imageLimits.narrow.maxMipLevels: -9 is out of range
            "version": 1 ~ "version": 2 ~ 1:13: version: format version 2 is newer than version 1
            """)
    void aMistakeInAProfileIsOneLineWithItsPlace(String clean, String typed, String message) throws IOException {
        Path profile = write("device.json", PROFILE.replace(clean, typed));
        assertRefused(Cli.run("check", write("case.json", CASE), "--profile", profile), profile + ":" + message);
    }

    @Test
    void aMistakeInACaseOrABaselineIsOneLineWithItsPlace() throws IOException {
        Path misspelt = write("misspelt.json", CASE.replace("usage", "useage"));
        assertRefused(
                Cli.run("check", misspelt, "--profile", "vulkan-sc"),
                misspelt + ":2:68: images[0]: unknown field \"useage\"; did you mean \"usage\"?");
        Path baseline = write("b.csv", "a,Fail\nb,Fial\n");
        assertRefused(
                Cli.run("replay", write("case.json", CASE), "--baseline", baseline),
                baseline + ":2:3: unknown status \"Fial\"; did you mean \"Fail\"?");
    }

    private static void assertRefused(Cli.Ended ended, String message) {
        assertThat(ended.expect(2).err()).startsWith("vkimgfuzz: " + message).hasLineCount(1);
        assertThat(ended.out()).isEmpty();
    }

    /** The last takes 256 MiB, which would end either process if it were modelled. */
    @ParameterizedTest
    @CsvSource({"1024, 1024, true", "1024, 1025, false", "8192, 8192, false"})
    void aCaseRunsUpToTheLimitOfTexelsAndIsSkippedPastIt(int width, int height, boolean runs) throws IOException {
        Path file = write("large.json", """
                {"version": 1, "images": [{"imageType": "2D", "format": "R8G8B8A8_UNORM", "extent": [%d, %d, 1],
                  "usage": ["TRANSFER_SRC", "TRANSFER_DST"]}],
                 "steps": [{"op": "vkCmdClearColorImage", "image": 0, "ranges": [{"aspectMask": ["COLOR"],
                  "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}]}]}
                """.formatted(width, height));
        List<String> command = Cli.command(
                "replay", file, "--driver", Drivers.swiftShader(), "--layer", "none", "--max-texels", 1 << 20);
        command.add(1, "-Xmx32m");
        Map<String, String> smallWorker = Map.of("VKIMGFUZZ_WORKER_OPTIONS", "-Xms48m -Xmx48m");
        assertThat(Cli.exec(runs ? Map.of() : smallWorker, command)
                        .expect(runs ? 0 : 3)
                        .out())
                .contains(runs ? "1 Pass" : "texels, and a worker's limit is 1,048,576");
    }
}
