package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Offset;

/** One of the three directions in an image. */
enum Axis {
    X,
    Y,
    Z;

    long of(Extent extent) {
        return this == X ? extent.width() : this == Y ? extent.height() : extent.depth();
    }

    long of(Offset offset) {
        return this == X ? offset.x() : this == Y ? offset.y() : offset.z();
    }

    Extent set(Extent extent, long side) {
        return this == X ? extent.withWidth(side) : this == Y ? extent.withHeight(side) : extent.withDepth(side);
    }

    Offset set(Offset offset, long position) {
        int value = (int) Math.min(position, Integer.MAX_VALUE);
        return this == X ? offset.withX(value) : this == Y ? offset.withY(value) : offset.withZ(value);
    }
}
