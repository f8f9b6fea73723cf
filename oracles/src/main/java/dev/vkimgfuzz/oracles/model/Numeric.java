package dev.vkimgfuzz.oracles.model;

/** How the bits of a component are read as a number. */
public enum Numeric {
    UNORM,
    SNORM,
    USCALED,
    SSCALED,
    UINT,
    SINT,
    UFLOAT,
    SFLOAT,
    SRGB;

    public boolean isInteger() {
        return this == UINT || this == SINT;
    }

    public boolean isFloat() {
        return this == UFLOAT || this == SFLOAT;
    }
}
