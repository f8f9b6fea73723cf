package dev.vkimgfuzz.generators.internal.build;

import static dev.vkimgfuzz.generators.internal.build.Shapes.any;
import static dev.vkimgfuzz.generators.internal.build.Shapes.texel;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;

/** The shapes that real and planted faults need. */
final class FaultTriggers {
    private final Shapes s;

    private FaultTriggers(Shapes shapes) {
        s = shapes;
    }

    static void addTo(Shapes shapes) {
        FaultTriggers all = new FaultTriggers(shapes);
        all.realFaults();
        all.creationTriggers();
        all.bufferTriggers();
        all.transferTriggers();
        all.shaderTriggers();
        all.attachmentTriggers();
    }

    private void realFaults() {
        s.image(
                "linear with layers",
                i -> i.tiling() == Tiling.LINEAR && i.arrayLayers() > 1 && i.binding() != Binding.UNBOUND);
        s.copy(
                Op.COPY_IMAGE,
                "depth alone of D32_SFLOAT_S8_UINT",
                (src, dst, e) -> dst.format() == Format.D32_SFLOAT_S8_UINT
                        && src.format() == dst.format()
                        && src.is(Aspect.DEPTH));
        s.resolvedInto("colour resolved into a later layer", v -> v.isColor() && v.layer() > 0);
        s.image(
                "above 4 GiB with layers",
                i -> i.arrayLayers() > 1 && texel(i) * i.extent().volume() * i.arrayLayers() > 0x1p32);
    }

    private void creationTriggers() {
        s.image(
                "deep 3D mips of 8 bytes",
                i -> texel(i) == 8 && i.extent().depth() > i.extent().width() && i.mipLevels() > 1);
        s.image("a depth cube with mips", i -> isCube(i) && i.format().isDepthOrStencil() && i.mipLevels() >= 3);
        s.image(
                "1D layers of 16 bytes",
                i -> i.imageType() == ImageType.TYPE_1D && texel(i) == 16 && i.arrayLayers() >= 3);
        s.image(
                "multisampled depth layers",
                i -> i.isMultisampled() && i.format().isDepthOrStencil() && i.arrayLayers() >= 3);
        s.image("mutable 3D of 2 bytes", i -> i.is3d() && i.has(ImageFlag.MUTABLE_FORMAT) && texel(i) == 2);
        s.image("multisampled layers of 1 byte", i -> i.isMultisampled() && texel(i) == 1 && i.arrayLayers() > 1);
        s.image("cube mips of 1 byte", i -> isCube(i) && texel(i) == 1 && i.mipLevels() > 1);
        for (int bytes : List.of(1, 2, 8, 16)) {
            s.image(
                    "linear, odd and tall, of " + bytes,
                    i -> isLinear(i)
                            && texel(i) == bytes
                            && i.extent().width() % 2 == 1
                            && i.extent().height() > i.extent().width());
        }
        s.image(
                "linear and even, of 16",
                i -> isLinear(i)
                        && texel(i) == 16
                        && i.extent().width() % 2 + i.extent().height() % 2 == 0);
        s.image("linear NV12", i -> isLinear(i) && i.format() == Format.G8_B8R8_2PLANE_420_UNORM);
        s.view(
                "a 1D array from a later mip and layer",
                v -> v.is(ViewType.TYPE_1D_ARRAY) && v.mip() > 0 && v.layer() > 1);
        s.view("a cube from a later mip and layer", v -> v.is(ViewType.CUBE) && v.mip() > 0 && v.layer() > 0);
    }

