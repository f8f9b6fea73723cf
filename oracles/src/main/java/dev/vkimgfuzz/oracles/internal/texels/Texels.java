package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A box of texel blocks and what is known of each. A texel is exact, undefined, or bounded: each component, read in
 * the texel's basis format, lies between a low and a high code. Slices are array layers or depth slices.
 */
public final class Texels {
    private final Format format;
    private final int width;
    private final int height;
    private final int slices;
    private final int samples;
    private final int size;
    private final boolean padded;
    private final byte[] low;
    private final BitSet written = new BitSet(0);
    private byte[] high;
    /** Empty while every texel is exact. */
    private @Nullable Format[] bases = new Format[0];

    /** All texels start as exact zeros. */
    Texels(Format format, Extent blocks, int samples) {
        this.format = format;
        this.samples = samples;
        width = (int) blocks.width();
        height = (int) blocks.height();
        slices = (int) blocks.depth();
        size = format.blockSize();
        padded = Encoding.of(format).isPadded();
        low = new byte[width * height * slices * samples * size];
        high = low;
    }

    public Format format() {
        return format;
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int slices() {
        return slices;
    }

    public int samples() {
        return samples;
    }

    public int count() {
        return width * height * slices * samples;
    }

    public int index(int x, int y, int slice) {
        return ((slice * height + y) * width + x) * samples;
    }

    /** The texels, tightly packed; for a bounded one, its low codes. Not a copy. */
    public byte[] bytes() {
        return low;
    }

    /** Like {@link #bytes}, with the high codes of bounded texels. */
    public byte[] highBytes() {
        return high;
    }

    /** Null for an exact texel, UNDEFINED for an undefined one, else the format in which its bounds hold. */
    public @Nullable Format basis(int index) {
        Format basis = bases.length == 0 ? null : bases[index];
        return basis == null && padded ? format : basis;
    }

    boolean wasWritten(int index) {
        return written.get(index);
    }

    boolean wasWritten() {
        return !written.isEmpty();
    }

    /** Declares the present content to be the starting point. */
    void settle() {
        written.clear();
    }

    void forget(int index, int count) {
        allowInexact();
        Arrays.fill(bases, index, index + count, Format.UNDEFINED);
        written.set(index, index + count);
    }

    /** Copies the bits of {@code count} texels, with what is known of them. */
    void copy(int index, Texels source, int from, int count) {
        put(index, source.low, from * size, count);
        if (source.bases.length > 0 || (source.format != format && source.padded)) {
            allowInexact();
            System.arraycopy(source.high, from * size, high, index * size, count * size);
            for (int i = 0; i < count; i++) {
                bases[index + i] = source.basis(from + i);
            }
        }
    }

    /** Sets {@code count} texels to exactly these bytes. */
    void put(int index, byte[] data, int at, int count) {
        System.arraycopy(data, at, low, index * size, count * size);
        written.set(index, index + count);
        if (bases.length > 0) {
            System.arraycopy(data, at, high, index * size, count * size);
            Arrays.fill(bases, index, index + count, null);
        }
    }

    /** Reads a texel in the format {@code as}; false if nothing is promised of the result. */
    boolean read(int index, Format as, Interval out) {
        Format basis = basis(index);
        if (basis != null && basis != as) {
            return false;
        }
        Encoding.of(as).read(low, high, index * size, out);
        return out.isFinite();
    }

    /** Whether a defined texel may hold bits that change when they are read and written in the format {@code as}. */
    boolean isFragile(int index, Format as) {
        Format basis = basis(index);
        int from = index * size;
        byte[] open = new byte[size];
        if (basis != null && basis != as) {
            Arrays.fill(open, (byte) -1);
            for (Field field : Encoding.of(basis).array) {
                field.put(open, 0, field.openBits(field.code(low, from), field.code(high, from)));
            }
        }
        for (Field field : Encoding.of(as).array) {
            if (field.isFragile(field.code(low, from), field.code(open, 0))) {
                return basis != Format.UNDEFINED;
            }
        }
        return false;
    }

    /** Writes numbers to a texel in the format {@code as}. */
    void write(int index, Format as, Interval value) {
        Encoding encoding = Encoding.of(as);
        if (!encoding.isWritable()) {
            forget(index, 1);
            return;
        }
        allowInexact();
        for (Field field : encoding.array) {
            field.put(low, index * size, field.writeBound(value.low[field.channel()], -1));
            field.put(high, index * size, field.writeBound(value.high[field.channel()], 1));
        }
        bounded(index, 1, as);
    }

    /** Notes that texels have got low and high codes in the format {@code as}. Those with a single right value are exact. */
    void bounded(int index, int count, Format as) {
        boolean unique = Encoding.of(as).hasOneCodePerValue();
        for (int texel = index; texel < index + count; texel++) {
            bases[texel] = unique && hasOneCode(texel) ? null : as;
        }
        written.set(index, index + count);
    }

    private boolean hasOneCode(int texel) {
        int at = texel * size;
        int end = at + size;
        while (at < end && low[at] == high[at]) {
            at++;
        }
        return at == end;
    }

    /** The basis of those that are bounded, if they have one in common. */
    @Nullable
    Format commonBasis(int index, int count) {
        Format common = padded ? format : null;
        for (int texel = index; texel < Math.min(index + count, bases.length); texel++) {
            Format basis = bases[texel];
            if (basis != common && basis != null) {
                if (common != null) {
                    return null;
                }
                common = basis;
            }
        }
        return common;
    }

    /** Whether the bytes at {@code at} are a right value for the texel. */
    boolean accepts(int index, byte[] seen, int at) {
        Format basis = basis(index);
        int from = index * size;
        if (basis == null) {
            return Arrays.equals(low, from, from + size, seen, at, at + size);
        }
        for (Field field : Encoding.of(basis).array) {
            if (!field.isBetween(seen, at, low, high, from)) {
                return false;
            }
        }
        return true;
    }

    /** Gives the high codes room of their own. */
    void allowInexact() {
        if (bases.length == 0) {
            bases = new Format[count()];
            high = low.clone();
        }
    }
}
