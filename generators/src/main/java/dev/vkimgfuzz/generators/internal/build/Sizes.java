package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Gives a sketch its extent, mips and layers. */
final class Sizes {
    private static final int[] SIDES = {1, 2, 3, 4, 4, 5, 6, 7, 8, 8, 9, 11, 13, 16, 17, 2};
    private static final int[] LONG_SIDES = {15, 16, 17, 31, 32, 33, 37, 63, 64, 64, 65, 127, 128, 129, 256, 257, 300};
    private static final int[] LAYERS = {2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7};
    private static final int[] CUBE_LAYERS = {6, 6, 7, 7, 8, 11, 12, 12, 13, 14, 18, 19};
    private static final int TEXELS = 450;
    /** The sides at which GPUs change their tiling or compression. The weights give each about as much time. */
    private record RealSize(int width, int height, int weight) {}

    private static final List<RealSize> REAL = Stream.of(
                    new RealSize(16, 16, 1200),
                    new RealSize(64, 64, 700),
                    new RealSize(256, 256, 64),
                    new RealSize(513, 513, 24),
                    new RealSize(4096, 16, 16),
                    new RealSize(16, 4096, 6),
                    new RealSize(1024, 1024, 2),
                    new RealSize(1920, 1080, 1))
            .flatMap(size -> Collections.nCopies(size.weight, size).stream())
            .toList();

    /** Layers and slices may bring a real size to so many texels. */
    private static final long REAL_TEXELS = 1 << 14;

    private Sizes() {}

    /** A size for steps: mostly one that is cheap to fill and compare. */
    static Image forSteps(Dice dice, Sketch sketch) {
        return dice.maybe(Knob.REAL_SIZE, 1) ? real(dice, sketch) : small(dice, sketch);
    }

    /** A size that applications use, or one a little beyond it.  */
    static Image real(Dice dice, Sketch sketch) {
        Image image = sketch.image();
        RealSize size = dice.pick(REAL);
        boolean cube = image.has(ImageFlag.CUBE_COMPATIBLE);
        int most = cube || image.isMultisampled() ? 256 / (image.samples().value() > 4 ? 4 : 1) : Integer.MAX_VALUE;
        long width = beyond(dice, Math.min(most, size.width));
        long height = cube ? width : beyond(dice, Math.min(most, size.height));
        long room = Math.max(1, REAL_TEXELS / (width * height * image.samples().value()));
        long slices = Math.max(cube ? 6 : 1, Math.min(Math.min(room, 7), layers(dice, sketch)));
        Image sized = sized(
                dice,
                sketch,
                new Extent(width, height, slices),
                Math.min(slices, maxLayers(sketch.catalog, image, sketch.limits())));
        return dice.maybe(Knob.CONTENT, 30) ? sized.withContent(InitialContent.FLAT) : sized;
    }

    private static long beyond(Dice dice, int side) {
        return side + (dice.oneIn(2) ? dice.edgy(1, Math.min(side / 4, 17)) : 0);
    }

    static Image small(Dice dice, Sketch sketch) {
        Image image = sketch.image();
        Extent block = image.format().blockExtent();
        boolean cube = image.has(ImageFlag.CUBE_COMPATIBLE);
        int axes = image.imageType().value() + 1;
        long layers = Math.min(layers(dice, sketch), maxLayers(sketch.catalog, image, sketch.limits()));

        long[] sides = {1, 1, 1};
        for (int axis = 0; axis < axes; axis++) {
            sides[axis] = SIDES[dice.below(SIDES.length)];
        }
        int kept = dice.maybe(Knob.LONG, 16) && !cube ? dice.below(axes) : -1;
        if (kept >= 0) {
            sides[kept] = Math.max(1, LONG_SIDES[dice.below(LONG_SIDES.length)] / block.width());
        }
        long blocks = TEXELS / block.height() / (image.isMultisampled() ? 2 : 1);
        shrink(sides, Math.max(cube ? 9 : 2, blocks / layers), kept, cube);
        long width = texels(dice, sides[0], block.width());
        Extent extent =
                new Extent(width, cube ? width : axes > 1 ? texels(dice, sides[1], block.height()) : 1, sides[2]);
        return sized(dice, sketch, extent, layers);
    }

