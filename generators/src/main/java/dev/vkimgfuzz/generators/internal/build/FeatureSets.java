package dev.vkimgfuzz.generators.internal.build;

import static dev.vkimgfuzz.oracles.model.Feature.*;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The few sets of features that cases switch off. Each costs a logical device; together they hold every feature. */
final class FeatureSets {
    /** A feature goes with those that depend on it, and again in a set of its own kind where a rule names it alone. */
    private static final List<Set<Feature>> SETS = List.of(
            union(
                    EnumSet.range(SPARSE_BINDING, SPARSE_RESIDENCY_ALIASED),
                    IMAGE_CUBE_ARRAY,
                    MAINTENANCE_5,
                    MAINTENANCE_6,
                    MAINTENANCE_7,
                    MAINTENANCE_8,
                    FRAGMENT_DENSITY_MAP,
                    FRAGMENT_DENSITY_MAP_DYNAMIC,
                    FRAGMENT_DENSITY_MAP_DEFERRED),
            union(
                    EnumSet.range(SPARSE_RESIDENCY_IMAGE_2D, SPARSE_RESIDENCY_ALIASED),
                    SAMPLER_YCBCR_CONVERSION,
                    YCBCR_IMAGE_ARRAYS,
                    HOST_IMAGE_COPY,
                    IMAGE_2D_VIEW_OF_3D,
                    SAMPLER_2D_VIEW_OF_3D,
                    MULTIVIEW,
                    IMAGELESS_FRAMEBUFFER,
                    MAINTENANCE_4,
                    IMAGE_VIEW_FORMAT_SWIZZLE),
            union(
                    EnumSet.range(SPARSE_RESIDENCY_2_SAMPLES, SPARSE_RESIDENCY_16_SAMPLES),
                    SHADER_STORAGE_IMAGE_MULTISAMPLE,
                    PROTECTED_MEMORY,
                    DYNAMIC_RENDERING,
                    Feature.SYNCHRONIZATION_2,
                    IMAGE_SLICED_VIEW_OF_3D,
                    MIN_LOD,
                    DECODE_MODE_SHARED_EXPONENT,
                    FRAGMENT_DENSITY_MAP_DYNAMIC,
                    FRAGMENT_DENSITY_MAP_DEFERRED,
                    IMAGE_VIEW_FORMAT_REINTERPRETATION,
                    YCBCR_IMAGE_ARRAYS),
            EnumSet.of(
                    SHADER_STORAGE_IMAGE_EXTENDED_FORMATS,
                    SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT,
                    SHADER_STORAGE_IMAGE_WRITE_WITHOUT_FORMAT,
                    TEXTURE_COMPRESSION_BC,
                    TEXTURE_COMPRESSION_ETC2,
                    TEXTURE_COMPRESSION_ASTC_LDR,
                    TEXTURE_COMPRESSION_ASTC_HDR,
                    YCBCR_2_PLANE_444_FORMATS,
                    FORMAT_RGBA10X6_WITHOUT_YCBCR_SAMPLER,
                    ATTACHMENT_FRAGMENT_SHADING_RATE,
                    MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
                    IMAGE_VIEW_2D_ON_3D_IMAGE,
                    MULTISAMPLE_ARRAY_IMAGE,
                    MAINTENANCE_8,
                    Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS));

    private FeatureSets() {}

    /** The sets, cut down to what {@code profile} has. */
    static List<List<Feature>> of(DeviceProfile profile) {
        return SETS.stream()
                .map(set -> set.stream().filter(profile::has).toList())
                .filter(set -> !set.isEmpty())
                .distinct()
                .toList();
    }

    private static Set<Feature> union(Set<Feature> sparse, Feature... others) {
        Set<Feature> all = EnumSet.copyOf(sparse);
        Collections.addAll(all, others);
        return all;
    }
}
