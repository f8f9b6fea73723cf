package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;

/**
 * The part of an image that a view, a region, a range or a render area addresses.
 *
 * @param z depth slices of a 3D image, otherwise layers
 */
record Box(int image, Flags<Aspect> aspects, Span levels, Span x, Span y, Span z) {
    Box withAspects(Flags<Aspect> newAspects) {
        return new Box(image, newAspects, levels, x, y, z);
    }

    Box withLevels(Span newLevels) {
        return new Box(image, aspects, newLevels, x, y, z);
    }

    Box withSpans(Span newX, Span newY, Span newZ) {
        return new Box(image, aspects, levels, newX, newY, newZ);
    }

    Box withZ(Span newZ) {
        return withSpans(x, y, newZ);
    }

    /** The texels of the first level, with the layers as depth. */
    Extent room(Image of) {
        Extent texels = new SubresourceLayers(aspects, levels.base(), 0, 1).extentIn(of);
        return of.is3d() ? texels : texels.withDepth(of.arrayLayers());
    }

    Box within(Image of) {
        Box leveled = withLevels(levels.within(of.mipLevels(), 1));
        Extent room = leveled.room(of);
        Extent block = of.format().blockExtent();
        return leveled.withSpans(
                x.within(room.width(), block.width()),
                y.within(room.height(), block.height()),
                z.within(room.depth(), 1));
    }
}