    /** A size at the limits, or one whose bytes pass or just miss 2^31 and 2^32. */
    static Image large(Dice dice, Sketch sketch) {
        Extent max = maxExtent(sketch);
        Image image = sketch.image();
        long maxLayers = maxLayers(sketch.catalog, image, sketch.limits());
        Extent extent =
                new Extent(largeSide(dice, max.width()), largeSide(dice, max.height()), largeSide(dice, max.depth()));
        long layers = largeSide(dice, maxLayers);
        if (dice.oneIn(2)) {
            double layerBytes = extent.inBlocks(image.format().blockExtent()).volume()
                    * image.format().blockSize()
                    * image.samples().value();
            layers = (long) ((1L << (31 + dice.below(2))) / layerBytes) + dice.below(2);
        }
        return sized(
                dice,
                sketch,
                extent,
                Math.max(image.has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 1, Math.min(layers, maxLayers)));
    }

    /** As far as it can be, the size at which mip {@code level} matches {@code other} block for block. */
    static Image like(Dice dice, Sketch sketch, Image other, int level) {
        Image image = sketch.image();
        Extent own = image.format().blockExtent();
        Extent theirs = other.format().blockExtent();
        Extent extent = own.equals(theirs)
                ? other.extent()
                : other.extent().inBlocks(theirs).times(own);
        long slices =
                Math.min(Math.max(other.arrayLayers(), extent.depth()), 64) + dice.below(3) / 2 * dice.between(1, 2);
        long layers = Math.min(
                Math.max(slices, image.has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 1),
                maxLayers(sketch.catalog, image, sketch.limits()));
        int shift = extent.volume() * slices > TEXELS ? 0 : level;
        Image sized =
                sized(dice, sketch, new Extent(extent.width() << shift, extent.height() << shift, slices), layers);
        return sized.withMipLevels(Math.min(Math.max(sized.mipLevels(), shift + 1L), maxMips(sketch, sized.extent())));
    }

    static long maxLayers(Catalog catalog, Image image, ImageLimits limits) {
        boolean single = image.is3d()
                || (image.isMultisampled() && !catalog.conforms(Feature.MULTISAMPLE_ARRAY_IMAGE))
                || (catalog.profile.needsYcbcrConversion(image.format()) && !catalog.has(Feature.YCBCR_IMAGE_ARRAYS));
        return single
                ? 1
                : Math.min(
                        limits.maxArrayLayers(), catalog.focus.images().layers().most());
    }

    /** Whether an image of this kind can have a size within the focus. */
    static boolean canFocus(Catalog catalog, Image image, ImageLimits limits) {
        ImageFocus focus = catalog.focus.images();
        Extent max = limits.maxExtent()
                .min(new Extent(
                        focus.width().most(),
                        focus.height().most(),
                        focus.depth().most()));
        long side = Math.min(max.width(), max.height());
        Extent most = image.has(ImageFlag.CUBE_COMPATIBLE) ? new Extent(side, side, 1) : max;
        return focus.width().least() <= most.width()
                && focus.height().least() <= most.height()
                && focus.depth().least() <= most.depth()
                && focus.layers().least() <= maxLayers(catalog, image, limits)
                && focus.mips().least() <= maxMips(catalog, image, limits, most);
    }

    private static long layers(Dice dice, Sketch sketch) {
        boolean array = false;
        for (Use use : sketch.uses) {
            array |= use.type().isArray();
        }
        boolean several = dice.maybe(Knob.LAYERS, 70) || (array && !dice.oneIn(8));
        if (dice.oneIn(40) && several) {
            return dice.between(8, 40);
        }
        int index = dice.below(LAYERS.length);
        return sketch.image().has(ImageFlag.CUBE_COMPATIBLE) ? CUBE_LAYERS[index] : several ? LAYERS[index] : 1;
    }

    /** Halves the longest sides other than {@code kept} until the volume is within {@code budget}. */
    private static void shrink(long[] sides, long budget, int kept, boolean square) {
        while (sides[0] * sides[square ? 0 : 1] * sides[2] > budget) {
            int longest = kept == 0 ? 1 : 0;
            for (int axis = 1; axis < 3 && !square; axis++) {
                longest = axis != kept && sides[axis] > sides[longest] ? axis : longest;
            }
            if (sides[longest] == 1) {
                return;
            }
            sides[longest] = (sides[longest] + 1) / 2;
        }
    }

    /** The texels of so many blocks, of which the last is often partial. */
    private static long texels(Dice dice, long blocks, long block) {
        return blocks * block - (block > 1 ? dice.edgy(0, block - 1) : 0);
    }

    private static long largeSide(Dice dice, long max) {
        return Math.max(
                1,
                switch (dice.below(6)) {
                    case 0 -> Math.min(max, dice.between(1, 17));
                    case 1, 2 -> max;
                    case 3 -> max - 1;
                    case 4 -> Long.highestOneBit(max) >> dice.below(4);
                    default -> dice.between(1, max);
                });
    }

