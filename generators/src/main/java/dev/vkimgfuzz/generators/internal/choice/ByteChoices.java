package dev.vkimgfuzz.generators.internal.choice;

/** Decisions read from a fuzzer's bytes: as few as each bound needs, the lowest first, and 0 once they run out. */
public final class ByteChoices implements Choices {
    private final byte[] bytes;
    private int position;

    public ByteChoices(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    @Override
    public int below(int bound) {
        long value = 0;
        for (int i = 0; i < width(bound) && position < bytes.length; i++) {
            value |= Byte.toUnsignedLong(bytes[position++]) << (8 * i);
        }
        return (int) (value % bound);
    }

    /** The number of bytes that a decision below {@code bound} takes. */
    static int width(int bound) {
        return (39 - Integer.numberOfLeadingZeros(bound - 1)) / 8;
    }
}
