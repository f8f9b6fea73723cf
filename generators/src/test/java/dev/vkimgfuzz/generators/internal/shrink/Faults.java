package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.generators.internal.shrink.Fault.blit;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.buffer;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.clear;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.copy;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.formsOf;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.image;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.layout;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.render;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.shader;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.step;
import static dev.vkimgfuzz.generators.internal.shrink.Fault.view;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Faults of the kinds that drivers have had, for every kind of step and view. */
final class Faults {
    private static final Set<Op> UPLOAD = formsOf(Op.COPY_BUFFER_TO_IMAGE);
    private static final Set<Op> DOWNLOAD = formsOf(Op.COPY_IMAGE_TO_BUFFER);
    private static final Set<Op> COPY = formsOf(Op.COPY_IMAGE);
    private static final Set<Op> SAMPLED = Set.of(Op.FETCH, Op.SAMPLE);
    private static final Set<Op> STORAGE = Set.of(Op.LOAD, Op.STORE);

    static final Fault LAYOUT_SIZE =
            layout("size of a later subresource", i -> i.arrayLayers() > 1 || i.mipLevels() > 1);
    static final Fault TOO_LARGE = image("above maxResourceSize", i -> bytes(i) > 0x1p32);
    static final Fault LARGE_CUBE = image(
            "cube of 10 or more",
            i -> i.has(ImageFlag.CUBE_COMPATIBLE) && i.extent().width() >= 10);
    static final Fault DEPTH_COPY =
            copy("depth alone", COPY, (s, d) -> s.is(Aspect.DEPTH) && s.hasDepthAndStencil() && d.hasDepthAndStencil());
    static final Fault RESOLVE_LAYER = render(
            "resolve into a later layer", (r, p) -> r.resolveView().isPresent() && p.is(Aspect.COLOR) && p.layer() > 0);

    static final List<Fault> ALL = Stream.of(
                    List.of(LAYOUT_SIZE, TOO_LARGE, LARGE_CUBE, DEPTH_COPY, RESOLVE_LAYER),
                    ofCreation(),
                    ofBufferCopies(),
                    ofTransfers(),
                    ofShaders(),
                    ofAttachments())
            .flatMap(List::stream)
            .toList();

    private Faults() {}

    private static List<Fault> ofCreation() {
        return List.of(
                image(
                        "deep 8-byte 3D",
                        i -> i.is3d()
                                && texel(i.format()) == 8
                                && i.extent().depth() > i.extent().width()
                                && i.mipLevels() > 1),
                image(
                        "depth cube with mips",
                        i -> i.has(ImageFlag.CUBE_COMPATIBLE) && i.format().isDepthOrStencil() && i.mipLevels() >= 3),
                image(
                        "16-byte 1D array",
                        i -> i.imageType() == ImageType.TYPE_1D && texel(i.format()) == 16 && i.arrayLayers() >= 3),
                image(
                        "odd mutable cube",
                        i -> i.has(ImageFlag.CUBE_COMPATIBLE)
                                && i.has(ImageFlag.MUTABLE_FORMAT)
                                && i.extent().width() % 2 == 1
                                && i.mipLevels() >= 3
                                && i.arrayLayers() >= 7),
                image(
                        "multisampled 1-byte array",
                        i -> i.isMultisampled() && texel(i.format()) == 1 && i.arrayLayers() > 1),
                layout(
                        "odd 2-byte rows",
                        i -> texel(i.format()) == 2
                                && i.extent().width() % 2 == 1
                                && i.extent().width() > 1
                                && i.extent().height() > 1),
                layout(
                        "higher than wide",
                        i -> texel(i.format()) == 1
                                && i.extent().height() > i.extent().width()),
                layout(
                        "even 16-byte sides",
                        i -> texel(i.format()) == 16
                                && i.extent().width() % 2 == 0
                                && i.extent().height() % 2 == 0),
                layout("three planes", i -> i.format().aspects().size() == 3),
                step(
                        "query of a later mip",
                        Set.of(Op.GET_SUBRESOURCE_LAYOUT),
                        LayoutQuery.class,
                        (q, c) -> q.subresource().mipLevel() > 0),
                view(
                        "1D array from layer 2",
                        (v, p) -> v.viewType() == ViewType.TYPE_1D_ARRAY && p.mip() > 0 && p.layer() > 1),
                view("later cube", (v, p) -> v.viewType() == ViewType.CUBE && p.mip() > 0 && p.layer() > 0));
    }

