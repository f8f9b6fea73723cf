package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;

/** Makes and decodes two kinds of ASTC block that every footprint has. Random bits would mostly be illegal. */
final class AstcBlocks {
    /** The first word of a block of one LDR colour, without a void extent. */
    private static final long ONE_COLOUR = 0xFFFF_FFFF_FFFF_FDFCL;

    /** A grid of 4 x 4 weights of two bits, one partition, and direct RGBA endpoints, which then have 8 bits. */
    private static final int GRID = 0x42 | (12 << 13);

    private static final int HEADER_BITS = 17;

    /** The bits of the second word that lie between the endpoints and the weights. */
    private static final long UNUSED = 0xFFFE_0000L;

    private static final int[] WEIGHTS = {0, 21, 43, 64};

    private AstcBlocks() {}

    /** One block in four has one colour. */
    static Block known(Block random) {
        return random.bits(0, 2) == 0
                ? new Block(ONE_COLOUR, random.high())
                : new Block(random.low(), random.high() & ~UNUSED).with(0, HEADER_BITS, GRID);
    }

    static boolean read(Format format, Block block, int x, int y, Interval out) {
        boolean srgb = format.numeric() == Numeric.SRGB;
        boolean flat = block.low() == ONE_COLOUR;
        int weight = weight(format, block, x, y);
        for (int channel = 0; channel < 4; channel++) {
            int value = flat ? block.bits(64 + 16 * channel, 16) : mix(block, channel, weight, srgb);
            out.setAround(channel, srgb ? (value >> 8) * Blocks.STEP : value / 65535.0, Blocks.STEP);
        }
        return flat || block.bits(0, HEADER_BITS) == GRID;
    }

    /** If the second endpoint is the darker, the two change places and move halfway to their blue. */
    private static int mix(Block block, int channel, int weight, boolean srgb) {
        boolean contracted = brightness(block, 1) < brightness(block, 0);
        int sum = 32;
        for (int end = 0; end < 2; end++) {
            int stored = contracted ? 1 - end : end;
            int code = code(block, channel, stored);
            code = contracted && channel < 2 ? (code + code(block, 2, stored)) / 2 : code;
            sum += (256 * code + (srgb ? 0x80 : code)) * (end == 0 ? 64 - weight : weight);
        }
        return sum / 64;
    }

    private static int brightness(Block block, int end) {
        return code(block, 0, end) + code(block, 1, end) + code(block, 2, end);
    }

    private static int code(Block block, int channel, int end) {
        return block.bits(HEADER_BITS + 16 * channel + 8 * end, 8);
    }

    /** The grid is stretched over the footprint, in fixed point. */
    private static int weight(Format format, Block block, int x, int y) {
        int s = inGrid(x, (int) format.blockExtent().width());
        int t = inGrid(y, (int) format.blockExtent().height());
        int corner = 4 * (t / 16) + s / 16;
        int both = (s % 16 * (t % 16) + 8) / 16;
        int sum = gridWeight(block, corner) * (16 - s % 16 - t % 16 + both)
                + gridWeight(block, corner + 1) * (s % 16 - both)
                + gridWeight(block, corner + 4) * (t % 16 - both)
                + gridWeight(block, corner + 5) * both;
        return (sum + 8) / 16;
    }

    /** In sixteenths of a cell. */
    private static int inGrid(int texel, int footprint) {
        return ((1024 + footprint / 2) / (footprint - 1) * texel * 3 + 32) / 64;
    }

    /** Weights are stored from the top bit down. One beyond the grid never counts. */
    private static int gridWeight(Block block, int index) {
        return WEIGHTS[Block.bits(Long.reverse(block.high()), 2 * index, 2)];
    }
}
