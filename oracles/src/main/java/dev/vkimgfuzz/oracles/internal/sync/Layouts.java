package dev.vkimgfuzz.oracles.internal.sync;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;

/** What each layout asks of a device and an image, and which uses it allows. */
public final class Layouts {
    private static final Flags<Usage> NONE = Flags.none(Usage.class);
    private static final Flags<Usage> READS = Flags.of(Usage.SAMPLED, Usage.INPUT_ATTACHMENT);

    private Layouts() {}

    /** Whether the barrier only orders accesses, whatever its layouts say. */
    public static boolean areIgnored(ImageBarrier barrier, DeviceProfile device) {
        return barrier.oldLayout() == barrier.newLayout()
                && (barrier.op() == Op.PIPELINE_BARRIER_2
                        || (barrier.op() == Op.PIPELINE_BARRIER && device.has(Feature.SYNCHRONIZATION_2)));
    }

    /** Whether a transition can lead to it. */
    public static boolean isTarget(Layout layout) {
        return layout != Layout.UNDEFINED && layout != Layout.PREINITIALIZED;
    }

    public static boolean isGeneric(Layout layout) {
        return layout == Layout.READ_ONLY_OPTIMAL || layout == Layout.ATTACHMENT_OPTIMAL;
    }

    public static boolean isOfDepthAlone(Layout layout) {
        return layout == Layout.DEPTH_ATTACHMENT_OPTIMAL || layout == Layout.DEPTH_READ_ONLY_OPTIMAL;
    }

    public static boolean isOfStencilAlone(Layout layout) {
        return layout == Layout.STENCIL_ATTACHMENT_OPTIMAL || layout == Layout.STENCIL_READ_ONLY_OPTIMAL;
    }

    public static boolean isEnabled(Layout layout, DeviceProfile device) {
        return isGeneric(layout)
                ? device.has(Feature.SYNCHRONIZATION_2)
                : !(isOfDepthAlone(layout) || isOfStencilAlone(layout))
                        || device.has(Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS);
    }

    /** An image in this layout needs one of these usages, if there are any. */
    public static Flags<Usage> usagesFor(Layout layout) {
        return switch (layout) {
            case UNDEFINED, PREINITIALIZED, GENERAL -> NONE;
            case COLOR_ATTACHMENT_OPTIMAL -> Flags.of(Usage.COLOR_ATTACHMENT);
            case SHADER_READ_ONLY_OPTIMAL -> READS;
            case TRANSFER_SRC_OPTIMAL -> Flags.of(Usage.TRANSFER_SRC);
            case TRANSFER_DST_OPTIMAL -> Flags.of(Usage.TRANSFER_DST);
            case DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                    DEPTH_STENCIL_READ_ONLY_OPTIMAL,
                    DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL,
                    DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL,
                    DEPTH_ATTACHMENT_OPTIMAL,
                    STENCIL_ATTACHMENT_OPTIMAL -> Flags.of(Usage.DEPTH_STENCIL_ATTACHMENT);
            case DEPTH_READ_ONLY_OPTIMAL, STENCIL_READ_ONLY_OPTIMAL, READ_ONLY_OPTIMAL ->
                READS.with(Usage.DEPTH_STENCIL_ATTACHMENT);
            case ATTACHMENT_OPTIMAL -> Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT);
        };
    }

    /** Whether a barrier can take these aspects to {@code layout}, on every reading of the rules. */
    public static boolean suits(Layout layout, Image image, Flags<Aspect> aspects, DeviceProfile device) {
        Flags<Usage> needed = usagesFor(layout);
        boolean ofFormat = image.format().isDepthOrStencil()
                ? layout != Layout.COLOR_ATTACHMENT_OPTIMAL
                : !needed.is(Usage.DEPTH_STENCIL_ATTACHMENT);
        return isTarget(layout)
                && isEnabled(layout, device)
                && ofFormat
                && (!isOfDepthAlone(layout) || aspects.is(Aspect.DEPTH))
                && (!isOfStencilAlone(layout) || aspects.is(Aspect.STENCIL))
                && (needed.isEmpty()
                        || image.usage()
                                .only(image.stencilUsage().orElse(image.usage()))
                                .hasAny(needed));
    }

    /** Whether {@code use} is allowed in {@code layout}. On the host, only GENERAL is certain. */
    public static boolean allows(Layout layout, ImageUse use) {
        Flags<Aspect> aspects = use.where().aspects();
        boolean samples = use.usage().has(Usage.SAMPLED);

        return switch (layout) {
            case UNDEFINED, PREINITIALIZED -> false;
            case GENERAL -> true;
            case TRANSFER_SRC_OPTIMAL,
                    TRANSFER_DST_OPTIMAL,
                    COLOR_ATTACHMENT_OPTIMAL,
                    ATTACHMENT_OPTIMAL,
                    DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                    DEPTH_ATTACHMENT_OPTIMAL,
                    STENCIL_ATTACHMENT_OPTIMAL -> use.usage().hasAny(usagesFor(layout));
            case SHADER_READ_ONLY_OPTIMAL,
                    READ_ONLY_OPTIMAL,
                    DEPTH_STENCIL_READ_ONLY_OPTIMAL,
                    DEPTH_READ_ONLY_OPTIMAL,
                    STENCIL_READ_ONLY_OPTIMAL -> samples;
            case DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL -> samples && aspects.is(Aspect.DEPTH);
            case DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL -> samples && aspects.is(Aspect.STENCIL);
        };
    }

    /** Whether the two may be different names for one layout of some of these aspects. */
    public static boolean areAlike(Layout one, Layout other, Flags<Aspect> aspects) {
        return aspects.list().stream().anyMatch(aspect -> generic(one, aspect) == generic(other, aspect));
    }

    private static Layout generic(Layout layout, Aspect aspect) {
        boolean ofDepthOrStencil = isOfDepthAlone(layout)
                || isOfStencilAlone(layout)
                || usagesFor(layout).is(Usage.DEPTH_STENCIL_ATTACHMENT);
        if (ofDepthOrStencil && aspect != Aspect.DEPTH && aspect != Aspect.STENCIL) {
            return layout;
        }
        return switch (layout) {
            case COLOR_ATTACHMENT_OPTIMAL,
                    DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                    DEPTH_ATTACHMENT_OPTIMAL,
                    STENCIL_ATTACHMENT_OPTIMAL -> Layout.ATTACHMENT_OPTIMAL;
            case SHADER_READ_ONLY_OPTIMAL,
                    DEPTH_STENCIL_READ_ONLY_OPTIMAL,
                    DEPTH_READ_ONLY_OPTIMAL,
                    STENCIL_READ_ONLY_OPTIMAL -> Layout.READ_ONLY_OPTIMAL;
            case DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL ->
                aspect == Aspect.DEPTH ? Layout.READ_ONLY_OPTIMAL : Layout.ATTACHMENT_OPTIMAL;
            case DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL ->
                aspect == Aspect.DEPTH ? Layout.ATTACHMENT_OPTIMAL : Layout.READ_ONLY_OPTIMAL;
            case UNDEFINED,
                    PREINITIALIZED,
                    GENERAL,
                    TRANSFER_SRC_OPTIMAL,
                    TRANSFER_DST_OPTIMAL,
                    READ_ONLY_OPTIMAL,
                    ATTACHMENT_OPTIMAL -> layout;
        };
    }
}
