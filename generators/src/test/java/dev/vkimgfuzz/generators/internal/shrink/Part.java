package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;

/** What a view or a region addresses, in the words that faults are written in. Independent of the shrinker's boxes. */
record Part(Image image, SubresourceRange range, long layers, Offset offset, Extent extent) {
    static Part of(Image image, SubresourceRange range) {
        return new Part(
                image, range, range.layersIn(image), Offset.ZERO, image.extent().mip(range.baseMipLevel()));
    }

    static Part of(Image image, SubresourceLayers at, Offset offset, Extent extent) {
        SubresourceRange range =
                new SubresourceRange(at.aspectMask(), at.mipLevel(), 1, at.baseArrayLayer(), at.layerCount());
        return new Part(image, range, at.layersIn(image), offset, extent);
    }

    /** One side of a blit. A mirrored axis has a negative extent. */
    static Part of(Image image, SubresourceLayers at, List<Offset> corners) {
        Offset a = corners.get(0);
        Offset b = corners.get(1);
        return of(image, at, a, new Extent((long) b.x() - a.x(), (long) b.y() - a.y(), (long) b.z() - a.z()));
    }

    static Part of(Case subject, View view) {
        Image image = subject.imageOf(view);
        return new Part(image, view.subresourceRange(), view.layersIn(image), Offset.ZERO, view.extentIn(image, 0));
    }

    long mip() {
        return range.baseMipLevel();
    }

    long levels() {
        return range.levelsIn(image);
    }

    long layer() {
        return range.baseArrayLayer();
    }

    boolean remainingLayers() {
        return range.layerCount() == Uint32.REMAINING;
    }

    Format format() {
        return image.format();
    }

    boolean is(Aspect aspect) {
        return range.aspectMask().is(aspect);
    }

    boolean hasDepthAndStencil() {
        return format().hasDepth() && format().hasStencil();
    }
}
