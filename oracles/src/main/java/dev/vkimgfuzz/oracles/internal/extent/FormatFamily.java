package dev.vkimgfuzz.oracles.internal.extent;

import dev.vkimgfuzz.oracles.model.Format;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The formats that a driver tends to treat alike. Stored extents name them. */
public enum FormatFamily {
    COLOUR,
    DEPTH,
    STENCIL,
    DEPTH_STENCIL,
    COMPRESSED,
    YCBCR;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    public static FormatFamily of(Format format) {
        if (format.isDepthOrStencil()) {
            return !format.hasStencil() ? DEPTH : format.hasDepth() ? DEPTH_STENCIL : STENCIL;
        }
        return format.isCompressed() ? COMPRESSED : format.isMultiPlanar() || format.chroma() == 422 ? YCBCR : COLOUR;
    }

    public String label() {
        return label;
    }

    public List<Format> formats() {
        return Stream.of(Format.values())
                .filter(format -> format != Format.UNDEFINED && of(format) == this)
                .toList();
    }
}
