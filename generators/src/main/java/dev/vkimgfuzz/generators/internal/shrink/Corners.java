package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Offset;
import java.util.List;

/** The two corners of one side of a blit, restated so that they shrink like any other box. */
record Corners(Offset offset, Extent extent, boolean mirrorX, boolean mirrorY, boolean mirrorZ) {
    static Corners of(List<?> corners) {
        Offset a = (Offset) corners.get(0);
        Offset b = (Offset) corners.get(1);
        return new Corners(
                new Offset(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.min(a.z(), b.z())),
                new Extent(
                        Math.abs((long) a.x() - b.x()), Math.abs((long) a.y() - b.y()), Math.abs((long) a.z() - b.z())),
                a.x() > b.x(),
                a.y() > b.y(),
                a.z() > b.z());
    }

    List<Offset> list() {
        Offset end = offset.plus(extent);
        return List.of(pick(end, offset), pick(offset, end));
    }

    private Offset pick(Offset mirrored, Offset plain) {
        return new Offset(
                (mirrorX ? mirrored : plain).x(), (mirrorY ? mirrored : plain).y(), (mirrorZ ? mirrored : plain).z());
    }
}
