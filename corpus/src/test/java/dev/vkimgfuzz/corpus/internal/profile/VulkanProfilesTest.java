package dev.vkimgfuzz.corpus.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VulkanProfilesTest {
    private static final String REQUIREMENTS = """
            {"$schema": "https://schema.khronos.org/vulkan/profiles-0.8-latest.json",
             "capabilities": {
              "base": {"properties": {"VkPhysicalDeviceProperties": {"limits": {"maxImageDimension2D": 8192}}}},
              "more": {
               "properties": {"VkPhysicalDeviceProperties": {"limits": {"maxImageDimension2D": 16384,
                "sampledImageColorSampleCounts": ["VK_SAMPLE_COUNT_1_BIT", "VK_SAMPLE_COUNT_8_BIT"]}}},
               "formats": {"VK_FORMAT_A4B4G4R4_UNORM_PACK16_EXT": {"VkFormatProperties": {
                "linearTilingFeatures": ["VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT"],
                "optimalTilingFeatures": ["VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT", "VK_FORMAT_FEATURE_OF_NO_RULE_BIT"]}}}},
              "bc": {"features": {"VkPhysicalDeviceFeatures": {"textureCompressionBC": true}}},
              "etc": {"features": {"VkPhysicalDeviceFeatures": {"textureCompressionETC2": true}}}},
             "profiles": {
              "OLD": {"api-version": "1.1.0", "capabilities": ["base"]},
              "NEW": {"api-version": "1.3.204", "profiles": ["OLD"], "capabilities": ["more", ["bc", "etc"]]}}}
            """;
    private static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));

    @TempDir
    Path folder;

    private DeviceProfile read(String text, String name) throws IOException {
        return Profiles.read(Files.writeString(folder.resolve("file.json"), text), Optional.of(name))
                .get(0);
    }

    private static Verdict verdict(Image image, DeviceProfile profile) {
        return Validity.judge(Case.of(image), profile).verdict();
    }

    @Test
    void limitsBoundImagesAndALaterProfileRaisesThem() throws IOException {
        Image wide = PLAIN.withExtent(new Extent(8193, 1, 1));
        assertThat(verdict(wide.withExtent(new Extent(8192, 1, 1)), read(REQUIREMENTS, "OLD")))
                .isEqualTo(Verdict.VALID);
        assertThat(verdict(wide, read(REQUIREMENTS, "OLD"))).isEqualTo(Verdict.INVALID);
        assertThat(verdict(wide, read(REQUIREMENTS, "NEW"))).isEqualTo(Verdict.VALID);
        assertThat(verdict(PLAIN.withSamples(SampleCount.X8), read(REQUIREMENTS, "OLD")))
                .isEqualTo(Verdict.INVALID);
        assertThat(verdict(PLAIN.withSamples(SampleCount.X8), read(REQUIREMENTS, "NEW")))
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void onlyWhatIsCertainCounts() throws IOException {
        DeviceProfile profile = read(REQUIREMENTS, "NEW");
        Image listed = PLAIN.withFormat(Format.A4B4G4R4_UNORM_PACK16);
        assertThat(profile.features())
                .contains(Feature.DYNAMIC_RENDERING)
                .doesNotContain(Feature.TEXTURE_COMPRESSION_BC);
        assertThat(verdict(listed, profile)).isEqualTo(Verdict.VALID);
        assertThat(verdict(listed.withUsage(Flags.of(Usage.STORAGE)), profile)).isEqualTo(Verdict.INVALID);
        assertThat(verdict(listed.withTiling(Tiling.LINEAR), profile)).isEqualTo(Verdict.UNSPECIFIED);
        assertThat(verdict(PLAIN.withFormat(Format.BC7_UNORM_BLOCK), profile)).isEqualTo(Verdict.UNSPECIFIED);
    }

    @Test
    void aDeviceLacksTheFormatsThatItsReportLeavesOut() throws IOException {
        DeviceProfile device =
                read(REQUIREMENTS.replace("{\"limits\"", "{\"deviceName\": \"Board\", \"limits\""), "NEW");
        assertThat(device.deviceName()).isEqualTo("Board");
        assertThat(verdict(PLAIN.withFormat(Format.BC7_UNORM_BLOCK), device)).isEqualTo(Verdict.INVALID);
    }

    @Test
    void aProfileOfAnotherFileIsFoundBesideIt() throws IOException {
        String building = REQUIREMENTS.replace("[\"OLD\"]", "[\"OTHER\"]");
        assertThatThrownBy(() -> read(building, "NEW")).hasMessageContaining("put OTHER.json beside it");
        Files.writeString(
                folder.resolve("OTHER.json"),
                REQUIREMENTS.replace("\"OLD\"", "\"OTHER\"").replace("[\"base\"]", "[\"bc\"]"));
        assertThat(read(building, "NEW").features()).contains(Feature.TEXTURE_COMPRESSION_BC);
    }

    @Test
    void whatIsMissingIsNamed() {
        assertThatThrownBy(() -> read(REQUIREMENTS, "NEV")).hasMessageContaining("did you mean \"NEW\"");
        assertThatThrownBy(() -> read(REQUIREMENTS.replace("[\"base\"]", "[\"bass\"]"), "OLD"))
                .hasMessageContaining("\"bass\"");
        assertThatThrownBy(() -> read(REQUIREMENTS.replace("1.1.0", ""), "OLD")).hasMessageContaining("api-version");
        assertThatThrownBy(() -> read(REQUIREMENTS.substring(0, 300), "OLD")).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> CaseFiles.read(folder.resolve("file.json"))).hasMessageContaining("--profile");
    }
}
