package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The ready-made parameters of the bare loops: a 2D RGBA8 image, and an array view of all of it. */
record Shape(int width, int height, int layers, int mips) {

    /** Up to 32x32, with 1 to 6 layers and 1 to 3 mips. */
    static List<Shape> all() {
        Random random = new Random(1);
        List<Shape> shapes = new ArrayList<>();
        while (shapes.size() < 1024) {
            int width = 1 + random.nextInt(32);
            int height = 1 + random.nextInt(32);
            int mips = Math.min(1 + random.nextInt(3), (int) new Extent(width, height, 1).fullMipChain());
            shapes.add(new Shape(width, height, 1 + random.nextInt(6), mips));
        }
        return shapes;
    }

    Case toCase() {
        return CaseFiles.parse("""
                {"version": 1,
                 "images": [{"imageType": "2D", "format": "R8G8B8A8_UNORM", "extent": [%d, %d, 1], "mipLevels": %d,
                             "arrayLayers": %d, "samples": 1, "tiling": "OPTIMAL", "flags": [],
                             "usage": ["TRANSFER_SRC", "TRANSFER_DST", "SAMPLED"]}],
                 "views": [{"image": 0, "viewType": "2D_ARRAY", "format": "R8G8B8A8_UNORM",
                            "subresourceRange": {"aspectMask": ["COLOR"], "baseMipLevel": 0, "levelCount": %3$d,
                                                 "baseArrayLayer": 0, "layerCount": %4$d}}]}
                """.formatted(width, height, mips, layers));
    }
}
