package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Swizzle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Reads, writes and compares runs of texels a field at a time, with the results that {@link Texels} gives for each. Most
 * workers have no optimising compiler, and would spend half of their time on the texels of large images.
 */
final class TexelRuns {
    /** The most texels of a run. */
    static final int LONGEST = 1024;

    private static final int CHANNELS = 4;
    private static final ThreadLocal<TexelRuns> OWN = ThreadLocal.withInitial(TexelRuns::new);

    private final int[] codes = new int[LONGEST];
    private final int[] low = new int[LONGEST];
    private final int[] high = new int[LONGEST];
    private final int[] words = new int[CHANNELS * LONGEST];
    private final int[] highWords = new int[CHANNELS * LONGEST];

    private TexelRuns() {}

    static TexelRuns get() {
        return OWN.get();
    }

    /** Whether texels can be read and written in this format. */
    static boolean suit(Format as) {
        return Encoding.of(as).isWritable();
    }

    /** Sets texels of {@code out}, which has a shader's format, to what it reads from those of {@code source}. */
    void read(Texels source, int from, int count, Format as, Components components, Texels out, int index) {
        Encoding encoding = Encoding.of(as);
        int size = as.blockSize();
        for (int channel = 0; channel < CHANNELS; channel++) {
            Swizzle swizzle = components.source(channel);
            int own = encoding.indexOf(swizzle.value() - Swizzle.R.value());
            if (own < 0) {
                int constant = ShaderWrites.word(as, swizzle == Swizzle.ONE || swizzle == Swizzle.A ? 1 : 0);
                fill(words, channel, count, constant);
                fill(highWords, channel, count, constant);
                continue;
            }
            encoding.array[own].codes(source.bytes(), from * size, size, count, codes);
            encoding.table(own).map(CodeTable.Way.READ_LOW, codes, count, words, channel, CHANNELS);
            if (source.highBytes() != source.bytes()) {
                encoding.array[own].codes(source.highBytes(), from * size, size, count, codes);
            }
            encoding.table(own).map(CodeTable.Way.READ_HIGH, codes, count, highWords, channel, CHANNELS);
        }
        out.allowInexact();
        wordsOf(out.bytes()).put(CHANNELS * index, words, 0, CHANNELS * count);
        wordsOf(out.highBytes()).put(CHANNELS * index, highWords, 0, CHANNELS * count);
        out.bounded(index, count, out.format());
        for (int i = 0; i < count; i++) {
            Format basis = source.basis(from + i);
            if (basis != null && basis != as) {
                out.forget(index + i, 1);
            }
        }
        for (int own = 0; own < encoding.array.length; own++) {
            if (encoding.array[own].numeric().isFloat()) {
                forgetOpen(source.bytes(), from, count, as, own, out, index);
                forgetOpen(source.highBytes(), from, count, as, own, out, index);
            }
        }
    }

    private void forgetOpen(byte[] data, int from, int count, Format as, int own, Texels out, int index) {
        Encoding encoding = Encoding.of(as);
        encoding.array[own].codes(data, from * as.blockSize(), as.blockSize(), count, codes);
        encoding.table(own).map(CodeTable.Way.READ_LOW, codes, count, codes, 0, 1);
        for (int i = 0; i < count; i++) {
            if (codes[i] == CodeTable.OPEN) {
                out.forget(index + i, 1);
            }
        }
    }

    /** Writes the numbers of the texels at {@code at} to those of {@code box}, and appends the words that carry them to {@code input}. */
    void write(byte[] values, int at, int count, Format as, Texels box, int index, IntBuffer input) {
        Encoding encoding = Encoding.of(as);
        int size = as.blockSize();
        box.allowInexact();
        for (int channel = 0; channel < CHANNELS; channel++) {
            int own = encoding.indexOf(channel);
            if (own < 0) {
                fill(words, channel, count, ShaderWrites.word(as, channel == 3 ? 1 : 0));
                continue;
            }
            Field field = encoding.array[own];
            CodeTable table = encoding.table(own);
            field.codes(values, at, size, count, codes);
            table.map(CodeTable.Way.CARRIER, codes, count, words, channel, CHANNELS);
            table.map(CodeTable.Way.WRITTEN_LOW, codes, count, low, 0, 1);
            table.map(CodeTable.Way.WRITTEN_HIGH, codes, count, high, 0, 1);
            field.putAll(box.bytes(), index * size, size, count, low);
            field.putAll(box.highBytes(), index * size, size, count, high);
        }
        box.bounded(index, count, as);
        input.put(words, 0, CHANNELS * count);
    }

    /** True only if {@code box} accepts each of the texels at {@code at}. False leaves that to be asked of each. */
    boolean areRight(Texels box, int index, int count, byte[] seen, int at) {
        int size = box.format().blockSize();
        if (Arrays.equals(box.bytes(), index * size, (index + count) * size, seen, at, at + count * size)) {
            return true;
        }
        Format basis = box.commonBasis(index, count);
        if (basis == null || !suit(basis) || (Encoding.of(basis).isPadded() && basis != box.format())) {
            return false;
        }
        for (Field field : Encoding.of(basis).array) {
            ranks(field, seen, at, size, count, codes);
            ranks(field, box.bytes(), index * size, size, count, low);
            ranks(field, box.highBytes(), index * size, size, count, high);
            for (int i = 0; i < count; i++) {
                if (codes[i] < low[i] || codes[i] > high[i]) {
                    return false;
                }
            }
        }
        return true;
    }

    private static void ranks(Field field, byte[] data, int at, int size, int count, int[] out) {
        field.codes(data, at, size, count, out);
        field.rank(out, count);
    }

    private static void fill(int[] out, int channel, int count, int word) {
        for (int i = channel; i < CHANNELS * count; i += CHANNELS) {
            out[i] = word;
        }
    }

    private static IntBuffer wordsOf(byte[] data) {
        return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }
}
