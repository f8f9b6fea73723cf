package dev.vkimgfuzz.oracles.internal.texels;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The bits of one compressed block, numbered from the lowest of its first byte. Of 8 bytes, {@code high} is 0. */
record Block(long low, long high) {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    static Block at(byte[] data, int at, int size) {
        return new Block((long) LONGS.get(data, at), size > Long.BYTES ? (long) LONGS.get(data, at + Long.BYTES) : 0);
    }

    /** Up to 31 bits of a word. */
    static int bits(long word, int first, int count) {
        return (int) (word >>> first) & ((1 << count) - 1);
    }

    int bits(int first, int count) {
        return first >= Long.SIZE
                ? bits(high, first - Long.SIZE, count)
                : bits((low >>> first) | (high << 1 << (Long.SIZE - 1 - first)), 0, count);
    }

    /** This block with other bits in a range of its first 8 bytes. */
    Block with(int first, int count, long value) {
        return new Block((low & ~(((1L << count) - 1) << first)) | (value << first), high);
    }

    /** Stores a block of 16 bytes. */
    void put(byte[] data, int at) {
        LONGS.set(data, at, low);
        LONGS.set(data, at + Long.BYTES, high);
    }
}
