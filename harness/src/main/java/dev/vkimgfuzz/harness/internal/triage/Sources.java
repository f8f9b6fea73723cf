package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Usage;

/** The images that steps copy, blit or resolve from. */
final class Sources {
    private static final Flags<Usage> DRAWS = Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT);
    private static final Flags<Usage> UPLOADS = Flags.of(Usage.TRANSFER_DST);

    private Sources() {}

    /** Whether each has the usage by which a plan gives it content. */
    static boolean areFilled(Case subject) {
        return subject.steps().stream()
                .map(subject::imagesOf)
                .filter(images -> images.size() > 1)
                .map(images -> subject.images().get(images.get(0)))
                .allMatch(image -> image.usage().hasAny(image.isMultisampled() ? DRAWS : UPLOADS));
    }
}
