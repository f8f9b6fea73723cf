package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Hands out distinct texel values for one case, and remembers where each went. */
public final class Content {
    /** The byte that fills guards, and all memory before a case uses it. */
    public static final byte POISON = (byte) 0xA5;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final Map<Format, long[]> TAMERS = new ConcurrentHashMap<>();

    /** A box as it was handed out. */
    record Source(Place place, Format format, Extent blocks, int samples, long first) {
        Texels texels() {
            Texels box = new Texels(format, blocks, samples);
            fill(box, first);
            return box;
        }
    }

    private final List<Source> sources = new ArrayList<>();
    private long next = 1;

    /** New texels. As far as the format has bits, no two of a case are equal. */
    Texels fresh(Place place, Format format, Extent blocks, int samples) {
        Source source = new Source(place, format, blocks, samples, next);
        sources.add(source);
        next += (long) blocks.volume();
        return source.texels();
    }

    List<Source> sources() {
        return sources;
    }

    private static void fill(Texels box, long first) {
        long[] tamer = TAMERS.computeIfAbsent(box.format(), Content::tamer);
        byte[] data = box.bytes();
        int size = box.format().blockSize();
        int stride = size * box.samples();
        boolean compressed = box.format().isCompressed();
        boolean signed = box.format().numeric() == Numeric.SNORM;
        for (int at = 0, pixel = 0; at < data.length; at += stride, pixel++) {
            long n = first + pixel;
            // An odd factor permutes the low bits of any width; the second term breaks the period of one byte.
            long word = (n ^ (((n >>> 8) * 0x3B) & 0xFF)) * 0xD6E8FEB86659FD93L;
            for (int part = 0; part < size; part += 8, word = (word ^ (word >>> 29)) * 0x9E3779B97F4A7C15L) {
                long tame = (word & tamer[part / 4]) | tamer[part / 4 + 1];
                if (at + part + 8 <= data.length) {
                    // Bytes past a short texel are overwritten by the next one.
                    LONGS.set(data, at + part, tame);
                } else {
                    for (int i = part; i < Math.min(size, part + 8); i++, tame >>>= 8) {
                        data[at + i] = (byte) tame;
                    }
                }
            }
            if (compressed) {
                Blocks.makeKnown(box.format(), data, at);
            }
            if (signed) {
                placeMostNegative(box, at);
            }
            if (box.samples() > 1) {
                spreadSamples(box, at);
            }
        }
    }

    /** The second code for -1 is in a box's first texel and nowhere else, so that a fault about it shrinks to one case. */
    private static void placeMostNegative(Texels box, int at) {
        for (Field field : Encoding.of(box.format()).array) {
            if (at == 0) {
                field.put(box.bytes(), at, field.mostNegative());
            } else if (field.code(box.bytes(), at) == field.mostNegative()) {
                field.put(box.bytes(), at, field.mostNegative() + 1);
            }
        }
    }

    /** Samples differ by a few steps only: enough to tell them apart, and any resolve of them stays recognisable. */
    private static void spreadSamples(Texels box, int at) {
        byte[] data = box.bytes();
        int size = box.format().blockSize();
        for (int sample = 1; sample < box.samples(); sample++) {
            System.arraycopy(data, at, data, at + sample * size, size);
            for (Field field : Encoding.of(box.format()).array) {
                int room = field.numeric().isFloat() ? field.mantissaBits() : field.bits();
                long step = room > 10 ? 16 : room >= 8 ? 4 : 1;
                field.put(
                        data,
                        at + sample * size,
                        field.code(data, at) ^ ((sample * step) & ((1L << Math.min(room, 32)) - 1)));
            }
        }
    }

    /** For each 8 bytes of a texel, an AND and an OR mask that keep values ordinary: no NaN, no depth above 1. */
    private static long[] tamer(Format format) {
        byte[] and = new byte[32];
        byte[] or = new byte[32];
        Encoding encoding = Encoding.of(format);
        Arrays.fill(and, encoding.isPadded() ? 0 : (byte) -1);
        for (Field field : encoding.fields()) {
            long fixed = 0;
            long ones = 0;
            if (format == Format.D32_SFLOAT) {
                fixed = 0xFE00_0000L;
                ones = 0x3C00_0000L;
            } else if (field.numeric().isFloat()) {
                int top = field.mantissaBits() + field.exponentBits();
                int pinned = field.exponentBits() - 3;
                fixed = ((1L << pinned) - 1) << (top - pinned);
                ones = fixed & ~(1L << (top - 1));
            }
            field.put(and, 0, ~fixed);
            field.put(or, 0, ones);
        }
        long[] masks = new long[8];
        for (int part = 0; part < 4; part++) {
            masks[2 * part] = (long) LONGS.get(and, 8 * part);
            masks[2 * part + 1] = (long) LONGS.get(or, 8 * part);
        }
        return masks;
    }
}
