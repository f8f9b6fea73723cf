package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Numeric;

/** Makes and decodes the blocks of BC6H and BC7 that have two plain endpoints and 16 weights between them. */
final class BptcBlocks {
    /** The five mode bits of BC6H for endpoints of 10 bits. */
    private static final int FLOAT_MODE = 0b00011;

    /** The seven mode bits of BC7's mode 6. */
    private static final int COLOUR_MODE = 0b1000000;

    private static final Field HALF = new Field(0, 0, 16, Numeric.SFLOAT);

    private BptcBlocks() {}

    /** The top bits of the endpoints are set for magnitudes from 0.1 to 1.5. In a signed block green is negative. */
    static Block knownFloats(Block random, boolean signed) {
        Block block = random.with(0, 5, FLOAT_MODE);
        for (int i = 0; i < 5; i++) {
            block = signed
                    ? block.with(11 + 10 * i, 4, i % 3 == 1 ? 0b1100 : 0b0011)
                    : block.with(12 + 10 * i, 3, 0b011);
        }
        // The top bit of the last endpoint lies in the second word.
        block = signed ? block.with(61, 3, 0b011) : block.with(62, 2, 0b11);
        return new Block(block.low(), block.high() & ~1L);
    }

    static Block knownColours(Block random) {
        return random.with(0, 7, COLOUR_MODE);
    }

    static boolean floats(Block block, int texel, boolean signed, Interval out) {
        for (int channel = 0; channel < 3; channel++) {
            int mixed = mix(
                    widen(block.bits(5 + 10 * channel, 10), signed),
                    widen(block.bits(35 + 10 * channel, 10), signed),
                    block,
                    texel);
            double magnitude = HALF.value((Math.abs(mixed) * 31L) >> (signed ? 5 : 6));
            // Denormals may flush.
            out.setAround(channel, mixed < 0 ? -magnitude : magnitude, Mean.FLOAT_SLACK * magnitude + 0x1p-14);
        }
        return block.bits(0, 5) == FLOAT_MODE;
    }

    static boolean colours(Block block, int texel, Interval out) {
        for (int channel = 0; channel < 4; channel++) {
            int first = 2 * block.bits(7 + 14 * channel, 7) + block.bits(63, 1);
            int second = 2 * block.bits(14 + 14 * channel, 7) + block.bits(64, 1);
            out.setAround(channel, mix(first, second, block, texel) * Blocks.STEP, Blocks.STEP);
        }
        return block.bits(0, 7) == COLOUR_MODE;
    }

    /** An endpoint of 10 bits in 16. */
    private static int widen(int code, boolean signed) {
        if (!signed) {
            return code == 0 ? 0 : code == 1023 ? 0xFFFF : 64 * code + 32;
        }
        int value = code << 22 >> 22;
        return Integer.signum(value) * (Math.abs(value) >= 511 ? 0x7FFF : 64 * Math.abs(value) + 32);
    }

    /** The first texel's index has only three bits. The weights are the sixty-fourths nearest to fifteenths. */
    private static int mix(int first, int second, Block block, int texel) {
        int index = texel == 0 ? block.bits(65, 3) : block.bits(64 + 4 * texel, 4);
        int weight = (64 * index + 7) / 15;
        return (first * (64 - weight) + second * weight + 32) >> 6;
    }
}
