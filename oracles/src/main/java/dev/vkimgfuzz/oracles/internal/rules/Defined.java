package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewFlag;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.Arrays;

/** Whether a device's version and extensions give meaning to the bits of a mask. */
final class Defined {
    private static final Flags<Aspect> MEMORY_PLANES =
            Flags.of(Aspect.MEMORY_PLANE_0, Aspect.MEMORY_PLANE_1, Aspect.MEMORY_PLANE_2, Aspect.MEMORY_PLANE_3);

    private static final int USAGES = all(Usage.values());
    private static final int IMAGE_FLAGS = all(ImageFlag.values());
    private static final int VIEW_FLAGS = all(ViewFlag.values());
    private static final int HANDLE_TYPES = all(HandleType.values());
    private static final int ASPECTS = all(Aspect.values());

    private Defined() {}

    static boolean usage(Subject on, Flags<Usage> usage) {
        return (usage.bits() & ~USAGES) == 0
                && bit(on, usage, Usage.FRAGMENT_SHADING_RATE_ATTACHMENT, Extension.FRAGMENT_SHADING_RATE)
                && bit(on, usage, Usage.FRAGMENT_DENSITY_MAP, Extension.FRAGMENT_DENSITY_MAP)
                && bit(on, usage, Usage.HOST_TRANSFER, Extension.HOST_IMAGE_COPY)
                && bit(on, usage, Usage.ATTACHMENT_FEEDBACK_LOOP, Extension.ATTACHMENT_FEEDBACK_LOOP_LAYOUT);
    }

    static boolean imageFlags(Subject on, Flags<ImageFlag> flags) {
        return (flags.bits() & ~IMAGE_FLAGS) == 0
                && bit(on, flags, ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH, Extension.SAMPLE_LOCATIONS)
                && bit(on, flags, ImageFlag.SUBSAMPLED, Extension.FRAGMENT_DENSITY_MAP)
                && bit(on, flags, ImageFlag.VIEW_2D_COMPATIBLE, Extension.IMAGE_2D_VIEW_OF_3D)
                && bit(
                        on,
                        flags,
                        ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
                        Extension.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
    }

    static boolean viewFlags(Subject on, Flags<ViewFlag> flags) {
        return (flags.bits() & ~VIEW_FLAGS) == 0
                && bit(on, flags, ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC, Extension.FRAGMENT_DENSITY_MAP)
                && bit(on, flags, ViewFlag.FRAGMENT_DENSITY_MAP_DEFERRED, Extension.FRAGMENT_DENSITY_MAP_2);
    }

    static boolean handleTypes(Subject on, Flags<HandleType> types) {
        return (types.bits() & ~HANDLE_TYPES) == 0
                && bit(on, types, HandleType.HOST_ALLOCATION, Extension.EXTERNAL_MEMORY_HOST)
                && bit(on, types, HandleType.DMA_BUF, Extension.EXTERNAL_MEMORY_DMA_BUF)
                && bit(on, types, HandleType.SCREEN_BUFFER_QNX, Extension.EXTERNAL_MEMORY_SCREEN_BUFFER);
    }

    static boolean aspects(Subject on, Flags<Aspect> aspects) {
        return (aspects.bits() & ~ASPECTS) == 0
                && (!namesMemoryPlane(aspects) || on.has(Extension.IMAGE_DRM_FORMAT_MODIFIER));
    }

    static boolean namesMemoryPlane(Flags<Aspect> aspects) {
        return aspects.hasAny(MEMORY_PLANES);
    }

    private static int all(VkEnum[] constants) {
        return Arrays.stream(constants).mapToInt(VkEnum::value).sum();
    }

    private static <E extends Enum<E> & VkEnum> boolean bit(Subject on, Flags<E> mask, E bit, Extension from) {
        return !mask.has(bit) || on.has(from);
    }
}
