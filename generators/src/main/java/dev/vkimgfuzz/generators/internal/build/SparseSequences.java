package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cases of partially resident images of a few blocks, which are bound, unbound and aliased between other steps. */
final class SparseSequences {
    private static final long MOST_BLOCKS = 6;
    private static final int MOST_STEPS = 6;

    private final Draft draft;
    private final Dice dice;
    private final Image image;
    private final Extent block;
    private final long mips;

    /** The extent of the regions that each memory is for. */
    private final List<Extent> memories = new ArrayList<>();

    private SparseSequences(Draft draft, Image image) {
        this.draft = draft;
        this.image = image;
        dice = draft.dice;
        block = SparseBlocks.shapeOf(image).orElseThrow();
        mips = SparseBlocks.mipsOutsideTail(image, draft.catalog.profile);
    }

    static boolean build(Draft draft) {
        Sketch sketch = sketch(draft);
        if (sketch == null) {
            return false;
        }
        Sequences uses = new Sequences(draft, sketch);
        for (int count = 3; count > 0; count--) {
            uses.offer(draft.sticky.pick(Sequences.KINDS));
        }
        Dice dice = draft.dice;
        boolean aliased = dice.oneIn(2) && sketch.add(ImageFlag.SPARSE_ALIASED);
        Image image = sized(dice, sketch).withChained(dice.oneIn(3) ? SparseMemory.TAILS : SparseMemory.BLOCKS);
        for (int count = dice.oneIn(aliased ? 2 : 6) ? 2 : 1; count > 0; count--) {
            draft.add(image);
        }
        SparseSequences binds = new SparseSequences(draft, image);
        if (binds.mips == 0 || !draft.isValid()) {
            return false;
        }
        binds.addIfValid(binds::addBind);
        if (aliased && draft.images.size() == 2 && !draft.steps.isEmpty()) {
            // The same blocks of both images.
            binds.addIfValid(() -> draft.steps.add(draft.steps.get(0).renumber(index -> 1 - index, view -> view)));
        }
        for (long count = dice.between(0, MOST_STEPS - 1); count > 0; count--) {
            binds.addIfValid(dice.percent(40) ? binds::addBind : uses::addAny);
        }
        return draft.steps.stream().anyMatch(SparseBind.class::isInstance);
    }

    private static @Nullable Sketch sketch(Draft draft) {
        Dice sticky = draft.sticky;
        Format format = draft.catalog.pick(sticky, sticky.oneIn(3) ? Purpose.TRANSFER : Purpose.SEQUENCE);
        ImageType type = sticky.oneIn(3) ? ImageType.TYPE_3D : ImageType.TYPE_2D;
        Sketch sketch = format == null || !draft.catalog.imageTypes.contains(type)
                ? null
                : Sketch.of(draft.catalog, type, format, Usages.TRANSFER);
        return sketch != null
                        && SparseBlocks.shapeOf(sketch.image()).isPresent()
                        && sketch.add(ImageFlag.SPARSE_BINDING)
                        && sketch.add(ImageFlag.SPARSE_RESIDENCY)
                ? sketch
                : null;
    }

    /** One block, which grows by turns along an axis, by layers, or to a second mip of blocks. */
    private static Image sized(Dice dice, Sketch sketch) {
        Image image = sketch.image();
        Extent block = SparseBlocks.shapeOf(image).orElseThrow();
        List<Axis> axes = image.is3d() ? List.of(Axis.values()) : List.of(Axis.X, Axis.Y);
        boolean twoMips = !image.is3d() && dice.oneIn(5);
        Image sized = image.withExtent(twoMips ? block.times(new Extent(2, 2, 1)) : block);
        for (int turns = dice.below(4); turns > 0; turns--) {
            Axis axis = dice.pick(axes);
            Image larger = !image.is3d() && dice.oneIn(3)
                    ? sized.withArrayLayers(sized.arrayLayers() + 1)
                    : sized.withExtent(
                            axis.set(sized.extent(), axis.of(sized.extent()) + dice.edgy(1, axis.of(block))));
            sized = SparseBlocks.count(image, larger.extent()) * larger.arrayLayers() <= MOST_BLOCKS ? larger : sized;
        }
        long mips = twoMips || dice.maybe(Knob.MIPS, 40)
                ? dice.edgy(2, sized.extent().fullMipChain())
                : 1;
        return sized.withMipLevels(mips)
                .withBinding(dice.maybe(Knob.MINIMAL_ALIGNMENT, 50) ? Binding.MINIMALLY_ALIGNED : Binding.ALIGNED);
    }

    private void addIfValid(Runnable adding) {
        int steps = draft.steps.size();
        int views = draft.views.size();
        adding.run();
        if (!draft.isValid()) {
            draft.steps.subList(steps, draft.steps.size()).clear();
            draft.views.subList(views, draft.views.size()).clear();
        }
    }

    private void addBind() {
        List<SparseRegion> regions = new ArrayList<>(List.of(region()));
        if (dice.maybe(Knob.SEVERAL_REGIONS, 30)) {
            regions.add(region());
        }
        draft.steps.add(new SparseBind(Op.BIND_SPARSE, dice.below(draft.images.size()), regions));
    }

    private SparseRegion region() {
        SparseRegion region = SparseBlocks.all(image, dice.below((int) mips), dice.below((int) image.arrayLayers()));
        Extent texels = region.extent();
        for (Axis axis : Axis.values()) {
            Span blocks = Span.within(dice, axis.of(texels.inBlocks(block)), false);
            region = region.withOffset(axis.set(region.offset(), blocks.start() * axis.of(block)))
                    .withExtent(axis.set(region.extent(), blocks.texels(axis.of(block), axis.of(texels))));
        }
        if (dice.oneIn(4)) {
            return region;
        }
        if (!memories.contains(region.extent()) || dice.oneIn(4)) {
            memories.add(region.extent());
        }
        return region.withMemory(Optional.of((long) memories.lastIndexOf(region.extent())));
    }
}
