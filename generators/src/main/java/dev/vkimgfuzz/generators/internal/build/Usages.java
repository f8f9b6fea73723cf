package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.Arrays;

/** How usages relate to formats and their features. */
final class Usages {
    static final Flags<Usage> NONE = Flags.none(Usage.class);
    static final Flags<Usage> TRANSFER = Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST);
    static final Flags<Usage> ATTACHMENT =
            Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT, Usage.INPUT_ATTACHMENT);

    /** The usages that any image may have beside the ones it needs. */
    static final Flags<Usage> ORDINARY =
            ATTACHMENT.with(TRANSFER).with(Usage.SAMPLED).with(Usage.STORAGE);

    /** The usages that give a view a purpose. */
    static final Flags<Usage> OF_VIEWS =
            ORDINARY.without(TRANSFER).with(Usage.FRAGMENT_DENSITY_MAP).with(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT);

    private static final Usage[] ALL = Usage.values();
    private static final long[] NEEDS =
            Arrays.stream(ALL).mapToLong(Usages::anyOf).toArray();

    private Usages() {}

    static Flags<Usage> allowedBy(long features) {
        int bits = 0;
        for (int i = 0; i < ALL.length; i++) {
            bits |= (features & NEEDS[i]) == 0 ? 0 : ALL[i].value();
        }
        return new Flags<>(Usage.class, bits);
    }

    static Usage attachment(Format format) {
        return format.isDepthOrStencil() ? Usage.DEPTH_STENCIL_ATTACHMENT : Usage.COLOR_ATTACHMENT;
    }

    /** Each of the ordinary usages in {@code among} with a chance of one half. */
    static Flags<Usage> some(Choices choices, Flags<Usage> among) {
        return new Flags<>(Usage.class, choices.below(256) & among.bits() & ORDINARY.bits());
    }

    /** The format features of which {@code usage} needs one. */
    private static long anyOf(Usage usage) {
        return switch (usage) {
            case SAMPLED -> FormatFeature.SAMPLED_IMAGE.bit();
            case STORAGE -> FormatFeature.STORAGE_IMAGE.bit();
            case TRANSFER_SRC -> FormatFeature.TRANSFER_SRC.bit();
            case TRANSFER_DST -> FormatFeature.TRANSFER_DST.bit();
            case COLOR_ATTACHMENT -> FormatFeature.COLOR_ATTACHMENT.bit();
            case DEPTH_STENCIL_ATTACHMENT -> FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();
            case INPUT_ATTACHMENT, TRANSIENT_ATTACHMENT ->
                FormatFeature.COLOR_ATTACHMENT.bit() | FormatFeature.DEPTH_STENCIL_ATTACHMENT.bit();
            case FRAGMENT_SHADING_RATE_ATTACHMENT -> FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.bit();
            case FRAGMENT_DENSITY_MAP -> FormatFeature.FRAGMENT_DENSITY_MAP.bit();
            case HOST_TRANSFER -> FormatFeature.HOST_IMAGE_TRANSFER.bit();
        };
    }
}
