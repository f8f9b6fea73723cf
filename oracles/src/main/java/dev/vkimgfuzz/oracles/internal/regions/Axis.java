package dev.vkimgfuzz.oracles.internal.regions;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Offset;

/** One of the three directions of an image. */
public enum Axis {
    X("x", "width"),
    Y("y", "height"),
    Z("z", "depth");

    public final String coordinate;
    public final String length;

    Axis(String coordinate, String length) {
        this.coordinate = coordinate;
        this.length = length;
    }

    public long of(Offset offset) {
        return this == X ? offset.x() : this == Y ? offset.y() : offset.z();
    }

    public long of(Extent extent) {
        return this == X ? extent.width() : this == Y ? extent.height() : extent.depth();
    }

    public Offset set(Offset offset, long position) {
        int value = (int) Math.min(position, Integer.MAX_VALUE);
        return this == X ? offset.withX(value) : this == Y ? offset.withY(value) : offset.withZ(value);
    }

    public Extent set(Extent extent, long side) {
        return this == X ? extent.withWidth(side) : this == Y ? extent.withHeight(side) : extent.withDepth(side);
    }
}
