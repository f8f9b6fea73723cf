package dev.vkimgfuzz.oracles.model;

/** How a sparse image is bound before its first use. Without this, one opaque bind covers all of it. */
public enum SparseMemory implements ImageStruct {
    /** Two opaque binds, whose memory lies in the reverse order. */
    PIECES,
    /** Each mip outside the mip tail by its blocks, and the tails and any metadata by opaque binds. */
    BLOCKS,
    /** Like {@link #BLOCKS}, but the mips that no device may put into its tail stay unbound. */
    TAILS;

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.sparseMemory(this);
    }
}
