package dev.vkimgfuzz.oracles.internal.sync;

import dev.vkimgfuzz.oracles.internal.sparse.Residency;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.List;

/** The sparse blocks that a step may reach: all in the subresources that it uses. */
public record BlockUse(Step step, List<ImageUse> uses) {
    public boolean touches(Residency.Block block) {
        return uses.stream().anyMatch(use -> meets(use, block));
    }

    /** A barrier writes only where it discards. */
    public boolean writes(Residency.Block block) {
        return uses.stream().anyMatch(use -> meets(use, block) && isWrite(use));
    }

    private boolean isWrite(ImageUse use) {
        return step instanceof ImageBarrier barrier
                ? barrier.oldLayout() == Layout.UNDEFINED
                : use.usage().list().stream()
                        .flatMap(usage -> Access.of(step, usage).stream())
                        .anyMatch(Access::writes);
    }

    private static boolean meets(ImageUse use, Residency.Block block) {
        return use.where()
                .meets(new Subresources(
                        block.image(),
                        Flags.of(Aspect.COLOR),
                        block.mip(),
                        block.mip() + 1,
                        block.layer(),
                        block.layer() + 1));
    }
}
