package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.generators.internal.shrink.Span.Kind;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Reads everything that addresses part of an image as a {@link Box}, edits it and writes it back. What two boxes share,
 * such as the extent of a copy, becomes the lesser of the two.
 */
final class Boxes implements Step.Visitor<Step> {
    private final Case from;
    private final List<Image> to;
    private final UnaryOperator<Box> edit;

    private Boxes(Case from, List<Image> to, UnaryOperator<Box> edit) {
        this.from = from;
        this.to = to;
        this.edit = edit;
    }

    static Case map(Case subject, UnaryOperator<Box> edit) {
        return map(subject, subject.images(), edit);
    }

    /** Also replaces the images, so that the slices of a 3D image can become the layers of a 2D one. */
    static Case map(Case subject, List<Image> images, UnaryOperator<Box> edit) {
        Boxes boxes = new Boxes(subject, images, edit);
        return new Case(
                images,
                subject.views().stream().map(boxes::view).toList(),
                subject.steps().stream().map(step -> step.accept(boxes)).toList(),
                subject.disabledFeatures(),
                subject.before());
    }

    static List<Box> of(Case subject) {
        List<Box> boxes = new ArrayList<>();
        map(subject, box -> {
            boxes.add(box);
            return box;
        });
        return boxes;
    }

    private View view(View view) {
        Image old = from.imageOf(view);
        Box read = read(
                view.image(),
                view.subresourceRange(),
                !old.is3d() || view.viewType().isFlat());
        if (old.is3d() && view.slices().isPresent()) {
            Slices slices = view.slices().get();
            read = read.withZ(Span.counted(
                    slices.sliceOffset(), slices.sliceCount(), read.room(old).depth()));
        }
        Box box = edit.apply(read.withZ(layersOf(view.viewType(), read.z())));
        Image image = to.get(view.image());
        boolean layered = !image.is3d() || view.viewType().isFlat();
        Span z = layersOf(view.viewType(), box.z());
        Optional<Slices> slices = view.slices()
                .filter(any -> !layered)
                .map(any -> new Slices(z.statedBase(box.room(image).depth()), z.statedCount()));
        return view.withSubresourceRange(range(view.subresourceRange(), box.withZ(z), layered))
                .withSlices(slices);
    }

    private static Span layersOf(ViewType type, Span z) {
        return switch (type) {
            case TYPE_1D, TYPE_2D -> z.withCount(1);
            case CUBE -> z.withCount(6);
            case CUBE_ARRAY -> z.withCount(Math.max(6, z.count() / 6 * 6));
            default -> z;
        };
    }

    @Override
    public Step layoutQuery(LayoutQuery query) {
        Subresource at = query.subresource();
        SubresourceRange range =
                range(query.image(), new SubresourceRange(at.aspectMask(), at.mipLevel(), 1, at.arrayLayer(), 1));
        return query.withSubresource(new Subresource(range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer()));
    }

    @Override
    public Step bufferCopy(BufferCopy copy) {
        return copy.withRegions(
                copy.regions().stream().map(r -> region(copy, r)).toList());
    }

    @Override
    public Step imageCopy(ImageCopy copy) {
        return copy.withRegions(
                copy.regions().stream().map(r -> region(copy, r)).toList());
    }

    @Override
    public Step blit(Blit blit) {
        return blit.withRegions(
                blit.regions().stream().map(r -> region(blit, r)).toList());
    }

    @Override
    public Step clear(Clear clear) {
        return clear.withRanges(
                clear.ranges().stream().map(r -> range(clear.image(), r)).toList());
    }

    @Override
    public Step shaderAccess(ShaderAccess access) {
        return access;
    }

    @Override
    public Step render(Render render) {
        return Attachments.withRects(
                render.withRenderArea(area(render, render.renderArea())), rect -> area(render, rect));
    }

    @Override
    public Step imageBarrier(ImageBarrier barrier) {
        return barrier.withSubresourceRange(range(barrier.image(), barrier.subresourceRange()));
    }

    @Override
    public Step commandBuffer(CommandBuffer buffer) {
        return buffer;
    }