    /** {@code extent} within the focus, and with a side that is long enough for its fewest mips. */
    private static Extent focused(Dice dice, Sketch sketch, Extent extent) {
        ImageFocus focus = sketch.catalog.focus.images();
        List<Bounds> bounds = List.of(focus.width(), focus.height(), focus.depth());
        boolean cube = sketch.image().has(ImageFlag.CUBE_COMPATIBLE);
        int axes = cube ? 1 : sketch.image().imageType().value() + 1;
        long[] sides = {
            focus.width().fit(extent.width(), dice),
            focus.height().fit(extent.height(), dice),
            focus.depth().fit(extent.depth(), dice)
        };
        if (cube && !focus.height().contains(sides[0])) {
            sides[0] = sides[1];
        }
        long needed = 1L << (focus.mips().least() - 1);
        if (Arrays.stream(sides, 0, axes).allMatch(side -> side < needed)) {
            Integer axis = dice.find(
                    List.of(0, 1, 2), one -> one < axes && bounds.get(one).most() >= needed);
            if (axis != null) {
                sides[axis] =
                        Math.min(needed + sides[axis] - 1, bounds.get(axis).most());
            }
        }
        return new Extent(sides[0], sides[1], sides[2]);
    }

    private static Image sized(Dice dice, Sketch sketch, Extent unfocused, long unfocusedLayers) {
        Image image = sketch.image();
        Extent max = maxExtent(sketch);
        ImageFocus focus = sketch.catalog.focus.images();
        Extent wanted = sketch.catalog.steers ? focused(dice, sketch, unfocused) : unfocused;
        long layers = focus.layers().fit(unfocusedLayers, dice);

        long width = even(wanted.width(), max.width(), Formats.isHalvedInX(image.format()));
        long height = even(wanted.height(), max.height(), Formats.isHalvedInY(image.format()));
        if (image.has(ImageFlag.CUBE_COMPATIBLE)) {
            width = even(
                    width, Math.min(max.width(), max.height()), image.format().chroma() != 0);
            height = width;
        }
        Extent extent = new Extent(width, height, Math.min(wanted.depth(), max.depth()));
        long maxMips = maxMips(sketch, extent);
        long fewest = focus.mips().least();
        long mips = dice.maybe(Knob.MIPS, 70) ? Math.min(maxMips, dice.edgy(Math.max(2, fewest), maxMips)) : fewest;
        Binding binding = dice.maybe(Knob.MINIMAL_ALIGNMENT, 50) ? Binding.MINIMALLY_ALIGNED : Binding.ALIGNED;
        return image.with(sized ->
                sized.extent(extent).mipLevels(mips).arrayLayers(layers).binding(binding));
    }

    private static long even(long side, long max, boolean needed) {
        return needed ? Math.min(side + 1, max) & ~1L : Math.min(side, max);
    }

    private static long maxMips(Sketch sketch, Extent extent) {
        return maxMips(sketch.catalog, sketch.image(), sketch.limits(), extent);
    }

    private static long maxMips(Catalog catalog, Image image, ImageLimits limits, Extent extent) {
        boolean single = image.isMultisampled()
                || image.has(ImageFlag.SUBSAMPLED)
                || catalog.profile.needsYcbcrConversion(image.format());
        long most =
                Math.min(limits.maxMipLevels(), catalog.focus.images().mips().most());
        return single ? 1 : Math.min(extent.fullMipChain(), most);
    }

    private static Extent maxExtent(Sketch sketch) {
        Image image = sketch.image();
        Catalog catalog = sketch.catalog;
        Extent max = sketch.limits().maxExtent();
        long width = max.width();
        long height = image.imageType() == ImageType.TYPE_1D ? 1 : max.height();
        boolean density = image.has(Usage.FRAGMENT_DENSITY_MAP);
        if (density
                || image.usage().with(image.stencilUsage().orElse(Usages.NONE)).hasAny(Usages.ATTACHMENT)) {
            Extent framebuffer = new Extent(
                    catalog.limit(Limit.MAX_FRAMEBUFFER_WIDTH, 4096),
                    catalog.limit(Limit.MAX_FRAMEBUFFER_HEIGHT, 4096),
                    1);
            if (density) {
                framebuffer = framebuffer.inBlocks(new Extent(
                        Math.max(1, catalog.limit(Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH, 1)),
                        Math.max(1, catalog.limit(Limit.MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT, 1)),
                        1));
            }
            width = Math.min(width, framebuffer.width());
            height = Math.min(height, framebuffer.height());
        }
        return new Extent(width, height, image.is3d() ? max.depth() : 1);
    }
}
