package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Steps that copy between an image and a buffer or host memory. */
final class BufferCopies {
    private static final int[] PADDING = {0, 1, 1, 2, 3, 5, 8, 13};

    private BufferCopies() {}

    static boolean add(Draft draft, Op op, int index) {
        Dice dice = draft.dice;
        Image image = draft.images.get(index);
        List<BufferRegion> list = new ArrayList<>(4);
        Regions regions = new Regions(dice);
        while (regions.wantsMore()) {
            Box.Level level =
                    Box.Level.pick(draft, index, dice.pick(image.format().aspects()));
            Extent blocks = level.blocks();
            boolean whole = regions.whole(dice);
            Box box = new Box(
                    level,
                    Span.within(dice, blocks.width(), whole),
                    Span.within(dice, blocks.height(), whole),
                    Span.within(dice, level.slices(), whole));
            if (regions.claim(box)) {
                list.add(region(
                        draft,
                        box,
                        list.isEmpty() ? 0 : list.get(list.size() - 1).end(image)));
            }
        }
        if (list.size() > 1 && dice.oneIn(3)) {
            Collections.reverse(list);
        }
        BufferCopy copy = new BufferCopy(op, index, list, Optional.empty());
        if (dice.maybe(Knob.PADDING, 10) && !op.isHostCopy()) {
            copy = copy.withBufferSize(Optional.of(copy.bufferSizeFor(image) + dice.between(1, 64)));
        }
        return draft.steps.add(copy);
    }

    /** A region whose bytes start at {@code free} or later. */
    private static BufferRegion region(Draft draft, Box box, long free) {
        Dice dice = draft.dice;
        Box.Level level = box.level();
        long alignment = Formats.bufferAlignment(level.image().format(), level.format());
        long offset =
                ((free + alignment - 1) / alignment + (dice.maybe(Knob.PADDING, 50) ? padding(dice) : 0)) * alignment;
        long rowLength = dice.maybe(Knob.PADDING, 55)
                ? (box.x().count() + padding(dice)) * level.block().width()
                : 0;
        long imageHeight = dice.maybe(Knob.PADDING, 50)
                ? (box.y().count() + padding(dice)) * level.block().height()
                : 0;
        return new BufferRegion(
                offset,
                rowLength,
                imageHeight,
                box.subresource(draft, true),
                box.offset(),
                box.extent(level.image().is3d() ? box.slices().count() : 1));
    }

    private static int padding(Dice dice) {
        return PADDING[dice.below(PADDING.length)];
    }
}