    private static List<Fault> ofBufferCopies() {
        return List.of(
                buffer("later layers of a later mip", UPLOAD, (r, p) -> p.layers() > 1 && p.layer() > 0 && p.mip() > 0),
                buffer(
                        "padded rows across layers",
                        UPLOAD,
                        (r, p) -> p.layers() > 1 && texel(p.format()) == 4 && padded(r)),
                buffer(
                        "box in 3D",
                        UPLOAD,
                        (r, p) -> p.offset().y() > 0 && p.offset().z() > 0),
                buffer(
                        "third plane",
                        UPLOAD,
                        (r, p) -> p.is(Aspect.PLANE_2)
                                && p.image().extent().width()
                                        > p.image().extent().height()),
                buffer(
                        "padded host rows",
                        Set.of(Op.HOST_COPY_MEMORY_TO_IMAGE),
                        (r, p) ->
                                texel(p.format()) > 0 && padded(r) && p.extent().height() > 1),
                buffer(
                        "later slices",
                        DOWNLOAD,
                        (r, p) -> p.extent().depth() > 1 && p.offset().z() > 0),
                buffer(
                        "padded 8-byte rows",
                        DOWNLOAD,
                        (r, p) -> texel(p.format()) == 8
                                && padded(r)
                                && p.extent().height() > 1),
                buffer(
                        "later block",
                        DOWNLOAD,
                        (r, p) -> p.format().isCompressed() && p.offset().x() > 0 && p.layer() > 0),
                buffer(
                        "padded layers",
                        Set.of(Op.COPY_IMAGE_TO_BUFFER_2),
                        (r, p) -> texel(p.format()) > 0
                                && p.layers() > 1
                                && r.bufferImageHeight() > p.extent().height()),
                step(
                        "second region",
                        UPLOAD,
                        BufferCopy.class,
                        (copy, c) -> copy.regions().size() > 1));
    }

