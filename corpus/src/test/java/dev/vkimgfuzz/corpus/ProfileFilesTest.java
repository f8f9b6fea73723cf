package dev.vkimgfuzz.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import dev.vkimgfuzz.oracles.profile.ImageSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileFilesTest {
    private static final Flags<ImageFlag> NO_FLAGS = Flags.none(ImageFlag.class);
    private static final Flags<Usage> SAMPLED = Flags.of(Usage.SAMPLED);
    private static final Format RGBA8 = Format.R8G8B8A8_UNORM;

    @TempDir
    Path folder;

    private static DeviceProfile device(ImageSupport support, Format... formats) {
        Map<Format, FormatSupport> features = new EnumMap<>(Format.class);
        for (Format format : formats) {
            features.put(
                    format,
                    new FormatSupport(
                            format.isCompressed() ? 0 : 1,
                            0x8000_4000_0000_C105L,
                            List.of(new FormatSupport.Modifier(-1, 2, 3))));
        }
        features.put(Format.R64_UINT, FormatSupport.NONE);
        return new DeviceProfile(
                "Test \"GPU\"",
                "1.0",
                3,
                false,
                Set.of(Extension.IMAGE_2D_VIEW_OF_3D),
                Set.of(Feature.SPARSE_BINDING),
                Map.of(Limit.SPARSE_ADDRESS_SPACE_SIZE, -1L),
                List.of(Flags.of(MemoryProperty.DEVICE_LOCAL)),
                features,
                Map.of(7L, 1L),
                support);
    }

    private static Optional<ImageLimits> limits(long layers) {
        return Optional.of(new ImageLimits(
                Extent.ONE, 1, layers, Flags.of(SampleCount.X1), 1L << 40, Flags.none(HandleType.class)));
    }

    /** Answers as drivers do: a few bits each forbid or restrict something. */
    private static Optional<ImageLimits> regular(ImageQuery query) {
        Usage forbidden = query.format().hasDepth() ? Usage.COLOR_ATTACHMENT : Usage.DEPTH_STENCIL_ATTACHMENT;
        if (query.usage().has(forbidden) && !query.flags().has(ImageFlag.EXTENDED_USAGE)) {
            return Optional.empty();
        }
        return limits(query.usage().has(Usage.STORAGE) || query.flags().has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 256);
    }

    /** Answers with no pattern to exploit. */
    private static Optional<ImageLimits> erratic(ImageQuery query) {
        int layers = new SplittableRandom(query.usage().bits()
                        + 1009L * query.flags().bits()
                        + query.imageType().value())
                .nextInt(3);
        return layers == 0 ? Optional.empty() : limits(layers);
    }

    private DeviceProfile saved(DeviceProfile device) {
        return read(ProfileFiles.toJson(device));
    }

    private DeviceProfile read(String json) {
        AtomicFiles.write(folder.resolve("p.json"), json);
        return ProfileFiles.read(folder.resolve("p.json"));
    }

    private static ImageQuery query(Format format, Tiling tiling, Flags<Usage> usage, Flags<ImageFlag> flags) {
        return ImageQuery.of(format, ImageType.TYPE_2D, tiling, usage, flags);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void answersWhatWasAskedAsTheDeviceDidAndNothingElse(boolean regular) {
        ImageSupport truth = regular ? ProfileFilesTest::regular : ProfileFilesTest::erratic;
        Format[] formats = regular
                ? new Format[] {
                    RGBA8, Format.R8_UINT, Format.D16_UNORM, Format.BC2_SRGB_BLOCK, Format.G8_B8R8_2PLANE_420_UNORM
                }
                : new Format[] {RGBA8};
        Set<ImageQuery> asked = new HashSet<>();
        ImageSupport saved = saved(device(
                        query -> {
                            asked.add(query);
                            return truth.query(query);
                        },
                        formats))
                .imageSupport();

        assertThat(asked)
                .hasSizeGreaterThan(5000)
                .noneMatch(query -> query.usage().isEmpty() || query.usage().has(Usage.HOST_TRANSFER));
        assertThat(asked)
                .filteredOn(query -> !saved.query(query).equals(truth.query(query)))
                .isEmpty();
        List<ImageQuery> neighbours = asked.stream()
                .limit(300)
                .flatMap(query -> Stream.concat(
                        Stream.of(ImageFlag.values())
                                .map(flag -> query.withFlags(query.flags().with(flag))),
                        Stream.of(Usage.values())
                                .map(bit -> query.withUsage(query.usage().with(bit)))))
                .filter(query -> !asked.contains(query))
                .toList();
        assertThat(neighbours)
                .isNotEmpty()
                .allSatisfy(query ->
                        assertThatThrownBy(() -> saved.query(query)).isInstanceOf(MissingAnswerException.class));
    }

    @Test
    void keepsTheAnswersUnderEachStencilUsage() {
        ImageSupport saved = saved(device(
                        query -> limits(query.stencilUsage()
                                .map(usage -> usage.has(Usage.SAMPLED) ? 2 : 3)
                                .orElse(1)),
                        Format.S8_UINT))
                .imageSupport();
        ImageQuery plain = query(Format.S8_UINT, Tiling.OPTIMAL, SAMPLED, NO_FLAGS);
        assertThat(saved.query(plain)).isEqualTo(limits(1));
        assertThat(saved.query(plain.withStencilUsage(Optional.of(SAMPLED.with(Usage.TRANSFER_DST)))))
                .isEqualTo(limits(2));
        assertThat(saved.query(plain.withStencilUsage(Optional.of(Flags.of(Usage.TRANSFER_DST)))))
                .isEqualTo(limits(3));
        assertThatThrownBy(() -> saved.query(plain.withStencilUsage(Optional.of(Flags.of(Usage.COLOR_ATTACHMENT)))))
                .isInstanceOf(MissingAnswerException.class);
    }

    @Test
    void aWholeDeviceReadsBack() {
        DeviceProfile live = ReferenceProfiles.minimal();
        DeviceProfile saved = saved(live);
        assertThat(saved.withImageSupport(live.imageSupport())).isEqualTo(live);
        assertThat(live.formats().keySet()).isNotEmpty().allSatisfy(format -> {
            ImageQuery cube =
                    query(format, Tiling.OPTIMAL, SAMPLED, Flags.of(ImageFlag.CUBE_COMPATIBLE, ImageFlag.ALIAS));
            assertThat(saved.imageSupport().query(cube))
                    .isEqualTo(live.imageSupport().query(cube));
        });
    }

    @Test
    void keepsEverythingElseAndSavesAgainUnchanged() {
        DeviceProfile live = device(ProfileFilesTest::regular, RGBA8);
        DeviceProfile saved = saved(live);
        assertThat(saved.withImageSupport(live.imageSupport())).isEqualTo(live);
        assertThat(ProfileFiles.toJson(saved)).isEqualTo(ProfileFiles.toJson(live));
    }

    @Test
    void formatsThatAnswerAlikeCostOnlyTheirNames() {
        int one = ProfileFiles.toJson(device(ProfileFilesTest::regular, RGBA8)).length();
        int two = ProfileFiles.toJson(device(ProfileFilesTest::regular, RGBA8, Format.R8_UINT))
                .length();
        assertThat(one).isLessThan(20_000);
        assertThat(two - one).isEqualTo(4 * ", \"R8_UINT\"".length());
    }

    @Test
    void dropsBitsThatHaveNoNameSoThatTheFileReadsBack() {
        DeviceProfile live =
                device(ProfileFilesTest::regular).withMemoryTypes(List.of(new Flags<>(MemoryProperty.class, 0x81)));
        assertThat(saved(live).memoryTypes()).containsExactly(Flags.of(MemoryProperty.DEVICE_LOCAL));
    }

    @Test
    void aFormatWithoutFeaturesIsUnsupportedAndAnUnlistedOneUnknown() {
        ImageSupport saved =
                saved(device(ProfileFilesTest::regular, Format.BC2_SRGB_BLOCK)).imageSupport();
        ImageQuery plain = query(Format.BC2_SRGB_BLOCK, Tiling.OPTIMAL, SAMPLED, NO_FLAGS);
        assertThat(saved.query(plain)).isPresent();
        assertThat(saved.query(plain.withTiling(Tiling.LINEAR))).isEmpty();
        assertThat(saved.query(plain.withFormat(Format.R64_UINT))).isEmpty();
        assertThatThrownBy(() -> saved.query(plain.withFormat(RGBA8)))
                .hasMessage("the profile does not say which features R8G8B8A8_UNORM has");
        assertThatThrownBy(() -> saved.query(plain.withHandleType(Flags.of(HandleType.OPAQUE_FD))))
                .hasMessage(
                        "the profile does not say whether a 2D BC2_SRGB_BLOCK image is supported with tiling OPTIMAL, usage SAMPLED, flags 0, handle type OPAQUE_FD");
        assertThatThrownBy(() -> saved.query(plain.withUsage(Flags.none(Usage.class))))
                .isInstanceOf(MissingAnswerException.class);
    }

    @Test
    void theManualsExampleAnswersAsItSays() throws IOException {
        ImageSupport support = read(Manual.examples("profiles.md").get(0)).imageSupport();
        ImageQuery sampled = query(RGBA8, Tiling.OPTIMAL, SAMPLED, NO_FLAGS);
        assertThat(support.query(sampled).orElseThrow().maxArrayLayers()).isEqualTo(256);
        assertThat(support.query(sampled.withUsage(SAMPLED.with(Usage.STORAGE))))
                .isEmpty();
        assertThatThrownBy(() -> support.query(sampled.withFlags(Flags.of(ImageFlag.ALIAS))))
                .isInstanceOf(MissingAnswerException.class);
    }

    @Test
    void readsATypedProfile() {
        DeviceProfile typed = read("""
                {version: 1, deviceName: 'x', minorVersion: 1, extensions: ["vk_khr_maintenance5"], features: ["MULTIVIEW"],
                 formats: [{formats: ["VK_FORMAT_A8_UNORM_KHR"], linearTilingFeatures: 0x3,
                   optimalTilingFeatures: "VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_BIT_KHR | VK_FORMAT_FEATURE_BLIT_SRC_BIT | 0x100"}]}
                """);
        assertThat(typed.features()).containsExactly(Feature.MULTIVIEW);
        assertThat(typed.support(Format.A8_UNORM)).isEqualTo(new FormatSupport(3, 0x501, List.of()));
        assertThatThrownBy(() -> typed.limit(Limit.QUEUE_FAMILY_COUNT)).isInstanceOf(MissingAnswerException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            minorVersion: 13 # minorVersion 13 is out of range
            minorVersion: 1, limits: {maxFrameBufferWidht: 1} # did you mean "maxFramebufferWidth"?
            minorVersion: 1, formats: [{formats: [9]}, {formats: ["r8_unorm"]}] # "R8_UNORM" is listed twice
            minorVersion: 1, imageSupport: [{formats: [], imageTypes: [], tilings: [], rows: [{limits: "unsuported"}]}] # imageSupport[0].rows[0].limits: "unsuported" is not in imageLimits; did you mean "unsupported"?
            """)
    void refusesAWrongProfile(String fields, String message) {
        assertThatThrownBy(() -> read("{version: 1, deviceName: 'x', " + fields + "}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void vulkanScPromisesOnlyWhatIsRequired() {
        DeviceProfile sc = ProfileFiles.vulkanSc();
        assertThat(sc.safetyCritical()).isTrue();
        assertThat(sc.minorVersion()).isEqualTo(2);
        assertThat(sc.limit(Limit.MAX_IMAGE_VIEW_MIP_LEVELS)).isPositive();
        ImageLimits sampled = sc.imageSupport()
                .query(query(RGBA8, Tiling.OPTIMAL, SAMPLED, NO_FLAGS))
                .orElseThrow();
        assertThat(sampled.maxExtent()).isEqualTo(new Extent(4096, 4096, 1));
        assertThat(sampled.sampleCounts()).isEqualTo(Flags.of(SampleCount.X1, SampleCount.X4));
        assertThat(FormatFeature.STORAGE_IMAGE.in(
                        sc.support(Format.R8G8B8A8_SRGB).optimalTilingFeatures()))
                .isFalse();
        assertThatThrownBy(() -> sc.support(Format.BC1_RGB_UNORM_BLOCK)).isInstanceOf(MissingAnswerException.class);
    }
}