    @Override
    public Step sparseBind(SparseBind bind) {
        return bind.withRegions(
                bind.regions().stream().map(r -> region(bind, r)).toList());
    }

    private SparseRegion region(SparseBind bind, SparseRegion region) {
        Subresource at = region.subresource();
        SubresourceLayers old = new SubresourceLayers(at.aspectMask(), at.mipLevel(), at.arrayLayer(), 1);
        Box box = edit.apply(read(bind.image(), old, region.offset(), region.extent()));
        SubresourceLayers layers = layers(box, old);
        return new SparseRegion(
                new Subresource(layers.aspectMask(), layers.mipLevel(), layers.baseArrayLayer()),
                offset(box),
                extent(box),
                region.memory());
    }

    private SubresourceRange range(int image, SubresourceRange range) {
        return range(
                range,
                edit.apply(read(image, range, !from.images().get(image).is3d())),
                !to.get(image).is3d());
    }

    private Box read(int index, SubresourceRange range, boolean layered) {
        Image image = from.images().get(index);
        Span levels = Span.counted(range.baseMipLevel(), range.levelCount(), image.mipLevels());
        Box box = new Box(index, range.aspectMask(), levels, Span.whole(1), Span.whole(1), Span.whole(1));
        long depth = box.room(image).depth();
        return box.withZ(layered ? Span.counted(range.baseArrayLayer(), range.layerCount(), depth) : Span.whole(depth));
    }

    private SubresourceRange range(SubresourceRange old, Box box, boolean layered) {
        Image image = to.get(box.image());
        SubresourceLayers layers = layers(box, layered, old.layerCount());
        return new SubresourceRange(
                box.aspects(),
                box.levels().statedBase(image.mipLevels()),
                box.levels().statedCount(),
                layers.baseArrayLayer(),
                layers.layerCount());
    }

    private SubresourceLayers layers(Box box, boolean layered, long oldCount) {
        Span z = layered ? box.z() : Span.counted(0, oldCount == Uint32.REMAINING ? oldCount : 1, 1);
        long total = layered ? box.room(to.get(box.image())).depth() : 1;
        return new SubresourceLayers(box.aspects(), box.levels().base(), z.statedBase(total), z.statedCount());
    }

    private SubresourceLayers layers(Box box, SubresourceLayers old) {
        return layers(box, !is3d(box), old.layerCount());
    }

    private Box read(int index, SubresourceLayers layers, Offset offset, Extent extent) {
        Image image = from.images().get(index);
        Span z = image.is3d()
                ? Span.of(offset.z(), extent.depth())
                : Span.counted(layers.baseArrayLayer(), layers.layerCount(), image.arrayLayers());
        return new Box(
                index,
                layers.aspectMask(),
                Span.of(layers.mipLevel(), 1),
                Span.of(offset.x(), extent.width()),
                Span.of(offset.y(), extent.height()),
                z);
    }

    private boolean is3d(Box box) {
        return to.get(box.image()).is3d();
    }

    private Offset offset(Box box) {
        return new Offset(
                (int) box.x().base(),
                (int) box.y().base(),
                is3d(box) ? (int) box.z().base() : 0);
    }

    private Extent extent(Box box) {
        return new Extent(box.x().count(), box.y().count(), is3d(box) ? box.z().count() : 1);
    }

    private BufferRegion region(BufferCopy copy, BufferRegion region) {
        Box box = edit.apply(read(copy.image(), region.imageSubresource(), region.imageOffset(), region.imageExtent()));
        return region.withImageSubresource(layers(box, region.imageSubresource()))
                .withImageOffset(offset(box))
                .withImageExtent(extent(box));
    }