    private static List<Fault> ofTransfers() {
        return List.of(
                copy("slices into layers", COPY, (s, d) -> s.image().is3d() && d.layers() > 1),
                copy(
                        "stencil alone",
                        COPY,
                        (s, d) -> s.is(Aspect.STENCIL) && s.hasDepthAndStencil() && d.hasDepthAndStencil()),
                copy(
                        "multisampled to a later column",
                        COPY,
                        (s, d) -> s.image().isMultisampled()
                                && s.is(Aspect.COLOR)
                                && d.offset().x() > 0),
                copy(
                        "rows of blocks into texels",
                        COPY,
                        (s, d) -> s.format().isCompressed()
                                && !d.format().isCompressed()
                                && s.extent().height()
                                        > s.format().blockExtent().height()),
                copy(
                        "later column of a later mip",
                        Set.of(Op.COPY_IMAGE_2),
                        (s, d) -> texel(s.format()) > 0
                                && s.mip() > 0
                                && s.offset().x() > 0),
                copy(
                        "host copy of layers",
                        Set.of(Op.HOST_COPY_IMAGE_TO_IMAGE),
                        (s, d) -> s.layers() > 1 && d.layers() > 1),
                copy(
                        "layers of another format",
                        COPY,
                        (s, d) -> s.format() != d.format()
                                && s.layers() > 1
                                && d.layers() > 1
                                && s.mip() > 0
                                && d.layer() > 0),
                copy("from a later plane", COPY, (s, d) -> s.is(Aspect.PLANE_1)),
                step("within one image", COPY, ImageCopy.class, (copy, c) -> copy.srcImage() == copy.dstImage()),
                copy(
                        "resolve between later layers",
                        formsOf(Op.RESOLVE_IMAGE),
                        (s, d) -> s.layer() > 0 && d.layer() > 0),
                copy(
                        "resolve from a later row",
                        Set.of(Op.RESOLVE_IMAGE),
                        (s, d) -> s.offset().y() > 0),
                blit(
                        "mirrored into a later mip",
                        (s, d) -> d.mip() > 0
                                && s.extent().width() == -d.extent().width()
                                && Math.abs(s.extent().width()) > 1),
                blit("blit into later layers", (s, d) -> d.layers() > 1 && d.layer() > 0),
                blit(
                        "blit from a later 3D mip",
                        (s, d) -> s.image().is3d() && d.image().is3d() && s.mip() > 0),
                clear(
                        "remaining later layers",
                        Op.CLEAR_COLOR_IMAGE,
                        p -> p.remainingLayers() && p.layer() > 0 && p.mip() > 0),
                clear("three 3D mips", Op.CLEAR_COLOR_IMAGE, p -> p.image().is3d() && p.levels() >= 3),
                clear(
                        "last layer of a partial cube",
                        Op.CLEAR_COLOR_IMAGE,
                        p -> p.image().has(ImageFlag.CUBE_COMPATIBLE)
                                && p.image().arrayLayers() % 6 != 0
                                && p.layer() + p.layers() == p.image().arrayLayers()),
                clear(
                        "depth of a later layer",
                        Op.CLEAR_DEPTH_STENCIL_IMAGE,
                        p -> p.is(Aspect.DEPTH) && p.hasDepthAndStencil() && p.layer() > 0));
    }

    private static List<Fault> ofShaders() {
        return List.of(
                shader(
                        "later 1D layer",
                        SAMPLED,
                        (v, p) -> v.viewType() == ViewType.TYPE_1D && p.layer() > 0 && p.mip() > 0),
                shader(
                        "later 1D layers",
                        STORAGE,
                        (v, p) -> v.viewType() == ViewType.TYPE_1D_ARRAY && p.layer() > 0 && p.layers() > 1),
                shader(
                        "later 2D layer",
                        STORAGE,
                        (v, p) -> v.viewType() == ViewType.TYPE_2D && p.layer() > 0 && p.mip() > 0),
                shader(
                        "later 3D mips",
                        SAMPLED,
                        (v, p) -> v.viewType() == ViewType.TYPE_3D && p.mip() > 0 && p.levels() > 1),
                shader("cube between cubes", SAMPLED, (v, p) -> v.viewType() == ViewType.CUBE && p.layer() % 6 != 0),
                shader("several cubes", SAMPLED, (v, p) -> v.viewType() == ViewType.CUBE_ARRAY && p.layers() > 6),
                shader(
                        "several remaining layers",
                        SAMPLED,
                        (v, p) -> v.viewType() == ViewType.TYPE_2D_ARRAY
                                && p.remainingLayers()
                                && p.layers() > 1
                                && p.layer() > 0),
                shader(
                        "anything remaining",
                        SAMPLED,
                        (v, p) -> p.remainingLayers() || p.range().levelCount() == Uint32.REMAINING),
                shader(
                        "alpha swizzled to zero",
                        SAMPLED,
                        (v, p) -> v.viewType() == ViewType.TYPE_2D_ARRAY
                                && p.is(Aspect.COLOR)
                                && v.components().a() == Swizzle.ZERO),
                shader(
                        "seen as sRGB",
                        SAMPLED,
                        (v, p) -> v.format() == Format.R8G8B8A8_SRGB && p.format() != v.format()),
                shader("blocks of a later layer", SAMPLED, (v, p) -> v.viewsBlocksOf(p.image()) && p.layer() > 0),
                shader("view of the third plane", SAMPLED, (v, p) -> p.is(Aspect.PLANE_2)),
                shader(
                        "later multisampled layer",
                        SAMPLED,
                        (v, p) -> v.viewType() == ViewType.TYPE_2D && p.image().isMultisampled() && p.layer() > 0),
                shader(
                        "stencil of a later mip",
                        SAMPLED,
                        (v, p) -> p.is(Aspect.STENCIL) && p.hasDepthAndStencil() && p.mip() > 0),
                shader(
                        "middle mips",
                        Set.of(Op.TEXTURE_SIZE),
                        (v, p) -> v.viewType() == ViewType.TYPE_2D
                                && p.mip() > 0
                                && p.mip() + p.levels() < p.image().mipLevels()),
                shader(
                        "middle layers",
                        Set.of(Op.IMAGE_SIZE),
                        (v, p) -> v.viewType() == ViewType.TYPE_2D_ARRAY
                                && p.layer() > 0
                                && p.layer() + p.layers() < p.image().arrayLayers()),
                step("second view", SAMPLED, ShaderAccess.class, Faults::startsAfterTheFirstView));
    }

