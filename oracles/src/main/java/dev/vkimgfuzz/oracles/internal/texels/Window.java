package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.function.IntConsumer;

/** The part of a box that a region addresses, counted in blocks. Its z is a layer or a depth slice. */
record Window(Texels box, Offset origin, int width, int height, int slices) {
    interface RowVisitor {
        void visit(int y, int slice);
    }

    /** {@code index} is the run's place in the box, and {@code done} the number of samples before it. */
    interface RunVisitor {
        void visit(int index, int count, int done);
    }

    static Window of(ImageState state, int image, BufferRegion region) {
        return of(
                state,
                image,
                region.imageSubresource().aspectMask().first(),
                region.imageSubresource(),
                region.imageOffset(),
                region.imageExtent());
    }

    static Window of(
            ImageState state, int image, Aspect aspect, SubresourceLayers layers, Offset offset, Extent extent) {
        Image of = state.image(image);
        Extent blocks = extent.inBlocks(of.format().blockExtent());
        long slices = of.is3d() ? blocks.depth() : layers.layersIn(of);
        return new Window(
                state.box(image, aspect, layers.mipLevel()),
                origin(of, layers, offset),
                (int) blocks.width(),
                (int) blocks.height(),
                (int) slices);
    }

    /** As many blocks, elsewhere. */
    Window movedTo(ImageState state, int image, Aspect aspect, SubresourceLayers layers, Offset offset) {
        return new Window(
                state.box(image, aspect, layers.mipLevel()),
                origin(state.image(image), layers, offset),
                width,
                height,
                slices);
    }

    private static Offset origin(Image image, SubresourceLayers layers, Offset offset) {
        Extent block = image.format().blockExtent();
        return new Offset(
                offset.x() / (int) block.width(),
                offset.y() / (int) block.height(),
                image.is3d() ? offset.z() : (int) layers.baseArrayLayer());
    }

    /** The index in the box of the first texel of a row. */
    int index(int y, int slice) {
        return index(0, y, slice);
    }

    int index(int x, int y, int slice) {
        return box.index(origin.x() + x, origin.y() + y, origin.z() + slice);
    }

    Extent extent() {
        return new Extent(width, height, slices);
    }

    void forEachRow(RowVisitor visitor) {
        for (int slice = 0; slice < slices; slice++) {
            for (int y = 0; y < height; y++) {
                visitor.visit(y, slice);
            }
        }
    }

    /** Visits the index in the box of every sample, in the order of a tight copy. */
    void forEachTexel(IntConsumer visitor) {
        forEachRow((y, slice) -> {
            for (int texel = index(y, slice), end = texel + width * box.samples(); texel < end; texel++) {
                visitor.accept(texel);
            }
        });
    }

    /** Visits the samples in the same order, as runs that lie together in the box and suit {@link TexelRuns}. */
    void forEachRun(RunVisitor visitor) {
        int rows = width == box.width() ? height : 1;
        int length = rows * width * box.samples();
        for (int slice = 0, done = 0; slice < slices; slice++) {
            for (int y = 0; y < height; y += rows, done += length) {
                for (int at = 0; at < length; at += TexelRuns.LONGEST) {
                    visitor.visit(index(y, slice) + at, Math.min(TexelRuns.LONGEST, length - at), done + at);
                }
            }
        }
    }

    /** A tight copy, which later steps do not change. */
    Texels snapshot() {
        Texels copy = new Texels(box.format(), extent(), box.samples());
        forEachRow((y, slice) -> copy.copy(copy.index(0, y, slice), box, index(y, slice), width * box.samples()));
        return copy;
    }

    /** Writes one value everywhere, in the format {@code as}. */
    void write(Format as, Interval value) {
        Texels row = new Texels(box.format(), Extent.ONE.withWidth(width), box.samples());
        row.write(0, as, value);
        for (int done = 1; done < row.count(); done *= 2) {
            row.copy(done, row, 0, Math.min(done, row.count() - done));
        }
        forEachRow((y, slice) -> box.copy(index(y, slice), row, 0, row.count()));
    }

    void forget() {
        forEachRow((y, slice) -> box.forget(index(y, slice), width * box.samples()));
    }
}
