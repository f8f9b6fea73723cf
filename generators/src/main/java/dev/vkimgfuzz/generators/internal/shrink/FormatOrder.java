package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.oracles.model.Format.*;

import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.internal.traits.FormatTraits;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Formats from simple to complex: widely supported representatives of each kind, then the rest as Vulkan lists them. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
final class FormatOrder {
    static final List<Format> REPRESENTATIVES = List.of(
            R8G8B8A8_UNORM,
            R8G8B8A8_UINT,
            R8G8B8A8_SINT,
            R8G8B8A8_SNORM,
            R8G8B8A8_SRGB,
            R32_SFLOAT,
            B8G8R8A8_UNORM,
            R8_UNORM,
            R8G8_UNORM,
            R16G16B16A16_UNORM,
            R32G32_UINT,
            R32G32B32A32_UINT,
            R32G32B32A32_SFLOAT,
            A2B10G10R10_UNORM_PACK32,
            R5G6B5_UNORM_PACK16,
            R8G8B8A8_USCALED,
            R8G8B8_UNORM,
            R16G16B16_UNORM,
            R32G32B32_UINT,
            D32_SFLOAT,
            D16_UNORM,
            S8_UINT,
            D32_SFLOAT_S8_UINT,
            D24_UNORM_S8_UINT,
            BC1_RGB_UNORM_BLOCK,
            BC2_UNORM_BLOCK,
            ETC2_R8G8B8_UNORM_BLOCK,
            ASTC_4x4_UNORM_BLOCK,
            ASTC_5x4_UNORM_BLOCK,
            G8_B8R8_2PLANE_420_UNORM,
            G8_B8_R8_3PLANE_420_UNORM,
            G8B8G8R8_422_UNORM);

    private static final List<Format> ORDER = Stream.of(
                    REPRESENTATIVES.stream(), Stream.of(values()).skip(1), Stream.of(UNDEFINED))
            .flatMap(Function.identity())
            .distinct()
            .toList();
    private static final int[] RANKS =
            Stream.of(values()).mapToInt(ORDER::indexOf).toArray();

    private FormatOrder() {}

    static int rank(Format format) {
        return RANKS[format.ordinal()];
    }

    /** The simpler representatives, then the simpler formats of the same kind. */
    static Stream<Format> simplerThan(Format format) {
        return ORDER.stream()
                .limit(rank(format))
                .filter(other -> rank(other) < REPRESENTATIVES.size() || akin(format, other));
    }

    /** The simplest format that {@code fits}; if possible of the family and numeric type of {@code old}. */
    static Optional<Format> replacing(Format old, Predicate<Format> fits) {
        return ORDER.stream()
                .filter(fits)
                .min(Comparator.comparing((Format format) -> family(format) != family(old))
                        .thenComparing(format -> format.numeric() != old.numeric()));
    }

    private static boolean akin(Format a, Format b) {
        if (family(a) != family(b)) {
            return false;
        }
        if (a.isCompressed()) {
            return a.isCompatibleWith(b) || a.numeric() == b.numeric();
        }
        return family(a) != FormatFamily.COLOUR
                || a.blockSize() == b.blockSize()
                || FormatTraits.of(a).equals(FormatTraits.of(b));
    }

    /** Depth and stencil formats can stand in for each other, so their three families count as one. */
    private static FormatFamily family(Format format) {
        return format.isDepthOrStencil() ? FormatFamily.DEPTH_STENCIL : FormatFamily.of(format);
    }
}
