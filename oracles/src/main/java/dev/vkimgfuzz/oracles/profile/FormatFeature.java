package dev.vkimgfuzz.oracles.profile;

/** VkFormatFeatureFlagBits2. */
public enum FormatFeature {
    SAMPLED_IMAGE(0),
    STORAGE_IMAGE(1),
    STORAGE_IMAGE_ATOMIC(2),
    COLOR_ATTACHMENT(7),
    COLOR_ATTACHMENT_BLEND(8),
    DEPTH_STENCIL_ATTACHMENT(9),
    BLIT_SRC(10),
    BLIT_DST(11),
    SAMPLED_IMAGE_FILTER_LINEAR(12),
    TRANSFER_SRC(14),
    TRANSFER_DST(15),
    MIDPOINT_CHROMA_SAMPLES(17),
    DISJOINT(22),
    COSITED_CHROMA_SAMPLES(23),
    FRAGMENT_DENSITY_MAP(24),
    FRAGMENT_SHADING_RATE_ATTACHMENT(30),
    STORAGE_READ_WITHOUT_FORMAT(31),
    STORAGE_WRITE_WITHOUT_FORMAT(32),
    SAMPLED_IMAGE_DEPTH_COMPARISON(33),
    HOST_IMAGE_TRANSFER(46);

    private final long bit;

    FormatFeature(int position) {
        bit = 1L << position;
    }

    public long bit() {
        return bit;
    }

    public boolean in(long features) {
        return (features & bit) != 0;
    }
}