    private void bufferTriggers() {
        Op up = Op.COPY_BUFFER_TO_IMAGE;
        Op down = Op.COPY_IMAGE_TO_BUFFER;
        s.buffer(up, "later layers of a later mip", (r, i) -> i.layers() > 1 && i.layer() > 0 && i.mip() > 0);
        s.buffer(up, "padded layers of 4 bytes", (r, i) -> i.layers() > 1 && padsRows(r) && texel(i.image()) == 4);
        s.buffer(
                up,
                "a box at y and z",
                (r, i) -> i.offset().y() > 0 && i.offset().z() > 0);
        s.buffer(
                up,
                "a wide third plane",
                (r, i) -> i.is(Aspect.PLANE_2)
                        && i.image().extent().width() > i.image().extent().height());
        s.buffer(
                down,
                "later slices",
                (r, i) -> r.imageExtent().depth() > 1 && i.offset().z() > 0);
        s.buffer(
                down,
                "padded rows of 8 bytes",
                (r, i) -> padsRows(r) && r.imageExtent().height() > 1 && texel(i.image()) == 8);
        s.buffer(
                down,
                "later blocks of a later layer",
                (r, i) -> i.format().isCompressed() && i.offset().x() > 0 && i.layer() > 0);
        s.buffer(
                Op.COPY_IMAGE_TO_BUFFER_2,
                "padded layers",
                (r, i) -> i.layers() > 1
                        && r.bufferImageHeight() > r.imageExtent().height()
                        && texel(i.image()) > 0);
        s.buffer(
                Op.HOST_COPY_MEMORY_TO_IMAGE,
                "padded host rows",
                (r, i) -> padsRows(r) && r.imageExtent().height() > 1 && texel(i.image()) > 0);
        s.buffer(
                Op.HOST_COPY_IMAGE_TO_MEMORY,
                "a later mip and layer to the host",
                (r, i) -> i.mip() > 0 && i.layer() > 0);
    }

    private void transferTriggers() {
        Op copy = Op.COPY_IMAGE;
        s.copy(
                copy,
                "slices to layers",
                (src, dst, e) -> src.image().is3d() && !dst.image().is3d() && e.depth() > 1);
        s.copy(copy, "stencil alone", (src, dst, e) -> src.format().hasDepth() && src.is(Aspect.STENCIL));
        s.copy(
                copy,
                "samples to an offset",
                (src, dst, e) -> src.image().isMultisampled()
                        && texel(src.image()) > 0
                        && src.format() == dst.format()
                        && dst.offset().x() > 0);
        s.copy(
                copy,
                "rows of blocks to texels",
                (src, dst, e) -> src.format().blockExtent().height() == 4
                        && !dst.format().isCompressed()
                        && e.height() > 4);
        s.copy(
                Op.COPY_IMAGE_2,
                "an offset in a later mip",
                (src, dst, e) -> src.offset().x() > 0 && src.mip() > 0 && texel(src.image()) > 0);
        s.copy(
                Op.HOST_COPY_IMAGE_TO_IMAGE,
                "layers on the host",
                (src, dst, e) -> src.layers() > 1 && src.image().imageType() == ImageType.TYPE_2D);
        s.copy(Op.RESOLVE_IMAGE, "a resolve between later layers", (src, dst, e) -> src.layer() > 0 && dst.layer() > 0);
        s.copy(
                Op.RESOLVE_IMAGE,
                "a resolve from a later row",
                (src, dst, e) -> src.offset().y() > 0);
        s.step(
                "a mirrored blit into a later mip",
                Blit.class,
                (c, b) -> b.filter() == Filter.NEAREST
                        && any(
                                b.regions(),
                                r -> r.dstSubresource().mipLevel() > 0
                                        && Math.abs(width(r.dstOffsets())) > 1
                                        && width(r.dstOffsets()) == -width(r.srcOffsets())));
        s.step(
                "a blit into later layers",
                Blit.class,
                (c, b) -> any(
                        b.regions(),
                        r -> r.dstSubresource().baseArrayLayer() > 0
                                && r.dstSubresource().layersIn(c.images().get(b.dstImage())) > 1));
        s.step(
                "a 3D blit from a later mip",
                Blit.class,
                (c, b) -> c.images().stream().allMatch(Image::is3d)
                        && any(b.regions(), r -> r.srcSubresource().mipLevel() > 0));
        s.cleared(
                "REMAINING from a later layer and mip",
                (r, i) -> texel(i) > 0
                        && r.layerCount() == Uint32.REMAINING
                        && r.baseArrayLayer() > 0
                        && r.baseMipLevel() > 0);
        s.cleared("three 3D mips", (r, i) -> texel(i) > 0 && i.is3d() && r.levelsIn(i) >= 3);
        s.cleared(
                "depth alone of a later layer",
                (r, i) -> r.aspectMask().is(Aspect.DEPTH) && i.format().hasStencil() && r.baseArrayLayer() > 0);
        s.cleared(
                "the last layer of a partial cube",
                (r, i) -> texel(i) > 0
                        && isCube(i)
                        && i.arrayLayers() % 6 != 0
                        && r.baseArrayLayer() + r.layersIn(i) == i.arrayLayers());
    }

