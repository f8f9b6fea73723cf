package dev.vkimgfuzz.oracles.internal.traits;

import static dev.vkimgfuzz.oracles.internal.traits.Trait.*;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.Step;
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

    private final long[] words = new long[Traits.WORDS];

    private TraitScan() {}

    static Traits of(Case subject) {
        TraitScan scan = new TraitScan();
        for (Image image : subject.images()) {
            scan.image(image);
        }
        scan.memory(subject.images());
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
        return Traits.of(scan.words, 0);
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
        words[trait.ordinal() / Long.SIZE] |= present ? 1L << trait.ordinal() : 0;
    }

    private void add(Traits traits) {
        for (int i = 0; i < words.length; i++) {
            words[i] |= traits.word(i);
        }
    }

    private void image(Image image) {
        add(FormatTraits.of(image.format()));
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
        image.explicitLayout().ifPresent(layout -> {
            add(Trait.EXPLICIT_LAYOUT, true);
            add(Trait.EXTRA_OFFSET, layout.extraOffset() != 0);
            add(Trait.EXTRA_PITCH, layout.extraPitch() != 0);
        });
        image.sparseMemory().ifPresent(first -> {
            add(first == SparseMemory.PIECES ? Trait.PIECES : Trait.BLOCKS, true);
            add(Trait.UNBOUND, first == SparseMemory.TAILS);
        });
        add(FLAT_CONTENT, image.content() == InitialContent.FLAT);
        add(UNDEFINED_CONTENT, image.content() == InitialContent.UNDEFINED);
        add(STORAGE_USAGE, image.has(Usage.STORAGE));
        add(ATTACHMENT_USAGE, (image.usage().bits() & ATTACHMENTS) != 0);
        add(HOST_USAGE, image.has(Usage.HOST_TRANSFER));
        size(image.extent(), image.format().blockExtent());
        add(LARGE, image.extent().volume() * image.arrayLayers() >= LARGE_TEXELS);
    }

    private void memory(List<Image> images) {
        Sharing sharing = Sharing.of(images);
        if (sharing.isEmpty()) {
            return;
        }
        add(Trait.PLACED, true);
        for (MemoryObject memory : sharing.memories()) {
            add(Trait.NEIGHBOURS, memory.members().size() > 1 && memory.places().size() > 1);
            add(Trait.OPAQUE_FD, memory.handleTypes().has(HandleType.OPAQUE_FD));
            add(Trait.DMA_BUF, memory.handleTypes().has(HandleType.DMA_BUF));
            add(Trait.HOST_POINTER, memory.isOfHost());
            memory.members().forEach((index, image) -> {
                Placement placement = MemoryObject.placementOf(image);
                add(
                        Trait.TWINS,
                        sharing.familyOf(index).stream()
                                .anyMatch(other -> !other.equals(index)
                                        && images.get(other).format() == image.format()));
                add(Trait.PLANE_ALIAS, sharing.isOverPlane(index));
                add(Trait.REUSED_MEMORY, !sharing.rivalsOf(index).isEmpty());
                // Handle types count as that flag.
                add(ALIAS, !image.handleTypes().isEmpty());
                add(Trait.DEDICATED, placement.dedicated());
                add(Trait.FOREIGN_QUEUE, placement.foreign());
                add(Trait.HOST_PEER, placement.peer() == Peer.HOST);
                add(Trait.BUFFER_PEER, placement.peer() == Peer.BUFFER);
                add(Trait.SECOND_DEVICE, placement.peer() == Peer.SECOND_DEVICE);
            });
        }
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
            add(FormatTraits.of(view.format()));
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
        Flags<Aspect> aspects = range.aspectMask();
        add(SEVERAL_LAYERS, layers > 1);
        add(SEVERAL_LEVELS, range.levelsIn(image) > 1);
        add(REMAINING, range.levelCount() == Uint32.REMAINING || range.layerCount() == Uint32.REMAINING);
        add(BASE_MIP, range.baseMipLevel() > 0);
        add(BASE_LAYER, range.baseArrayLayer() > 0);
        add(LATER_PLANE, (aspects.bits() & LATER_PLANES) != 0);
        if (image.format().aspectMask().bits() == DEPTH_AND_STENCIL && aspects.size() == 1) {
            add(DEPTH_ASPECT, aspects.is(Aspect.DEPTH));
            add(STENCIL_ASPECT, aspects.is(Aspect.STENCIL));
        }
    }

    private void step(Step step, Case subject) {
        StepOutline outline = StepOutline.of(step, subject);
        add(outline.traits());
        add(VERSION_2, step.op().isVersion2());
        add(HOST_COPY, step.op().isHostCopy());
        add(
                Trait.NAMED_LAYOUT,
                !(step instanceof ImageBarrier) && !NamedLayouts.of(step).isEmpty());
        add(SEVERAL_REGIONS, outline.regions().size() > 1);
        for (List<StepOutline.Part> parts : outline.regions()) {
            for (int i = 0; i < parts.size(); i++) {
                part(parts.get(i), i > 0, subject.images().get(parts.get(i).image()));
            }
        }
    }

    private void part(StepOutline.Part part, boolean isTarget, Image image) {
        Offset offset = part.offset();
        add(X_OFFSET, offset.x() != 0);
        add(Y_OFFSET, offset.y() != 0);
        add(Z_OFFSET, offset.z() != 0);
        // The range of a view counts with the view.
        if (part.view() == null) {
            SubresourceRange range = part.range();
            range(range, range.layersIn(image), image);
            add(
                    DESTINATION,
                    isTarget
                            && (range.baseMipLevel() > 0 || range.baseArrayLayer() > 0 || !offset.equals(Offset.ZERO)));
        }
    }
}
