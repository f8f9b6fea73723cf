package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import java.util.List;

/** Makes images of a finished valid case sparse, so that every kind of step meets such images. The oracle judges each edit. */
final class SparseImages {
    private static final int PERCENT = 2;
    private static final List<SparseMemory> BINDINGS = List.of(SparseMemory.values());

    private SparseImages() {}

    /** Sticky, since a driver may compile other code for a sparse image. */
    static boolean areWanted(Draft draft) {
        return draft.catalog.has(Feature.SPARSE_BINDING) && draft.sticky.maybe(Knob.SPARSE, PERCENT);
    }

    /** {@code plain} is the case of {@code draft}, which changes with it. */
    static Case within(Draft draft, Case plain) {
        for (int i = 0; i < draft.images.size() && !plain.steps().isEmpty(); i++) {
            Image image = draft.images.get(i);
            Image opaque = image.withFlags(image.flags().with(ImageFlag.SPARSE_BINDING));
            Image resident = opaque.withFlags(opaque.flags().with(ImageFlag.SPARSE_RESIDENCY));
            Image bold = draft.dice.oneIn(4) ? resident : resident.withChained(draft.dice.pick(BINDINGS));
            Image mild = draft.dice.oneIn(2) ? opaque : opaque.withChained(SparseMemory.PIECES);
            if (!image.isSparse() && (draft.dice.oneIn(3) || !adopt(draft, i, bold))) {
                adopt(draft, i, mild);
            }
        }
        return draft.toCase();
    }

    /** Gives a partially resident image sides near those of a block or a few, where the mip tail begins. */
    static void growTowardsBlocks(Draft draft, int index) {
        Image image = draft.images.get(index);
        Extent block = SparseBlocks.shapeOf(image).orElse(new Extent(128, 128, 1));
        Extent extent = image.extent();
        for (Axis axis : image.is3d() ? List.of(Axis.values()) : List.of(Axis.X, Axis.Y)) {
            long side = (axis.of(block) << draft.dice.below(4)) / 2;
            extent = axis.set(extent, Math.max(1, side + draft.dice.between(0, 2) - 1));
        }
        if (image.has(ImageFlag.CUBE_COMPATIBLE)) {
            extent = extent.withHeight(extent.width());
        }
        adopt(
                draft,
                index,
                image.withExtent(extent)
                        .withMipLevels(image.mipLevels() == 1 ? 1 : draft.dice.edgy(2, extent.fullMipChain())));
    }

    private static boolean adopt(Draft draft, int index, Image image) {
        Image old = draft.images.set(index, image);
        if (draft.isValid() && draft.catalog.focus.admits(draft.toCase())) {
            return true;
        }
        draft.images.set(index, old);
        return false;
    }
}
