package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;

/** The part of a view that does not depend on the size of its image, and the usage that it must have. */
record Use(ViewType type, Format format, Flags<Aspect> aspects, Components components, Usage usage) {
    boolean isAttachment() {
        return Usages.ATTACHMENT.has(usage);
    }
}
