package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.View;

/** One level of a single-sampled view, before its swizzle, as a sampler that clamps to the edge sees it. */
final class ViewLevel implements TexelSource {
    /** For each face of a cube, the directions of its centre, of s and of t. */
    private static final int[][][] FACES = {
        {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
        {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
        {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
        {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
        {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
        {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}
    };

    final int width;
    final int height;
    final int slices;
    final boolean cube;
    private final TexelSource box;
    private final int firstSlice;

    ViewLevel(ImageState state, View view, Op op, long level) {
        Extent extent = ViewReads.extentOf(state.image(view.image()), view, op, level);
        Window window = ViewReads.window(state, view, view.aspects().first(), op, level);
        width = (int) extent.width();
        height = (int) extent.height();
        slices = window.slices();
        cube = view.viewType().isCube();
        box = TexelSource.of(window.box(), ViewReads.formatOf(view));
        firstSlice = window.origin().z();
    }

    /**
     * A texel just beyond a cube's face is that of the next face. One beyond its corner is the driver's choice, and so is
     * one beyond an oblong face, as in a view of a subsampled plane or of oblong blocks.
     */
    @Override
    public boolean read(int x, int y, int z, Interval out) {
        int column = Math.max(0, Math.min(x, width - 1));
        int row = Math.max(0, Math.min(y, height - 1));
        if (!cube || (column == x && row == y)) {
            return box.read(column, row, firstSlice + z, out);
        }
        return (column == x || row == y) && width == height && readAcrossEdge(x, y, z, out);
    }

    private boolean readAcrossEdge(int x, int y, int z, Interval out) {
        // In half texels from the middle of the cube, whose faces lie at the distance of its width.
        int[][] own = FACES[z % 6];
        int[] point = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            point[axis] = own[0][axis] * (width - 1)
                    + own[1][axis] * (2 * x + 1 - width)
                    + own[2][axis] * (2 * y + 1 - width);
        }
        int face = 0;
        while (along(point, FACES[face][0]) <= width) {
            face++;
        }
        return box.read(
                (along(point, FACES[face][1]) + width) / 2,
                (along(point, FACES[face][2]) + width) / 2,
                firstSlice + z - z % 6 + face,
                out);
    }

    private static int along(int[] point, int[] direction) {
        return point[0] * direction[0] + point[1] * direction[1] + point[2] * direction[2];
    }
}