    private ImageRegion region(ImageCopy copy, ImageRegion region) {
        Extent srcBlock = to.get(copy.srcImage()).format().blockExtent();
        Extent dstBlock = to.get(copy.dstImage()).format().blockExtent();
        Extent blocks = region.extent().inBlocks(srcBlock);
        // The least that the destination needs, as its last block may be partial.
        Extent written = srcBlock.equals(dstBlock)
                ? region.extent()
                : new Extent(
                        (blocks.width() - 1) * dstBlock.width() + 1,
                        (blocks.height() - 1) * dstBlock.height() + 1,
                        blocks.depth());
        Box src = read(copy.srcImage(), region.srcSubresource(), region.srcOffset(), region.extent());
        Box dst = read(copy.dstImage(), region.dstSubresource(), region.dstOffset(), written);
        long slices = Math.min(src.z().count(), dst.z().count());
        src = edit.apply(src.withZ(src.z().atMost(slices)));
        dst = edit.apply(dst.withZ(dst.z().atMost(slices)));
        slices = Math.min(src.z().count(), dst.z().count());
        Extent extent = new Extent(
                Math.min(src.x().count(), dst.x().blocks(dstBlock.width()) * srcBlock.width()),
                Math.min(src.y().count(), dst.y().blocks(dstBlock.height()) * srcBlock.height()),
                is3d(src) || is3d(dst) ? slices : 1);
        return new ImageRegion(
                layers(src.withZ(src.z().atMost(slices)), region.srcSubresource()),
                offset(src),
                layers(dst.withZ(dst.z().atMost(slices)), region.dstSubresource()),
                offset(dst),
                extent);
    }

    private BlitRegion region(Blit blit, BlitRegion region) {
        Box src = edit.apply(read(blit.srcImage(), region.srcSubresource(), Corners.of(region.srcOffsets())));
        Box dst = edit.apply(read(blit.dstImage(), region.dstSubresource(), Corners.of(region.dstOffsets())));
        long layers =
                is3d(src) || is3d(dst) ? 1 : Math.min(src.z().count(), dst.z().count());
        return new BlitRegion(
                layers(src.withZ(src.z().atMost(layers)), region.srcSubresource()),
                corners(src),
                layers(dst.withZ(dst.z().atMost(layers)), region.dstSubresource()),
                corners(dst));
    }

    private Box read(int image, SubresourceLayers layers, Corners corners) {
        Box box = read(image, layers, corners.offset(), corners.extent());
        return box.withSpans(
                mirrored(box.x(), corners.mirrorX()),
                mirrored(box.y(), corners.mirrorY()),
                mirrored(box.z(), corners.mirrorZ()));
    }

    private static Span mirrored(Span span, boolean mirror) {
        return mirror ? new Span(span.base(), span.count(), Kind.MIRRORED) : span;
    }

    private List<Offset> corners(Box box) {
        boolean hasRows = to.get(box.image()).imageType() != ImageType.TYPE_1D;
        return new Corners(
                        offset(box),
                        extent(box),
                        box.x().kind() == Kind.MIRRORED,
                        hasRows && box.y().kind() == Kind.MIRRORED,
                        is3d(box) && box.z().kind() == Kind.MIRRORED)
                .list();
    }

    private RenderArea area(Render render, RenderArea old) {
        return render.views().stream()
                .map(from.views()::get)
                .map(view -> area(view, old))
                .reduce((a, b) -> new RenderArea(
                        Math.min(a.x(), b.x()),
                        Math.min(a.y(), b.y()),
                        Math.min(a.width(), b.width()),
                        Math.min(a.height(), b.height())))
                .orElseThrow();
    }

    /** An attachment that views blocks as texels counts its area in blocks. */
    private RenderArea area(View view, RenderArea area) {
        Extent block = from.imageOf(view).format().blockExtent();
        Span x = Span.of(area.x() * block.width(), (area.width() - 1) * block.width() + 1);
        Span y = Span.of(area.y() * block.height(), (area.height() - 1) * block.height() + 1);
        Box box = edit.apply(new Box(
                view.image(), view.aspects(), Span.of(view.subresourceRange().baseMipLevel(), 1), x, y, Span.whole(1)));
        return new RenderArea(
                (int) (box.x().base() / block.width()),
                (int) (box.y().base() / block.height()),
                box.x().blocks(block.width()),
                box.y().blocks(block.height()));
    }
}
