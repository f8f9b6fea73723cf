package dev.vkimgfuzz.oracles.internal.traits;

import static dev.vkimgfuzz.oracles.internal.traits.Trait.*;

import dev.vkimgfuzz.oracles.model.Format;
import java.util.stream.Stream;

/** The traits that a format brings. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
public final class FormatTraits {
    private static final Traits[] BY_FORMAT =
            Stream.of(Format.values()).map(FormatTraits::derive).toArray(Traits[]::new);

    private FormatTraits() {}

    public static Traits of(Format format) {
        return BY_FORMAT[format.ordinal()];
    }

    static boolean isPlainColor(Format format) {
        return !format.isDepthOrStencil()
                && !format.isCompressed()
                && !format.isMultiPlanar()
                && format.chroma() != 422;
    }

    private static Traits derive(Format format) {
        if (format == Format.UNDEFINED) {
            return Traits.NONE;
        }
        if (format.isDepthOrStencil()) {
            return Traits.of(!format.hasStencil() ? DEPTH : format.hasDepth() ? DEPTH_STENCIL : STENCIL);
        }
        if (format.isCompressed()) {
            return Traits.of(COMPRESSED);
        }
        if (format.isMultiPlanar()) {
            return Traits.of(PLANAR);
        }
        return format.chroma() == 422 ? Traits.of(PACKED_422) : plain(format);
    }

    private static Traits plain(Format format) {
        Traits size = switch (format.blockSize()) {
            case 1 -> Traits.of(BITS_8);
            case 2 -> Traits.of(BITS_16);
            case 3 -> Traits.of(BITS_24);
            case 4 -> Traits.NONE;
            case 6 -> Traits.of(BITS_48);
            case 8 -> Traits.of(BITS_64);
            case 12 -> Traits.of(BITS_96);
            case 16 -> Traits.of(BITS_128);
            default -> Traits.of(OVER_128_BITS);
        };
        Traits typed = switch (format.numeric()) {
            case UNORM -> size;
            case SNORM -> size.with(SNORM);
            case USCALED, SSCALED -> size.with(SCALED_INT);
            case UINT -> size.with(UINT);
            case SINT -> size.with(SINT);
            case UFLOAT, SFLOAT -> size.with(FLOAT);
            case SRGB -> size.with(SRGB);
        };
        if (format.packedBits() != 0) {
            return typed.with(PACKED);
        }
        return format.components().get(0).name() == 'B' ? typed.with(BGR) : typed;
    }
}
