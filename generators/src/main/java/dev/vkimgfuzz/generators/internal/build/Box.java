package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.List;

/**
 * The part of an image that a region touches.
 *
 * @param slices the depth slices of a 3D image, or the layers of any other
 */
record Box(Level level, Span x, Span y, Span slices) {
    /** Some aspects of one mip of an image; {@code format} and {@code texels} are those of the aspects. */
    record Level(int index, Image image, Flags<Aspect> aspects, long mip, Format format, Extent texels) {
        static Level pick(Draft draft, int index, Aspect aspect) {
            return of(
                    draft,
                    index,
                    aspect,
                    draft.dice.edgy(0, draft.images.get(index).mipLevels() - 1));
        }

        static Level of(Draft draft, int index, Aspect aspect, long mip) {
            Image image = draft.images.get(index);
            return new Level(
                    index,
                    image,
                    Flags.of(aspect),
                    mip,
                    image.format().aspectFormat(aspect),
                    image.extentOf(aspect, mip));
        }

        Level withAllAspects() {
            return new Level(index, image, image.format().aspectMask(), mip, format, texels);
        }

        long slices() {
            return image.is3d() ? texels.depth() : image.arrayLayers();
        }

        Extent block() {
            return format.blockExtent();
        }

        Extent blocks() {
            return texels.inBlocks(block());
        }
    }

    /** With {@code anyAspect}, the depth and the stencil of one texel meet too. */
    boolean meetsAny(List<Box> others, boolean anyAspect) {
        for (Box other : others) {
            if (level.index == other.level.index
                    && level.mip == other.level.mip
                    && (level.aspects.hasAny(other.level.aspects) || (anyAspect && level.format.isDepthOrStencil()))
                    && x.meets(other.x)
                    && y.meets(other.y)
                    && slices.meets(other.slices)) {
                return true;
            }
        }
        return false;
    }

    SubresourceLayers subresource(Draft draft, boolean mayRemain) {
        if (level.image.is3d()) {
            return new SubresourceLayers(level.aspects, level.mip, 0, 1);
        }
        long count = mayRemain && draft.catalog.has(Feature.MAINTENANCE_5)
                ? draft.orRemaining(slices.start(), slices.count(), level.slices())
                : slices.count();
        return new SubresourceLayers(level.aspects, level.mip, slices.start(), count);
    }

    /** The first texel, where {@link #x} and {@link #y} count blocks. */
    Offset offset() {
        return new Offset(
                (int) (x.start() * level.block().width()),
                (int) (y.start() * level.block().height()),
                level.image.is3d() ? (int) slices.start() : 0);
    }

    /** The extent in texels, where {@link #x} and {@link #y} count blocks. */
    Extent extent(long depth) {
        return new Extent(
                x.texels(level.block().width(), level.texels.width()),
                y.texels(level.block().height(), level.texels.height()),
                depth);
    }
}
