package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Compression;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Adds to a sketch what no step needs, but a driver may act on. Whatever the device refuses is left out. */
final class Extras {
    private static final List<ImageFlag> FLAGS =
            List.of(ImageFlag.MUTABLE_FORMAT, ImageFlag.MUTABLE_FORMAT, ImageFlag.ALIAS, ImageFlag.EXTENDED_USAGE);
    private static final List<ImageFlag> ATTACHMENT_FLAGS =
            List.of(ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH, ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
    private static final List<HandleType> HANDLE_TYPES = List.of(HandleType.values());

    /** The usages that stencil must share with depth. */
    private static final Flags<Usage> SHARED =
            Flags.of(Usage.DEPTH_STENCIL_ATTACHMENT, Usage.TRANSIENT_ATTACHMENT, Usage.HOST_TRANSFER);

    private Extras() {}

    /** Linear tiling, if the format keeps {@code features} under it, and then {@link #ordinary} extras. */
    static void forSteps(Dice dice, Sketch sketch, long features) {
        Image image = sketch.image();
        if (dice.maybe(Knob.LINEAR, 20)
                && (sketch.catalog.support(image.format()).linearTilingFeatures() & features) == features) {
            sketch.adopt(image.withTiling(Tiling.LINEAR));
        }
        ordinary(dice, sketch);
    }

    /** The extras that leave an image fit for steps. */
    static void ordinary(Dice dice, Sketch sketch) {
        Flags<Usage> needed = sketch.image().usage();
        Format format = sketch.image().format();
        if (dice.maybe(Knob.EXTRA_USAGE, 40)) {
            sketch.add(Usages.some(dice, sketch.allowedUsage()));
        }
        if (dice.maybe(Knob.EXTRA_FLAGS, 35)) {
            sketch.add(extraFlag(dice, sketch.image()));
            if (format.isCompressed() && dice.oneIn(2)) {
                sketch.add(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
            }
        }
        if (sketch.catalog.has(Feature.ATTACHMENT_FEEDBACK_LOOP_LAYOUT)
                && sketch.image().has(Usages.attachment(format))
                && dice.maybe(Knob.EXTRA_USAGE, 10)) {
            sketch.add(Flags.of(Usage.ATTACHMENT_FEEDBACK_LOOP));
        }
        if (sketch.catalog.has(Feature.IMAGE_COMPRESSION_CONTROL) && dice.maybe(Knob.EXTRA_FLAGS, 8)) {
            sketch.adopt(sketch.image().withChained(dice.oneIn(4) ? Compression.DEFAULT : Compression.DISABLED));
        }
        if (format.isMultiPlanar() && dice.maybe(Knob.DISJOINT, 60)) {
            sketch.add(ImageFlag.DISJOINT);
        }
        if (format.hasStencil()
                && dice.maybe(Knob.STENCIL_USAGE, 35)
                && sketch.catalog.has(Extension.SEPARATE_STENCIL_USAGE)) {
            stencilUsage(dice, sketch, needed);
        }
        if (dice.maybe(Knob.FORMAT_LIST, sketch.image().has(ImageFlag.MUTABLE_FORMAT) ? 40 : 5)) {
            sketch.adopt(withFormatList(dice, sketch));
        }
    }

    /** The extras of images that are only created. Sparse ones take address space, so they must not be {@code large}. */
    static void exotic(Dice dice, Sketch sketch, boolean large) {
        if (dice.maybe(Knob.SPARSE, 12) && !large && sketch.add(ImageFlag.SPARSE_BINDING)) {
            if (dice.oneIn(2)) {
                sketch.add(ImageFlag.SPARSE_RESIDENCY);
            }
            if (dice.oneIn(3)) {
                sketch.add(ImageFlag.SPARSE_ALIASED);
            }
        }
        if (dice.maybe(Knob.PROTECTED, 5)) {
            sketch.add(ImageFlag.PROTECTED);
        }
        if (dice.maybe(Knob.SUBSAMPLED, 5)) {
            sketch.add(ImageFlag.SUBSAMPLED);
        }
        if (dice.maybe(Knob.EXTRA_FLAGS, 8)) {
            sketch.add(sketch.image().has(ImageFlag.ALIAS) ? ImageFlag.DISJOINT : dice.pick(ATTACHMENT_FLAGS));
        }
        if (dice.maybe(Knob.HOST_COPY, 8) && sketch.catalog.has(Feature.HOST_IMAGE_COPY)) {
            sketch.add(Flags.of(Usage.HOST_TRANSFER));
        }
        if (dice.maybe(Knob.DRM_MODIFIER, 10) && sketch.catalog.has(Extension.IMAGE_DRM_FORMAT_MODIFIER)) {
            modifiers(dice, sketch);
        }
        if (dice.maybe(Knob.EXTERNAL_MEMORY, 8)) {
            HandleType type = dice.find(HANDLE_TYPES, candidate -> sketch.catalog.has(extensionOf(candidate)));
            if (type != null && type != HandleType.SCREEN_BUFFER_QNX) {
                sketch.adopt(sketch.image().withHandleTypes(Flags.of(type)));
            }
        }
        if (dice.maybe(Knob.CONCURRENT, 8)) {
            share(dice, sketch);
        }
        preinitialize(dice, sketch);
    }

    static void preinitialize(Dice dice, Sketch sketch) {
        Image image = sketch.image();
        if (image.tiling() == Tiling.LINEAR && image.handleTypes().isEmpty() && dice.maybe(Knob.PREINITIALIZED, 30)) {
            sketch.adopt(image.withInitialLayout(Layout.PREINITIALIZED));
        }
    }

    private static ImageFlag extraFlag(Dice dice, Image image) {
        if (!dice.oneIn(2)) {
            return dice.pick(FLAGS);
        }
        if (image.is3d()) {
            return dice.oneIn(3) ? ImageFlag.VIEW_2D_COMPATIBLE : ImageFlag.ARRAY_2D_COMPATIBLE;
        }
        return ImageFlag.CUBE_COMPATIBLE;
    }

    private static void stencilUsage(Dice dice, Sketch sketch, Flags<Usage> needed) {
        Image image = sketch.image();
        Flags<Usage> own = needed.with(image.usage().only(SHARED));
        if (!image.has(Usage.TRANSIENT_ATTACHMENT)) {
            own = own.with(Usages.some(dice, sketch.allowedUsage().without(SHARED)));
        }
        sketch.adopt(image.withStencilUsage(Optional.of(own)));
    }

    /** The image with a list of the formats of its views; without one where no list could hold them all. */
    private static Image withFormatList(Dice dice, Sketch sketch) {
        Image image = sketch.image();
        Format format = image.format();
        boolean mutable = image.has(ImageFlag.MUTABLE_FORMAT);
        List<Format> formats = new ArrayList<>(4);
        for (Use use : sketch.uses) {
            if (!formats.contains(use.format())) {
                formats.add(use.format());
            }
        }
        if (!sketch.catalog.has(Extension.IMAGE_FORMAT_LIST)
                || (mutable && format.isMultiPlanar() && formats.contains(format))) {
            return image;
        }
        if (!formats.contains(format) && !(mutable && format.isMultiPlanar())) {
            formats.add(dice.below(formats.size() + 1), format);
        }
        if (mutable && dice.oneIn(2)) {
            Format plane = format.isMultiPlanar() ? format.aspectFormat(dice.pick(format.aspects())) : format;
            Format spare = dice.find(sketch.catalog.compatibleWith(plane), other -> !formats.contains(other));
            if (spare != null) {
                formats.add(spare);
            }
        }
        return image.withViewFormats(formats);
    }

    private static void modifiers(Dice dice, Sketch sketch) {
        List<FormatSupport.Modifier> offered =
                sketch.catalog.support(sketch.image().format()).modifiers();
        boolean mutable = sketch.image().has(ImageFlag.MUTABLE_FORMAT);
        Image image = mutable ? withFormatList(dice, sketch) : sketch.image();
        if (offered.isEmpty()
                || image.compression().isPresent()
                || (mutable && image.viewFormats().isEmpty())) {
            return;
        }
        long first = dice.pick(offered).drmFormatModifier();
        long second = dice.pick(offered).drmFormatModifier();
        sketch.adopt(image.withTiling(Tiling.DRM_FORMAT_MODIFIER)
                .withDrmFormatModifiers(first == second ? List.of(first) : List.of(first, second)));
    }

    private static void share(Dice dice, Sketch sketch) {
        long families = sketch.catalog.limit(Limit.QUEUE_FAMILY_COUNT, 1);
        if (families > 1) {
            long first = dice.edgy(0, families - 1);
            long second = (first + dice.between(1, families - 1)) % families;
            sketch.adopt(sketch.image()
                    .withSharingMode(SharingMode.CONCURRENT)
                    .withQueueFamilyIndices(List.of(first, second)));
        }
    }

    static Extension extensionOf(HandleType type) {
        return switch (type) {
            case OPAQUE_FD -> Extension.EXTERNAL_MEMORY_FD;
            case DMA_BUF -> Extension.EXTERNAL_MEMORY_DMA_BUF;
            case HOST_ALLOCATION -> Extension.EXTERNAL_MEMORY_HOST;
            case SCREEN_BUFFER_QNX -> Extension.EXTERNAL_MEMORY_SCREEN_BUFFER;
        };
    }
}
