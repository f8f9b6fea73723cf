package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A feature struct outside VkPhysicalDeviceFeatures. Each is an sType, a pNext and a row of VkBool32.
 *
 * @param name the name in C, between VkPhysicalDevice and Features
 * @param extension what defines it; empty if Vulkan 1.1 does
 * @param length the number of its members
 * @param members the position of each feature that the model knows
 */
public record FeatureStruct(
        String name, int sType, Optional<Extension> extension, int length, Map<Feature, Integer> members) {
    public static final List<FeatureStruct> ALL = List.of(
            new FeatureStruct("Multiview", 1000053001, Optional.empty(), 3, Map.of(Feature.MULTIVIEW, 0)),
            new FeatureStruct("ProtectedMemory", 1000145001, Optional.empty(), 1, Map.of(Feature.PROTECTED_MEMORY, 0)),
            new FeatureStruct(
                    "SamplerYcbcrConversion",
                    1000156004,
                    Optional.empty(),
                    1,
                    Map.of(Feature.SAMPLER_YCBCR_CONVERSION, 0)),
            of("DynamicRendering", 1000044003, Extension.DYNAMIC_RENDERING, Feature.DYNAMIC_RENDERING),
            of(
                    "TextureCompressionASTCHDR",
                    1000066000,
                    Extension.TEXTURE_COMPRESSION_ASTC_HDR,
                    Feature.TEXTURE_COMPRESSION_ASTC_HDR),
            of("Maintenance4", 1000413000, Extension.MAINTENANCE_4, Feature.MAINTENANCE_4),
            of("Maintenance5", 1000470000, Extension.MAINTENANCE_5, Feature.MAINTENANCE_5),
            of("Maintenance6", 1000545000, Extension.MAINTENANCE_6, Feature.MAINTENANCE_6),
            of("Maintenance7", 1000562000, Extension.MAINTENANCE_7, Feature.MAINTENANCE_7),
            of("Maintenance8", 1000574000, Extension.MAINTENANCE_8, Feature.MAINTENANCE_8),
            of("HostImageCopy", 1000270000, Extension.HOST_IMAGE_COPY, Feature.HOST_IMAGE_COPY),
            of(
                    "Image2DViewOf3D",
                    1000393000,
                    Extension.IMAGE_2D_VIEW_OF_3D,
                    Feature.IMAGE_2D_VIEW_OF_3D,
                    Feature.SAMPLER_2D_VIEW_OF_3D),
            of("ImageSlicedViewOf3D", 1000418000, Extension.IMAGE_SLICED_VIEW_OF_3D, Feature.IMAGE_SLICED_VIEW_OF_3D),
            of("ImageViewMinLod", 1000391000, Extension.IMAGE_VIEW_MIN_LOD, Feature.MIN_LOD),
            of("YcbcrImageArrays", 1000252000, Extension.YCBCR_IMAGE_ARRAYS, Feature.YCBCR_IMAGE_ARRAYS),
            of(
                    "Ycbcr2Plane444Formats",
                    1000330000,
                    Extension.YCBCR_2_PLANE_444_FORMATS,
                    Feature.YCBCR_2_PLANE_444_FORMATS),
            of(
                    "RGBA10X6Formats",
                    1000344000,
                    Extension.RGBA10X6_FORMATS,
                    Feature.FORMAT_RGBA10X6_WITHOUT_YCBCR_SAMPLER),
            of(
                    "AttachmentFeedbackLoopLayout",
                    1000339000,
                    Extension.ATTACHMENT_FEEDBACK_LOOP_LAYOUT,
                    Feature.ATTACHMENT_FEEDBACK_LOOP_LAYOUT),
            of(
                    "ImageCompressionControl",
                    1000338000,
                    Extension.IMAGE_COMPRESSION_CONTROL,
                    Feature.IMAGE_COMPRESSION_CONTROL),
            of("ASTCDecode", 1000067001, Extension.ASTC_DECODE_MODE, Feature.DECODE_MODE_SHARED_EXPONENT),
            of(
                    "FragmentDensityMap2",
                    1000332000,
                    Extension.FRAGMENT_DENSITY_MAP_2,
                    Feature.FRAGMENT_DENSITY_MAP_DEFERRED),
            of(
                    "MultisampledRenderToSingleSampled",
                    1000376000,
                    Extension.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
                    Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED),
            new FeatureStruct(
                    "FragmentShadingRate",
                    1000226003,
                    Optional.of(Extension.FRAGMENT_SHADING_RATE),
                    3,
                    Map.of(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE, 2)),
            new FeatureStruct(
                    "FragmentDensityMap",
                    1000218000,
                    Optional.of(Extension.FRAGMENT_DENSITY_MAP),
                    3,
                    Map.of(Feature.FRAGMENT_DENSITY_MAP, 0, Feature.FRAGMENT_DENSITY_MAP_DYNAMIC, 1)),
            new FeatureStruct(
                    "PortabilitySubset",
                    1000163000,
                    Optional.of(Extension.PORTABILITY_SUBSET),
                    15,
                    Map.of(
                            Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION,
                            2,
                            Feature.IMAGE_VIEW_FORMAT_SWIZZLE,
                            3,
                            Feature.IMAGE_VIEW_2D_ON_3D_IMAGE,
                            4,
                            Feature.MULTISAMPLE_ARRAY_IMAGE,
                            5)));

    private static FeatureStruct of(String name, int sType, Extension extension, Feature... features) {
        Map<Feature, Integer> members = new EnumMap<>(Feature.class);
        for (Feature feature : features) {
            members.put(feature, members.size());
        }
        return new FeatureStruct(name, sType, Optional.of(extension), features.length, members);
    }

    /** Whether {@code feature} is a member of VkPhysicalDeviceFeatures itself. */
    public static boolean isCore(Feature feature) {
        return ALL.stream().noneMatch(struct -> struct.members.containsKey(feature));
    }

    /** Whether a device of Vulkan 1.{@code minorVersion} with {@code extensions} knows this struct. */
    public boolean isDefined(int minorVersion, Set<Extension> extensions) {
        // These features stayed in their extension when its formats became core.
        boolean promoted = extension.isPresent()
                && extension.get().isCoreIn(minorVersion)
                && extension.get() != Extension.YCBCR_2_PLANE_444_FORMATS;
        return extension.isEmpty() || promoted || extensions.contains(extension.get());
    }
}
