package dev.vkimgfuzz.oracles.internal.texels;

/** Decodes every block of BC1 to BC5. A texel is numbered by rows, from 0 to 15. */
final class S3tcBlocks {
    /** GPUs interpolate with weights of their own. Direct3D, which they are built for, allows 3% of the distance. */
    private static final double WEIGHT_SLACK = 0.03;

    private static final int[] SHIFTS = {11, 5, 0};
    private static final int[] WIDTHS = {5, 6, 5};

    private S3tcBlocks() {}

    static void bc1(long word, int texel, boolean alpha, Interval out) {
        int code = Block.bits(word, 32 + 2 * texel, 2);
        if (Block.bits(word, 0, 16) > Block.bits(word, 16, 16) || code < 2) {
            fourColours(word, texel, out);
        } else if (code == 2) {
            colour(word, 0.5, out);
        } else if (alpha) {
            out.set(3, 0, 0);
        }
    }

    static void bc2(Block block, int texel, Interval out) {
        fourColours(block.high(), texel, out);
        out.setAround(3, block.bits(4 * texel, 4) / 15.0, Blocks.STEP);
    }

    static void bc3(Block block, int texel, Interval out) {
        fourColours(block.high(), texel, out);
        channel(block.low(), texel, false, 3, out);
    }

    /** One channel of BC4 or BC5, or the alpha of BC3. */
    static void channel(long word, int texel, boolean signed, int channel, Interval out) {
        int first = signed ? (byte) word : Block.bits(word, 0, 8);
        int second = signed ? (byte) (word >>> 8) : Block.bits(word, 8, 8);
        int code = Block.bits(word, 16 + 3 * texel, 3);
        double step = signed ? 1.0 / 127 : Blocks.STEP;
        if (first == -127 && second == -128) {
            // The specification leaves open which of these two is the greater.
            out.setAround(channel, 0, 1 + step);
        } else if (first <= second && code >= 6) {
            out.setAround(channel, code == 7 ? 1 : signed ? -1 : 0, step);
        } else {
            double weight = code < 2 ? code : (code - 1) / (first > second ? 7.0 : 5.0);
            mix(channel, Math.max(-1, first * step), Math.max(-1, second * step), weight, step, out);
        }
    }

    private static void fourColours(long word, int texel, Interval out) {
        int code = Block.bits(word, 32 + 2 * texel, 2);
        colour(word, code < 2 ? code : (code - 1) / 3.0, out);
    }

    private static void colour(long word, double weight, Interval out) {
        for (int channel = 0; channel < 3; channel++) {
            double most = (1 << WIDTHS[channel]) - 1;
            double first = Block.bits(word, SHIFTS[channel], WIDTHS[channel]) / most;
            double second = Block.bits(word, 16 + SHIFTS[channel], WIDTHS[channel]) / most;
            mix(channel, first, second, weight, Blocks.STEP, out);
        }
    }

    /** Widening an endpoint may lose one step, and rounding a mix of two another. */
    private static void mix(int channel, double first, double second, double weight, double step, Interval out) {
        double margin = weight == 0 || weight == 1 ? step : 2 * step + WEIGHT_SLACK * Math.abs(second - first);
        out.setAround(channel, first + weight * (second - first), margin);
    }
}
