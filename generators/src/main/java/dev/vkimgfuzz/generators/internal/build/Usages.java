package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Usage;

/** The groups of usages that the generator chooses among. */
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

    private Usages() {}

    static Usage attachment(Format format) {
        return format.isDepthOrStencil() ? Usage.DEPTH_STENCIL_ATTACHMENT : Usage.COLOR_ATTACHMENT;
    }

    /** Each of the ordinary usages in {@code among} with a chance of one half. */
    static Flags<Usage> some(Choices choices, Flags<Usage> among) {
        return new Flags<>(Usage.class, choices.below(256) & among.bits() & ORDINARY.bits());
    }
}
