package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A struct of features.
 *
 * @param extension what defines it; empty if Vulkan 1.1 does
 */
public record FeatureStruct(Type type, Optional<Extension> extension) {
    /** It has no sType, and lies within VkPhysicalDeviceFeatures2. */
    public static final FeatureStruct CORE = of("VkPhysicalDeviceFeatures", null);

    public static final List<FeatureStruct> CHAINED = List.of(
            of("VkPhysicalDeviceMultiviewFeatures", null),
            of("VkPhysicalDeviceProtectedMemoryFeatures", null),
            of("VkPhysicalDeviceSamplerYcbcrConversionFeatures", null),
            of("VkPhysicalDeviceImagelessFramebufferFeatures", Extension.IMAGELESS_FRAMEBUFFER),
            of("VkPhysicalDeviceDynamicRenderingFeatures", Extension.DYNAMIC_RENDERING),
            of("VkPhysicalDeviceSeparateDepthStencilLayoutsFeatures", Extension.SEPARATE_DEPTH_STENCIL_LAYOUTS),
            of("VkPhysicalDeviceSynchronization2Features", Extension.SYNCHRONIZATION_2),
            of("VkPhysicalDeviceTextureCompressionASTCHDRFeatures", Extension.TEXTURE_COMPRESSION_ASTC_HDR),
            of("VkPhysicalDeviceMaintenance4Features", Extension.MAINTENANCE_4),
            of("VkPhysicalDeviceMaintenance5Features", Extension.MAINTENANCE_5),
            of("VkPhysicalDeviceMaintenance6Features", Extension.MAINTENANCE_6),
            of("VkPhysicalDeviceMaintenance7FeaturesKHR", Extension.MAINTENANCE_7),
            of("VkPhysicalDeviceMaintenance8FeaturesKHR", Extension.MAINTENANCE_8),
            of("VkPhysicalDeviceHostImageCopyFeatures", Extension.HOST_IMAGE_COPY),
            of("VkPhysicalDeviceImage2DViewOf3DFeaturesEXT", Extension.IMAGE_2D_VIEW_OF_3D),
            of("VkPhysicalDeviceImageSlicedViewOf3DFeaturesEXT", Extension.IMAGE_SLICED_VIEW_OF_3D),
            of("VkPhysicalDeviceImageViewMinLodFeaturesEXT", Extension.IMAGE_VIEW_MIN_LOD),
            of("VkPhysicalDeviceYcbcrImageArraysFeaturesEXT", Extension.YCBCR_IMAGE_ARRAYS),
            of("VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT", Extension.YCBCR_2_PLANE_444_FORMATS),
            of("VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT", Extension.RGBA10X6_FORMATS),
            of("VkPhysicalDeviceAttachmentFeedbackLoopLayoutFeaturesEXT", Extension.ATTACHMENT_FEEDBACK_LOOP_LAYOUT),
            of("VkPhysicalDeviceImageCompressionControlFeaturesEXT", Extension.IMAGE_COMPRESSION_CONTROL),
            of("VkPhysicalDeviceASTCDecodeFeaturesEXT", Extension.ASTC_DECODE_MODE),
            of("VkPhysicalDeviceFragmentDensityMap2FeaturesEXT", Extension.FRAGMENT_DENSITY_MAP_2),
            of(
                    "VkPhysicalDeviceMultisampledRenderToSingleSampledFeaturesEXT",
                    Extension.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED),
            of("VkPhysicalDeviceFragmentShadingRateFeaturesKHR", Extension.FRAGMENT_SHADING_RATE),
            of("VkPhysicalDeviceFragmentDensityMapFeaturesEXT", Extension.FRAGMENT_DENSITY_MAP),
            of("VkPhysicalDevicePortabilitySubsetFeaturesKHR", Extension.PORTABILITY_SUBSET));

    private static FeatureStruct of(String name, @Nullable Extension extension) {
        return new FeatureStruct(Registry.type(name), Optional.ofNullable(extension));
    }

    /** The struct that has {@code feature} as a member. */
    public static FeatureStruct with(Feature feature) {
        return Stream.concat(Stream.of(CORE), CHAINED.stream())
                .filter(struct -> struct.type.has(feature.label()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(feature.label() + " is in no feature struct"));
    }

    public int offsetOf(Feature feature) {
        return type.member(feature.label()).offset();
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
