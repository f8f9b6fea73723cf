package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a device's limits. */
public final class LimitQueries {
    /** The struct that has a limit, what defines that struct, and the members that lead to the limit. */
    private record Source(String struct, Optional<Extension> extension, List<String> path) {}

    private static final String CORE = "VkPhysicalDeviceProperties";

    private LimitQueries() {}

    /** Whether a device with the version and the extensions of {@code profile} has {@code limit}. */
    public static boolean isDefined(Limit limit, DeviceProfile profile) {
        return limit == Limit.QUEUE_FAMILY_COUNT
                || sourceOf(limit)
                        .filter(source -> source.extension.map(profile::has).orElse(true))
                        .isPresent();
    }

    /** The limit must be defined. */
    public static Num read(Asker asker, Limit limit) {
        if (limit == Limit.QUEUE_FAMILY_COUNT) {
            Output count = asker.declareCount(0);
            asker.ask(Struct.of("vkGetPhysicalDeviceQueueFamilyProperties")
                    .set("pQueueFamilyPropertyCount", count.address()));
            return count.value();
        }
        Source source = sourceOf(limit).orElseThrow();
        Output output;
        if (source.struct.equals(CORE)) {
            output = properties(asker, Num.ZERO);
        } else {
            output = asker.declare("extra", Struct.of(source.struct));
            core(asker, output.address());
        }
        for (String member : source.path) {
            output = output.in(member);
        }
        return output.value();
    }

    /** Needs VK_EXT_external_memory_host. */
    static Num hostPointerAlignment(Asker asker) {
        Output host = asker.declare("host", Struct.of("VkPhysicalDeviceExternalMemoryHostPropertiesEXT"));
        core(asker, host.address());
        return host.get("minImportedHostPointerAlignment");
    }

    /** Asks for VkPhysicalDeviceLimits, and for the struct at {@code next}. */
    static Output core(Asker asker, Num next) {
        return properties(asker, next).in("limits");
    }

    private static Output properties(Asker asker, Num next) {
        Output all =
                asker.declare("all", Struct.of("VkPhysicalDeviceProperties2").set("pNext", next));
        asker.ask(Struct.of("vkGetPhysicalDeviceProperties2").set("pProperties", all.address()));
        return all.in("properties");
    }

    private static Optional<Source> sourceOf(Limit limit) {
        String own = limit.label();
        return switch (limit) {
            case MAX_FRAMEBUFFER_WIDTH,
                    MAX_FRAMEBUFFER_HEIGHT,
                    MAX_FRAMEBUFFER_LAYERS,
                    MAX_COLOR_ATTACHMENTS,
                    MAX_IMAGE_DIMENSION_2D,
                    MAX_IMAGE_ARRAY_LAYERS,
                    BUFFER_IMAGE_GRANULARITY,
                    SPARSE_ADDRESS_SPACE_SIZE -> in(CORE, null, "limits", own);
            case RESIDENCY_STANDARD_2D_BLOCK_SHAPE,
                    RESIDENCY_STANDARD_2D_MULTISAMPLE_BLOCK_SHAPE,
                    RESIDENCY_STANDARD_3D_BLOCK_SHAPE,
                    RESIDENCY_ALIGNED_MIP_SIZE,
                    RESIDENCY_NON_RESIDENT_STRICT -> in(CORE, null, "sparseProperties", own);
            case MAX_MULTIVIEW_VIEW_COUNT -> in("VkPhysicalDeviceMultiviewProperties", null, own);
            case SUPPORTED_DEPTH_RESOLVE_MODES,
                    SUPPORTED_STENCIL_RESOLVE_MODES,
                    INDEPENDENT_RESOLVE_NONE,
                    INDEPENDENT_RESOLVE ->
                in("VkPhysicalDeviceDepthStencilResolveProperties", Extension.DEPTH_STENCIL_RESOLVE, own);
            case DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT ->
                in("VkPhysicalDeviceMaintenance5Properties", Extension.MAINTENANCE_5, own);
            case BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS ->
                in("VkPhysicalDeviceMaintenance6Properties", Extension.MAINTENANCE_6, own);
            case IDENTICAL_MEMORY_TYPE_REQUIREMENTS ->
                in("VkPhysicalDeviceHostImageCopyProperties", Extension.HOST_IMAGE_COPY, own);
            case LAYERED_SHADING_RATE_ATTACHMENTS ->
                in("VkPhysicalDeviceFragmentShadingRatePropertiesKHR", Extension.FRAGMENT_SHADING_RATE, own);
            case MIN_FRAGMENT_DENSITY_TEXEL_WIDTH, MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT ->
                in(
                        "VkPhysicalDeviceFragmentDensityMapPropertiesEXT",
                        Extension.FRAGMENT_DENSITY_MAP,
                        "minFragmentDensityTexelSize",
                        limit == Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH ? "width" : "height");
            case MAX_SUBSAMPLED_ARRAY_LAYERS ->
                in("VkPhysicalDeviceFragmentDensityMap2PropertiesEXT", Extension.FRAGMENT_DENSITY_MAP_2, own);
            // The first has a query of its own, and only Vulkan SC has the others.
            case QUEUE_FAMILY_COUNT,
                    MAX_IMAGE_VIEW_MIP_LEVELS,
                    MAX_IMAGE_VIEW_ARRAY_LAYERS,
                    MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS -> Optional.empty();
        };
    }

    private static Optional<Source> in(String struct, @Nullable Extension extension, String... path) {
        return Optional.of(new Source(struct, Optional.ofNullable(extension), List.of(path)));
    }
}