    private void shaderTriggers() {
        s.sampled("1D of a later layer and mip", v -> v.is(ViewType.TYPE_1D) && v.layer() > 0 && v.mip() > 0);
        s.sampled("later 3D mips", v -> v.is(ViewType.TYPE_3D) && v.levels() > 1 && v.mip() > 0);
        s.sampled("a cube at an odd layer", v -> v.is(ViewType.CUBE) && v.layer() % 6 != 0);
        s.sampled("several cubes", v -> v.is(ViewType.CUBE_ARRAY) && v.layers() >= 12);
        s.sampled(
                "later REMAINING layers",
                v -> v.is(ViewType.TYPE_2D_ARRAY)
                        && v.layer() > 0
                        && v.layers() > 1
                        && v.view().subresourceRange().layerCount() == Uint32.REMAINING);
        s.sampled(
                "alpha ZERO",
                v -> v.is(ViewType.TYPE_2D_ARRAY)
                        && v.isColor()
                        && v.view().components().a() == Swizzle.ZERO);
        s.sampled(
                "reinterpreted as sRGB",
                v -> v.view().format() == Format.R8G8B8A8_SRGB && v.image().format() != Format.R8G8B8A8_SRGB);
        s.sampled("blocks of a later layer", v -> v.view().viewsBlocksOf(v.image()) && v.layer() > 0);
        s.sampled("the third plane", v -> v.view().aspects().is(Aspect.PLANE_2));
        s.sampled(
                "samples of a later layer",
                v -> v.is(ViewType.TYPE_2D) && v.image().isMultisampled() && v.layer() > 0);
        s.sampled(
                "stencil of a later mip",
                v -> v.view().aspects().is(Aspect.STENCIL) && v.image().format().hasDepth() && v.mip() > 0);
        s.sampled(
                "inner mips",
                v -> v.is(ViewType.TYPE_2D)
                        && v.mip() > 0
                        && v.mip() + v.levels() < v.image().mipLevels());
        s.storage("later 1D layers", v -> v.is(ViewType.TYPE_1D_ARRAY) && v.layers() > 1 && v.layer() > 0);
        s.storage(
                "2D of a later layer and mip",
                v -> v.is(ViewType.TYPE_2D) && !v.image().is3d() && v.layer() > 0 && v.mip() > 0);
        s.step("the size of inner layers", ShaderAccess.class, (c, a) -> {
            Shapes.Seen v = Shapes.Seen.of(c, a.view());
            return a.op() == Op.IMAGE_SIZE
                    && v.is(ViewType.TYPE_2D_ARRAY)
                    && v.layer() > 0
                    && v.layer() + v.layers() < v.image().arrayLayers();
        });
        s.step(
                "a second view from a later layer",
                ShaderAccess.class,
                (c, a) -> a.op() == Op.FETCH
                        && Shapes.Seen.of(c, a.view()).layer()
                                > Shapes.Seen.of(c, 0).layer());
    }

    private void attachmentTriggers() {
        s.loadCleared(
                "an area at x in a later mip",
                (r, v) -> v.isColor() && v.mip() > 0 && r.renderArea().x() > 0);
        s.loadCleared("depth layers", (r, v) -> !v.isColor() && r.layerCount() > 1);
        s.loadCleared(
                "counted slices",
                (r, v) -> v.image().is3d()
                        && r.layerCount() > 1
                        && v.view().subresourceRange().layerCount() != Uint32.REMAINING);
        s.loadCleared(
                "views from a later layer",
                (r, v) -> r.viewMask() != 0 && !v.image().is3d() && v.layer() > 0);
        s.loadCleared(
                "an area at y in a later layer",
                (r, v) -> r.op() == Op.DYNAMIC_RENDERING
                        && v.layer() > 0
                        && r.renderArea().y() > 0);
        s.rendered(
                "a draw into a later mip and layer",
                (r, v) -> r.draw() != Draw.NONE && v.isColor() && v.mip() > 0 && v.layer() > 0);
        s.resolvedInto(
                "colour resolved into a later mip",
                v -> v.isColor() && !v.image().is3d() && v.mip() > 0);
        s.resolvedInto("depth resolved into a later layer", v -> !v.isColor() && v.layer() > 0);
    }

    private static boolean isCube(Image image) {
        return image.has(ImageFlag.CUBE_COMPATIBLE);
    }

    private static boolean isLinear(Image image) {
        return image.tiling() == Tiling.LINEAR;
    }

    private static boolean padsRows(BufferRegion region) {
        return region.bufferRowLength() > region.imageExtent().width();
    }

    private static int width(List<Offset> corners) {
        return corners.get(1).x() - corners.get(0).x();
    }
}
