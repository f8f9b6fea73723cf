package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;

/** What compressed blocks decode to, by the Khronos Data Format Specification. */
final class Blocks {
    /** A decoder may hold its results in 8 bits. */
    static final double STEP = 1.0 / 255;

    /** A code at the very end of its range is still rounded on its way to a float. */
    private static final double ROUNDING = 0x1p-15;

    private Blocks() {}

    /** Turns the random bytes at {@code at} into a telling block that {@link #read} knows. */
    static void makeKnown(Format format, byte[] data, int at) {
        Block random = Block.at(data, at, format.blockSize());
        switch (format) {
            case BC6H_UFLOAT_BLOCK, BC6H_SFLOAT_BLOCK ->
                BptcBlocks.knownFloats(random, format.numeric() == Numeric.SFLOAT)
                        .put(data, at);
            case BC7_UNORM_BLOCK, BC7_SRGB_BLOCK ->
                BptcBlocks.knownColours(random).put(data, at);
            case EAC_R11_UNORM_BLOCK, EAC_R11_SNORM_BLOCK, EAC_R11G11_UNORM_BLOCK, EAC_R11G11_SNORM_BLOCK -> {
                for (int half = 0; half < format.blockSize(); half += Long.BYTES) {
                    EtcBlocks.keepInRange(data, at + half, format.numeric() == Numeric.SNORM);
                }
            }
            default -> {
                if (isAstc(format)) {
                    AstcBlocks.known(random).put(data, at);
                }
            }
        }
    }

    /** Sets {@code out} to what a driver may read at (x, y) of a block; false for a kind of block that is not known. */
    static boolean read(Format format, Block block, int x, int y, Interval out) {
        out.setDefaults();
        boolean known = decode(format, block, x, y, out);
        for (int channel = 0; channel < 4; channel++) {
            double low = out.low[channel];
            double high = out.high[channel];
            if (format.numeric() == Numeric.SRGB && channel < 3) {
                // The conversion has no stated precision, so it gets a step of its own.
                out.set(channel, Field.linear(low - STEP) - ROUNDING, Field.linear(high + STEP) + ROUNDING);
            } else if (low < high) {
                out.set(channel, low - ROUNDING, high + ROUNDING);
            }
        }
        return known;
    }

    /** All texels of a box of blocks, as floats. */
    static Texels decoded(Texels blocks, Format as) {
        Extent extent = new Extent(blocks.width(), blocks.height(), blocks.slices()).times(as.blockExtent());
        Texels texels = new Texels(Encoding.shaderFormat(as), extent, 1);
        TexelSource.of(blocks, as).writeTo(texels);
        return texels;
    }

    private static boolean decode(Format format, Block block, int x, int y, Interval out) {
        boolean signed = format.numeric() == Numeric.SNORM || format.numeric() == Numeric.SFLOAT;
        boolean alpha = format.components().size() == 4;
        int texel = 4 * y + x;
        switch (format) {
            case BC1_RGB_UNORM_BLOCK, BC1_RGB_SRGB_BLOCK, BC1_RGBA_UNORM_BLOCK, BC1_RGBA_SRGB_BLOCK ->
                S3tcBlocks.bc1(block.low(), texel, alpha, out);
            case BC2_UNORM_BLOCK, BC2_SRGB_BLOCK -> S3tcBlocks.bc2(block, texel, out);
            case BC3_UNORM_BLOCK, BC3_SRGB_BLOCK -> S3tcBlocks.bc3(block, texel, out);
            case BC4_UNORM_BLOCK, BC4_SNORM_BLOCK -> S3tcBlocks.channel(block.low(), texel, signed, 0, out);
            case BC5_UNORM_BLOCK, BC5_SNORM_BLOCK -> {
                S3tcBlocks.channel(block.low(), texel, signed, 0, out);
                S3tcBlocks.channel(block.high(), texel, signed, 1, out);
            }
            case BC6H_UFLOAT_BLOCK, BC6H_SFLOAT_BLOCK -> {
                return BptcBlocks.floats(block, texel, signed, out);
            }
            case BC7_UNORM_BLOCK, BC7_SRGB_BLOCK -> {
                return BptcBlocks.colours(block, texel, out);
            }
            case ETC2_R8G8B8_UNORM_BLOCK, ETC2_R8G8B8_SRGB_BLOCK, ETC2_R8G8B8A1_UNORM_BLOCK, ETC2_R8G8B8A1_SRGB_BLOCK ->
                EtcBlocks.colour(block.low(), x, y, alpha, out);
            case ETC2_R8G8B8A8_UNORM_BLOCK, ETC2_R8G8B8A8_SRGB_BLOCK -> {
                EtcBlocks.colour(block.high(), x, y, false, out);
                EtcBlocks.alpha(block.low(), x, y, out);
            }
            case EAC_R11_UNORM_BLOCK, EAC_R11_SNORM_BLOCK -> EtcBlocks.channel(block.low(), x, y, signed, 0, out);
            case EAC_R11G11_UNORM_BLOCK, EAC_R11G11_SNORM_BLOCK -> {
                EtcBlocks.channel(block.low(), x, y, signed, 0, out);
                EtcBlocks.channel(block.high(), x, y, signed, 1, out);
            }
            default -> {
                return isAstc(format) && AstcBlocks.read(format, block, x, y, out);
            }
        }
        return true;
    }

    private static boolean isAstc(Format format) {
        return format.compression().startsWith("ASTC");
    }
}
