package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.Arrays;

/** Which format features each usage depends on. */
public final class FeatureUsages {
    /** The usages that have a feature of their own in every version of Vulkan. */
    public static final Flags<Usage> BASIC = Flags.of(
            Usage.SAMPLED,
            Usage.TRANSFER_SRC,
            Usage.TRANSFER_DST,
            Usage.STORAGE,
            Usage.COLOR_ATTACHMENT,
            Usage.DEPTH_STENCIL_ATTACHMENT);

    private static final Usage[] ALL = Usage.values();
    private static final long[] NEEDS =
            Arrays.stream(ALL).mapToLong(FeatureUsages::anyOf).toArray();

    private FeatureUsages() {}

    public static Flags<Usage> allowedBy(long features) {
        int bits = 0;
        for (int i = 0; i < ALL.length; i++) {
            bits |= (features & NEEDS[i]) == 0 ? 0 : ALL[i].value();
        }
        return new Flags<>(Usage.class, bits);
    }

    /** The format features of which {@code usage} needs one. */
    public static long anyOf(Usage usage) {
        return switch (usage) {
            case SAMPLED -> FormatFeature.SAMPLED_IMAGE.bit();
            case STORAGE -> FormatFeature.STORAGE_IMAGE.bit();
            case TRANSFER_SRC -> FormatFeature.TRANSFER_SRC.bit();
            case TRANSFER_DST -> FormatFeature.TRANSFER_DST.bit();
            case COLOR_ATTACHMENT -> FormatFeature.COLOR_ATTACHMENT.bit();
            case DEPTH_STENCIL_ATTACHMENT -> FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();
            case INPUT_ATTACHMENT, TRANSIENT_ATTACHMENT, ATTACHMENT_FEEDBACK_LOOP ->
                FormatFeature.COLOR_ATTACHMENT.bit() | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();
            case FRAGMENT_SHADING_RATE_ATTACHMENT -> FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.bit();
            case FRAGMENT_DENSITY_MAP -> FormatFeature.FRAGMENT_DENSITY_MAP.bit();
            case HOST_TRANSFER -> FormatFeature.HOST_IMAGE_TRANSFER.bit();
        };
    }
}