    private static List<Fault> ofAttachments() {
        return List.of(
                render(
                        "clear of a later column",
                        (r, p) -> clears(r)
                                && p.is(Aspect.COLOR)
                                && p.mip() > 0
                                && r.renderArea().x() > 0),
                render(
                        "clear of depth layers",
                        (r, p) -> clears(r)
                                && p.format().isDepthOrStencil()
                                && !p.image().is3d()
                                && r.layerCount() > 1),
                render(
                        "clear of slices",
                        (r, p) -> clears(r) && p.image().is3d() && r.layerCount() > 1 && !p.remainingLayers()),
                render(
                        "draw into a later mip and layer",
                        (r, p) -> r.draw() != Draw.NONE && p.is(Aspect.COLOR) && p.mip() > 0 && p.layer() > 0),
                render(
                        "multiview from a later layer",
                        (r, p) -> clears(r) && r.viewMask() != 0 && !p.image().is3d() && p.layer() > 0),
                render(
                        "resolve into a later mip",
                        (r, p) -> r.resolveView().isPresent() && p.is(Aspect.COLOR) && p.mip() > 0),
                render(
                        "depth resolve",
                        (r, p) -> r.resolveView().isPresent() && p.format().isDepthOrStencil() && p.layer() > 0),
                render(
                        "dynamic clear of a later row",
                        (r, p) -> r.op() == Op.DYNAMIC_RENDERING
                                && clears(r)
                                && p.layer() > 0
                                && r.renderArea().y() > 0));
    }

    /** The bytes of a texel of a plain colour format, otherwise 0. */
    private static int texel(Format format) {
        return format.isCompressed() || format.isDepthOrStencil() || format.chroma() != 0 ? 0 : format.blockSize();
    }

    private static double bytes(Image image) {
        Format format = image.format();
        return LongStream.range(0, Math.min(image.mipLevels(), Integer.SIZE))
                        .mapToDouble(mip -> image.extent()
                                .mip(mip)
                                .inBlocks(format.blockExtent())
                                .volume())
                        .sum()
                * format.blockSize()
                * image.arrayLayers()
                * image.samples().value();
    }

    private static boolean padded(BufferRegion region) {
        return region.bufferRowLength() > region.imageExtent().width();
    }

    private static boolean clears(Render render) {
        return render.loadOp() == LoadOp.CLEAR;
    }

    private static boolean startsAfterTheFirstView(ShaderAccess access, Case subject) {
        View used = subject.views().get(access.view());
        View first = subject.views().stream()
                .filter(view -> view.image() == used.image())
                .findFirst()
                .orElseThrow();
        return used.subresourceRange().baseArrayLayer()
                > first.subresourceRange().baseArrayLayer();
    }
}
