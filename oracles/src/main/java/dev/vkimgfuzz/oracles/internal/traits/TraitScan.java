package dev.vkimgfuzz.oracles.internal.traits;

import static dev.vkimgfuzz.oracles.internal.traits.Trait.*;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.Arrays;
import java.util.List;

/** One walk over a case that collects its traits. It runs on every case, so it works on bits. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
final class TraitScan {
    private static final double LARGE_TEXELS = 1 << 20;
    private static final int ATTACHMENTS = Flags.of(
                    Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT, Usage.INPUT_ATTACHMENT)
            .bits();
    private static final int DEPTH_AND_STENCIL =
            Flags.of(Aspect.DEPTH, Aspect.STENCIL).bits();
    private static final int LATER_PLANES = Flags.of(
                    Aspect.PLANE_1, Aspect.PLANE_2, Aspect.MEMORY_PLANE_1, Aspect.MEMORY_PLANE_2, Aspect.MEMORY_PLANE_3)
            .bits();
    private static final Trait[] BY_FLAG_BIT = new Trait[Integer.SIZE];

    static {
        Arrays.fill(BY_FLAG_BIT, RARE_FLAG);
        for (ImageFlag flag : ImageFlag.values()) {
            BY_FLAG_BIT[Integer.numberOfTrailingZeros(flag.value())] = traitOf(flag);
        }
    }

    private long low;
    private long high;

    private TraitScan() {}

    static Traits of(Case subject) {
        TraitScan scan = new TraitScan();
        for (Image image : subject.images()) {
            scan.image(image);
        }
        long viewed = 0;
        for (View view : subject.views()) {
            scan.view(view, subject.imageOf(view));
            scan.add(SEVERAL_VIEWS, (viewed & (1L << view.image())) != 0);
            viewed |= 1L << view.image();
        }
        for (Step step : subject.steps()) {
            scan.step(step, subject);
        }
        scan.add(SEVERAL_STEPS, subject.steps().size() > 1);
        scan.add(DISABLED_FEATURES, !subject.disabledFeatures().isEmpty());
        scan.add(HISTORY, !subject.before().isEmpty());
        return new Traits(scan.low, scan.high);
    }

    private static Trait traitOf(ImageFlag flag) {
        return switch (flag) {
            case SPARSE_BINDING, SPARSE_ALIASED -> SPARSE;
            case SPARSE_RESIDENCY -> SPARSE_RESIDENCY;
            case MUTABLE_FORMAT -> MUTABLE;
            case CUBE_COMPATIBLE -> CUBE_COMPATIBLE;
            case ARRAY_2D_COMPATIBLE -> ARRAY_COMPATIBLE;
            case VIEW_2D_COMPATIBLE -> FLAT_VIEW_COMPATIBLE;
            case BLOCK_TEXEL_VIEW_COMPATIBLE -> BLOCK_TEXEL_COMPATIBLE;
            case EXTENDED_USAGE -> EXTENDED_USAGE;
            case DISJOINT -> DISJOINT;
            case ALIAS -> ALIAS;
            case PROTECTED -> PROTECTED;
            default -> RARE_FLAG;
        };
    }

    private void add(Trait trait, boolean present) {
        long bit = present ? 1L << trait.ordinal() : 0;
        if (trait.ordinal() < Long.SIZE) {
            low |= bit;
        } else {
            high |= bit;
        }
    }

    private void format(Format format) {
        Traits traits = FormatTraits.of(format);
        low |= traits.low();
        high |= traits.high();
    }

    private void image(Image image) {
        format(image.format());
        add(ONE_D, image.imageType() == ImageType.TYPE_1D);
        add(TWO_D, image.imageType() == ImageType.TYPE_2D);
        add(THREE_D, image.is3d());
        add(COLOR, FormatTraits.isPlainColor(image.format()));
        add(LINEAR, image.tiling() == Tiling.LINEAR);
        add(DRM, image.tiling() == Tiling.DRM_FORMAT_MODIFIER);
        add(MULTISAMPLED, image.isMultisampled());
        add(ARRAY, image.arrayLayers() > 1);
        add(MIPS, image.mipLevels() > 1);
        for (int bits = image.flags().bits(); bits != 0; bits &= bits - 1) {
            add(BY_FLAG_BIT[Integer.numberOfTrailingZeros(bits)], true);
        }
        add(CONCURRENT, image.sharingMode() == SharingMode.CONCURRENT);
        add(PREINITIALIZED, image.initialLayout() == Layout.PREINITIALIZED);
        add(FORMAT_LIST, !image.viewFormats().isEmpty());
        add(STENCIL_USAGE, image.stencilUsage().isPresent());
        add(SHADING_RATE, image.has(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT));
        add(DENSITY_MAP, image.has(Usage.FRAGMENT_DENSITY_MAP));
        add(FEEDBACK_LOOP, image.has(Usage.ATTACHMENT_FEEDBACK_LOOP));
        add(COMPRESSION_CONTROL, image.compression().isPresent());
        add(EXTERNAL, !image.handleTypes().isEmpty() || image.externalFormat() != 0);
        add(MIN_ALIGNMENT, image.binding() == Binding.MINIMALLY_ALIGNED);
        add(STORAGE_USAGE, image.has(Usage.STORAGE));
        add(ATTACHMENT_USAGE, (image.usage().bits() & ATTACHMENTS) != 0);
        add(HOST_USAGE, image.has(Usage.HOST_TRANSFER));
        size(image.extent(), image.format().blockExtent());
        add(LARGE, image.extent().volume() * image.arrayLayers() >= LARGE_TEXELS);
    }

    private void size(Extent extent, Extent block) {
        add(WIDE, extent.width() > 1);
        add(TALL, extent.height() > 1);
        add(DEEP, extent.depth() > 1);
        add(
                NON_POWER_OF_TWO,
                Long.bitCount(extent.width()) > 1
                        || Long.bitCount(extent.height()) > 1
                        || Long.bitCount(extent.depth()) > 1);
        add(
                PARTIAL_BLOCK,
                block.width() > 1 && (extent.width() % block.width() != 0 || extent.height() % block.height() != 0));
    }

    private void view(View view, Image image) {
        ViewType type = view.viewType();
        add(ARRAY_VIEW, type.isArray() && !type.isCube());
        add(CUBE_VIEW, type == ViewType.CUBE);
        add(CUBE_ARRAY_VIEW, type == ViewType.CUBE_ARRAY);
        add(ONE_D_VIEW, type == ViewType.TYPE_1D);
        add(THREE_D_VIEW, type == ViewType.TYPE_3D);
        if (view.format() != image.format()) {
            format(view.format());
            boolean plane = image.format().isMultiPlanar() && !view.format().isMultiPlanar();
            add(plane ? PLANE_VIEW : view.viewsBlocksOf(image) ? BLOCK_TEXEL_VIEW : REINTERPRETED, true);
        }
        add(SLICE_VIEW, view.viewsSlicesOf(image));
        add(SLICED, view.slices().isPresent());
        add(REMAINING, view.slices().isPresent() && view.slices().get().sliceCount() == Uint32.REMAINING);
        add(SWIZZLE, !view.components().equals(Components.IDENTITY));
        add(CONVERSION, view.ycbcrConversion().isPresent());
        add(VIEW_USAGE, view.usage().isPresent());
        add(DECODE_MODE, view.decodeMode().isPresent());
        add(MIN_LOD, view.minLod().isPresent());
        add(RARE_FLAG, !view.flags().isEmpty());
        range(view.subresourceRange(), view.layersIn(image), image);
    }

    private void range(SubresourceRange range, long layers, Image image) {
        start(range.aspectMask(), range.baseMipLevel(), range.baseArrayLayer(), image);
        add(SEVERAL_LAYERS, layers > 1);
        add(SEVERAL_LEVELS, range.levelsIn(image) > 1);
        add(REMAINING, range.levelCount() == Uint32.REMAINING || range.layerCount() == Uint32.REMAINING);
    }

    private void start(Flags<Aspect> aspects, long mip, long layer, Image image) {
        add(BASE_MIP, mip > 0);
        add(BASE_LAYER, layer > 0);
        add(LATER_PLANE, (aspects.bits() & LATER_PLANES) != 0);
        if (image.format().aspectMask().bits() == DEPTH_AND_STENCIL && aspects.size() == 1) {
            add(DEPTH_ASPECT, aspects.is(Aspect.DEPTH));
            add(STENCIL_ASPECT, aspects.is(Aspect.STENCIL));
        }
    }

    private void layers(SubresourceLayers layers, Offset offset, Image image) {
        start(layers.aspectMask(), layers.mipLevel(), layers.baseArrayLayer(), image);
        add(SEVERAL_LAYERS, layers.layersIn(image) > 1);
        add(REMAINING, layers.layerCount() == Uint32.REMAINING);
        add(X_OFFSET, offset.x() != 0);
        add(Y_OFFSET, offset.y() != 0);
        add(Z_OFFSET, offset.z() != 0);
    }

    private void box(SubresourceLayers layers, Offset offset, Extent extent, Image image) {
        layers(layers, offset, image);
        Extent whole = layers.extentIn(image);
        add(
                PARTIAL_BOX,
                extent.width() < whole.width() || extent.height() < whole.height() || extent.depth() < whole.depth());
    }

    private void step(Step step, Case subject) {
        add(VERSION_2, step.op().isVersion2());
        add(HOST_COPY, step.op().isHostCopy());
        if (step instanceof ShaderAccess access
                && !subject.views().get(access.view()).viewType().isCube()) {
            add(FETCH, step.op() == Op.FETCH);
            add(SAMPLE, step.op() == Op.SAMPLE);
        }
        List<Image> images = subject.images();
        if (step instanceof LayoutQuery query) {
            Subresource at = query.subresource();
            start(at.aspectMask(), at.mipLevel(), at.arrayLayer(), images.get(query.image()));
        } else if (step instanceof BufferCopy copy) {
            bufferCopy(copy, images.get(copy.image()));
        } else if (step instanceof ImageCopy copy) {
            imageCopy(copy, images.get(copy.srcImage()), images.get(copy.dstImage()));
        } else if (step instanceof Blit blit) {
            blit(blit, images.get(blit.srcImage()), images.get(blit.dstImage()));
        } else if (step instanceof Clear clear) {
            Image image = images.get(clear.image());
            for (SubresourceRange range : clear.ranges()) {
                range(range, range.layersIn(image), image);
            }
            add(SEVERAL_REGIONS, clear.ranges().size() > 1);
            clearValue(clear.value());
        } else if (step instanceof Render render) {
            View view = subject.views().get(render.view());
            for (int attachment : render.views()) {
                View one = subject.views().get(attachment);
                add(
                        SPARE_LAYERS,
                        one.layersIn(subject.imageOf(one))
                                > Math.max(render.layerCount(), Long.bitCount(render.viewMask())));
            }
            render(
                    render,
                    subject.imageOf(view).extent().mip(view.subresourceRange().baseMipLevel()));
        }
    }

    private void bufferCopy(BufferCopy copy, Image image) {
        add(SEVERAL_REGIONS, copy.regions().size() > 1);
        for (BufferRegion region : copy.regions()) {
            box(region.imageSubresource(), region.imageOffset(), region.imageExtent(), image);
            add(ROW_LENGTH, region.bufferRowLength() != 0);
            add(IMAGE_HEIGHT, region.bufferImageHeight() != 0);
            add(BUFFER_OFFSET, region.bufferOffset() != 0);
        }
    }

    private void imageCopy(ImageCopy copy, Image src, Image dst) {
        pair(copy.srcImage() == copy.dstImage(), src, dst, copy.regions().size());
        for (ImageRegion region : copy.regions()) {
            box(region.srcSubresource(), region.srcOffset(), region.extent(), src);
            destination(region.dstSubresource(), region.dstOffset());
            // The extent counts texels of the source, which says little about a destination with other blocks.
            if (src.format().blockExtent().equals(dst.format().blockExtent()) && src.is3d() == dst.is3d()) {
                box(region.dstSubresource(), region.dstOffset(), region.extent(), dst);
            } else {
                layers(region.dstSubresource(), region.dstOffset(), dst);
            }
        }
    }

    private void blit(Blit blit, Image src, Image dst) {
        pair(blit.srcImage() == blit.dstImage(), src, dst, blit.regions().size());
        add(LINEAR_FILTER, blit.filter() == Filter.LINEAR);
        for (BlitRegion region : blit.regions()) {
            destination(region.dstSubresource(), least(region.dstOffsets()));
            Extent from = corners(region.srcSubresource(), region.srcOffsets(), src);
            add(SCALED, !from.equals(corners(region.dstSubresource(), region.dstOffsets(), dst)));
        }
    }

    private Extent corners(SubresourceLayers layers, List<Offset> corners, Image image) {
        Offset a = corners.get(0);
        Offset b = corners.get(1);
        add(MIRRORED, a.x() > b.x() || a.y() > b.y() || a.z() > b.z());
        Extent extent = new Extent(
                Math.abs((long) a.x() - b.x()), Math.abs((long) a.y() - b.y()), Math.abs((long) a.z() - b.z()));
        box(layers, least(corners), extent, image);
        return extent;
    }

    private static Offset least(List<Offset> corners) {
        Offset a = corners.get(0);
        Offset b = corners.get(1);
        return new Offset(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z()));
    }

    private void destination(SubresourceLayers layers, Offset offset) {
        add(DESTINATION, layers.mipLevel() > 0 || layers.baseArrayLayer() > 0 || !offset.equals(Offset.ZERO));
    }

    private void pair(boolean same, Image src, Image dst, int regions) {
        add(SAME_IMAGE, same);
        add(DIFFERENT_FORMATS, src.format() != dst.format());
        add(SEVERAL_REGIONS, regions > 1);
    }

    private void render(Render render, Extent whole) {
        RenderArea area = render.renderArea();
        add(DYNAMIC_RENDERING, render.op() == Op.DYNAMIC_RENDERING);
        add(X_OFFSET, area.x() != 0);
        add(Y_OFFSET, area.y() != 0);
        add(PARTIAL_BOX, area.width() < whole.width() || area.height() < whole.height());
        add(LAYERED, render.layerCount() > 1);
        add(MULTIVIEW, render.viewMask() != 0);
        add(DRAW, render.draw() != Draw.NONE);
        add(LOAD_CLEAR, render.loadOp() == LoadOp.CLEAR);
        add(RESOLVE_ATTACHMENT, render.resolveView().isPresent());
        clearValue(render.value());
    }

    private void clearValue(ClearValue value) {
        add(CLEAR_ZERO, value == ClearValue.ZERO);
        add(CLEAR_ONE, value == ClearValue.ONE);
    }
}
