package dev.vkimgfuzz.generators.internal.build;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Cases that take an image through up to a dozen uses, since a GPU goes wrong in what one use leaves for the next. A
 * stretch of cases has a few kinds of use, so that the driver compiles little and their pairs recur.
 */
final class Sequences {
    private static final int MOST_STEPS = 12;

    /** The texels of the first image, times the steps, that a case may come to. */
    private static final double MOST_WORK = 1 << 18;

    static final List<Scenario> KINDS = List.of(
            Scenario.CLEAR_COLOR,
            Scenario.RENDER,
            Scenario.RENDER,
            Scenario.RENDER,
            Scenario.SHADER,
            Scenario.SHADER,
            Scenario.SHADER,
            Scenario.COPY,
            Scenario.BLIT,
            Scenario.UPLOAD,
            Scenario.DOWNLOAD);
    private static final List<Op> SHADER_OPS = List.of(Op.FETCH, Op.SAMPLE, Op.STORE, Op.STORE, Op.LOAD);

    /** A kind of step. {@code use} is null unless it goes through a view. */
    private record Move(Op op, @Nullable Use use, Draw draw) {}

    private final Draft draft;
    private final Sketch sketch;
    private final List<Move> moves = new ArrayList<>();

    Sequences(Draft draft, Sketch sketch) {
        this.draft = draft;
        this.sketch = sketch;
    }

    /** Whether the focus leaves two kinds of step. */
    static boolean arePossible(Catalog catalog) {
        return catalog.imageTypes.contains(ImageType.TYPE_2D)
                && KINDS.stream()
                                .distinct()
                                .filter(kind -> !catalog.ops(kind).isEmpty())
                                .count()
                        > 1;
    }

    static boolean build(Draft draft) {
        Dice sticky = draft.sticky;
        Format format = draft.catalog.pick(sticky, sticky.oneIn(3) ? Purpose.MULTISAMPLED : Purpose.SEQUENCE);
        Sketch sketch = format == null ? null : Sketch.of(draft.catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
        if (sketch == null) {
            return false;
        }
        Sequences sequence = new Sequences(draft, sketch);
        // Most lives begin with a clear.
        sequence.offer(Scenario.CLEAR_COLOR);
        for (int count = 3 + sticky.below(3); count > 0; count--) {
            sequence.offer(sticky.pick(KINDS));
        }
        return !sequence.moves.isEmpty() && sequence.addSteps();
    }

    /** Adds a move of this kind, if the focus and the format allow one. */
    void offer(Scenario kind) {
        Dice sticky = draft.sticky;
        Format format = sketch.image().format();
        List<Op> offered = draft.catalog.ops(
                kind == Scenario.CLEAR_COLOR && format.isDepthOrStencil() ? Scenario.CLEAR_DEPTH_STENCIL : kind);
        Op op = sticky.find(
                kind == Scenario.SHADER ? SHADER_OPS : offered, one -> offered.contains(one) && !one.isHostCopy());
        if (op == null) {
            return;
        }
        if (kind == Scenario.SHADER || kind == Scenario.RENDER) {
            Usage usage = kind == Scenario.RENDER
                    ? Usages.attachment(format)
                    : op.usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED;
            Use use = Uses.add(sticky, sketch, usage, op);
            if (use != null) {
                moves.add(new Move(op, use, sticky.oneIn(3) ? Draw.NONE : Draw.FIRST_LAYER));
            }
        } else if (kind != Scenario.BLIT
                || (Purpose.BLIT_SRC.suits(format, draft.catalog) && Purpose.BLIT_DST.suits(format, draft.catalog))) {
            moves.add(new Move(op, null, Draw.NONE));
        }
    }

    private boolean addSteps() {
        Dice dice = draft.dice;
        Extras.ordinary(dice, sketch);
        Image image = dice.maybe(Knob.REAL_SIZE, 70) ? Sizes.real(dice, sketch) : Sizes.small(dice, sketch);
        boolean cleared = moves.get(0).op.stepType() == Clear.class && dice.oneIn(2);
        draft.add(cleared && dice.maybe(Knob.CONTENT, 50) ? image.withContent(InitialContent.UNDEFINED) : image);
        if (dice.oneIn(3)) {
            draft.add(image);
        }
        double texels = image.extent().volume() * image.arrayLayers() * draft.images.size();
        long count = dice.between(2, Math.max(4, Math.min(MOST_STEPS, (long) (MOST_WORK / texels))));
        if (cleared) {
            draft.steps.add(wholeClear(moves.get(0).op, image));
        }
        for (long attempts = 2 * count; attempts > 0 && draft.steps.size() < count; attempts--) {
            addAny();
        }
        return !draft.steps.isEmpty();
    }

    /** Adds a step of one of the moves, if there are any. */
    void addAny() {
        if (!moves.isEmpty()) {
            add(draft.dice.pick(moves));
        }
    }

    private Clear wholeClear(Op op, Image image) {
        SubresourceRange all = new SubresourceRange(
                image.format().aspectMask(),
                0,
                draft.orRemaining(0, image.mipLevels(), image.mipLevels()),
                0,
                draft.orRemaining(0, image.arrayLayers(), image.arrayLayers()));
        return new Clear(op, 0, List.of(all), draft.dice.pick(Transfers.CLEAR_VALUES));
    }

    private void add(Move move) {
        Dice dice = draft.dice;
        // A second image is mostly the other side of copies and blits.
        int other = draft.images.size() - 1;
        int index = dice.oneIn(4) ? other : 0;
        if (needsView(move.op)) {
            addUse(draft, move.op, view(index, move), move.draw);
        } else {
            addTransfer(draft, move.op, index, other - index);
        }
    }

    static boolean needsView(Op op) {
        return Scenario.of(op) == Scenario.SHADER || Scenario.of(op) == Scenario.RENDER;
    }

    static void addUse(Draft draft, Op op, int view, Draw draw) {
        draft.steps.add(
                Scenario.of(op) == Scenario.SHADER
                        ? Accesses.step(draft, op, view)
                        : Renderings.pass(draft, op, view, Optional.empty(), 0, draw));
    }

    /** {@code target} serves copies and blits. Nothing is added if their regions would overlap. */
    static void addTransfer(Draft draft, Op op, int image, int target) {
        switch (Scenario.of(op)) {
            case CLEAR_COLOR, CLEAR_DEPTH_STENCIL -> draft.steps.add(Transfers.clear(draft, op, image));
            case UPLOAD, DOWNLOAD -> BufferCopies.add(draft, op, image);
            case COPY -> ImageCopies.add(draft, op, image, target);
            case BLIT -> Blits.add(draft, op, image, target, Filter.NEAREST);
            default -> throw new IllegalArgumentException(op.command() + " is no transfer of a sequence");
        }
    }

    /** A view for the move, mostly from the first mip and layer so that steps meet. An equal one is used again. */
    private int view(int image, Move move) {
        Use use = requireNonNull(move.use);
        View view = Views.of(draft, image, use);
        if (!draft.dice.oneIn(3)) {
            view = view.withSubresourceRange(first(view));
        }
        int known = draft.views.indexOf(view);
        return known >= 0 ? known : draft.add(view);
    }

    private SubresourceRange first(View view) {
        Image image = draft.images.get(view.image());
        SubresourceRange range = view.subresourceRange();
        return new SubresourceRange(range.aspectMask(), 0, range.levelsIn(image), 0, view.layersIn(image));
    }
}
