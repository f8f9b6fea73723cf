package dev.vkimgfuzz.oracles.model;

/** One of the four values that a shader reads from a texel, after the swizzle. */
public enum Channel {
    R(0),
    G(1),
    B(2),
    A(3);

    private final int index;

    Channel(int index) {
        this.index = index;
    }

    /** Its place in a vector of GLSL. */
    public int index() {
        return index;
    }
}
