package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;

/** Groups of formats that drivers treat alike. Picking the group first keeps the small ones from being drowned. */
enum FormatKind {
    /** The two formats that drivers have the most fast paths for. */
    RGBA8(3),

    BYTES_4(2),
    BYTES_1(1),
    BYTES_2(1),
    BYTES_8(1),
    BYTES_16(1),
    SRGB(1),
    FLOAT(2),
    PACKED(2),
    /** Three or 64-bit components, scaled values, alpha alone. */
    UNUSUAL(1),
    DEPTH(2),
    STENCIL(1),
    DEPTH_STENCIL(3),
    BC(2),
    ETC(1),
    ASTC(1),
    INTERLEAVED_CHROMA(1),
    PLANAR(4);

    final int weight;

    FormatKind(int weight) {
        this.weight = weight;
    }

    static FormatKind of(Format format) {
        if (format.isDepthOrStencil()) {
            return !format.hasStencil() ? DEPTH : format.hasDepth() ? DEPTH_STENCIL : STENCIL;
        }
        if (format.isCompressed()) {
            return switch (format.compression()) {
                case "BC" -> BC;
                case "ETC2", "EAC" -> ETC;
                default -> ASTC;
            };
        }
        if (format.chroma() != 0) {
            return format.isMultiPlanar() ? PLANAR : INTERLEAVED_CHROMA;
        }
        Numeric numeric = format.numeric();
        if (numeric == Numeric.USCALED
                || numeric == Numeric.SSCALED
                || format == Format.A8_UNORM
                || Formats.has64BitComponents(format)
                || format.blockSize() % 3 == 0) {
            return UNUSUAL;
        }
        if (format.packedBits() != 0) {
            return PACKED;
        }
        if (numeric == Numeric.SRGB || numeric.isFloat()) {
            return numeric.isFloat() ? FLOAT : SRGB;
        }
        return switch (format.blockSize()) {
            case 1 -> BYTES_1;
            case 2 -> BYTES_2;
            case 4 -> format == Format.R8G8B8A8_UNORM || format == Format.B8G8R8A8_UNORM ? RGBA8 : BYTES_4;
            case 8 -> BYTES_8;
            default -> BYTES_16;
        };
    }
}
