package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Offset;

/** One of the three directions of an image. */
enum Axis {
    X("x", "width"),
    Y("y", "height"),
    Z("z", "depth");

    final String coordinate;
    final String length;

    Axis(String coordinate, String length) {
        this.coordinate = coordinate;
        this.length = length;
    }

    long of(Offset offset) {
        return this == X ? offset.x() : this == Y ? offset.y() : offset.z();
    }

    long of(Extent extent) {
        return this == X ? extent.width() : this == Y ? extent.height() : extent.depth();
    }
}
