package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes that remove or rearrange the attachments of a render step. */
final class AttachmentPasses {
    private AttachmentPasses() {}

    /** A step keeps any one attachment alone, or loses one, a resolve view or its input attachment. */
    static Stream<Case> fewer(Case current) {
        return edits(current, render -> {
            List<Attachment> all = Attachments.of(render);
            Render unread = render.withInputView(Optional.empty());
            Stream<Render> alone = Pass.each(all, i -> Stream.of(keeping(unread, current, List.of(i))));
            Stream<Render> without = Pass.each(
                    all,
                    gone -> all.size() == 1
                            ? Stream.empty()
                            : Stream.of(keeping(
                                    render,
                                    current,
                                    positions(all).filter(i -> i != gone).toList())));
            Stream<Render> unresolved = Pass.each(
                    all,
                    i -> all.get(i).resolveView().stream()
                            .flatMap(target -> Stream.of(all.get(i).view(), target))
                            .map(view -> replacing(
                                    render, i, all.get(i).withView(view).withResolveView(Optional.empty()))));
            return Stream.of(alone, Stream.of(unread), without, unresolved).flatMap(Function.identity());
        });
    }

    /** The load operation writes in place of draws and clears, since a fault of the attachment shows to all three. */
    static Stream<Case> clearedOnLoad(Case current) {
        return edits(
                current,
                render -> render.draw() == Draw.NONE && render.clears().isEmpty()
                        ? Stream.empty()
                        : Stream.of(render.withLoadOp(LoadOp.CLEAR)
                                .withDraw(Draw.NONE)
                                .withClears(List.of())
                                .withInputView(Optional.empty())
                                .withScissor(Optional.empty())
                                .withSkippedSamples(0)));
    }

    /** With one sample, an attachment is filled and read back by copies, whose usages it may have lost by then. */
    static Stream<Case> singleSampled(Case current) {
        boolean applies = current.steps().stream().anyMatch(Render.class::isInstance)
                && current.images().stream().anyMatch(Image::isMultisampled);
        return applies
                ? Stream.of(Usages.replace(
                        Refit.images(image -> image.withSamples(SampleCount.X1)).apply(current),
                        image -> Usages.TRANSFERS))
                : Stream.empty();
    }

    /** The layers that a lone step clears become the columns of one row. */
    static Stream<Case> clearsInOneRow(Case current) {
        if (current.steps().size() != 1
                || !(current.steps().get(0) instanceof Render render)
                || render.clears().isEmpty()
                || render.layerCount() < 2) {
            return Stream.empty();
        }
        long width = render.layerCount();
        Render row = Attachments.withClearRects(
                render.withLayerCount(1).withRenderArea(new RenderArea(0, 0, width, 1)),
                rect -> new ClearRect(new RenderArea((int) rect.baseArrayLayer(), 0, rect.layerCount(), 1), 0, 1));
        return Stream.of(
                Refit.images(image -> image.withExtent(new Extent(width, 1, 1)).withArrayLayers(1))
                        .apply(current.withStep(0, row)));
    }

    /** A cleared rectangle keeps only its last column, which may be all that another one leaves of it. */
    static Stream<Case> lastColumns(Case current) {
        return edits(
                current,
                render -> render.clears().stream()
                        .flatMap(clear -> clear.rects().stream())
                        .map(ClearRect::rect)
                        .map(wide -> Attachments.withRects(
                                render,
                                rect -> rect.equals(wide)
                                        ? rect.withX((int) (rect.x() + rect.width() - 1))
                                                .withWidth(1)
                                        : rect)));
    }

    /** Neighbouring attachments change places, or a whole attachment is loaded and stored as its stencil is. */
    static Stream<Case> rearranged(Case current) {
        return edits(current, render -> {
            List<Attachment> all = Attachments.of(render);
            Stream<Render> exchanged = IntStream.range(1, all.size()).mapToObj(i -> {
                List<Integer> order = new ArrayList<>(positions(all).toList());
                Collections.swap(order, i - 1, i);
                return keeping(render, current, order);
            });
            Stream<Render> likeStencil = Pass.each(
                    all,
                    i -> Stream.of(replacing(
                                    render,
                                    i,
                                    all.get(i)
                                            .withLoadOp(Attachments.loadOp(render, all.get(i), Aspect.STENCIL))
                                            .withStoreOp(Attachments.storeOp(render, all.get(i), Aspect.STENCIL)))
                            .withStencilLoadOp(Optional.empty())
                            .withStencilStoreOp(Optional.empty())));
            return Stream.concat(exchanged, likeStencil);
        });
    }

    private static Stream<Case> edits(Case current, Function<Render, Stream<Render>> edits) {
        return Pass.each(
                current.steps(),
                i -> current.steps().get(i) instanceof Render render
                        ? edits.apply(render)
                                .filter(edited -> !edited.equals(render))
                                .map(edited -> Subcases.pruned(current.withStep(i, edited)))
                        : Stream.empty());
    }

    private static Stream<Integer> positions(List<Attachment> all) {
        return IntStream.range(0, all.size()).boxed();
    }

    private static Render replacing(Render render, int position, Attachment attachment) {
        List<Attachment> all = new ArrayList<>(Attachments.of(render));
        all.set(position, attachment);
        return Attachments.putInto(render, all);
    }

    /** The step with the attachments at these positions, in this order, and with their clears. */
    private static Render keeping(Render render, Case subject, List<Integer> kept) {
        List<Format> formats = Attachments.formats(render, subject.views());
        List<Format> left = kept.stream().map(formats::get).toList();
        List<AttachmentClear> clears = new ArrayList<>();
        for (AttachmentClear clear : render.clears()) {
            int position = kept.indexOf(Attachments.clearedBy(clear, formats));
            if (position >= 0) {
                clears.add(clear.withColorAttachment(Attachments.colorAttachment(position, left)));
            }
        }
        return Attachments.putInto(
                        render, kept.stream().map(Attachments.of(render)::get).toList())
                .withClears(clears);
    }
}
