package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Models reads with a depth comparison. One result says little, so each texel has a reference of its own, next to its
 * depth. The shader finds it in the texel's fourth word, and puts three results before it: of samples with the
 * reference less {@link #MARGIN}, as it is, and plus the margin; or of a gather, those of the texel's three neighbours.
 */
public final class DepthComparisons implements TexelSource {
    public static final float MARGIN = 0x1p-10f;

    /** A driver may round the reference to the format: a step of 16 bits, and as much for the rounding of floats. */
    private static final double FIXED_SLACK = 0x1p-15;

    private static final int TEXEL_BYTES = 16;
    private static final int RESULTS = 3;

    private final TexelSource depths;
    private final ShaderAccess access;
    private final CompareOp op;
    private final boolean normalised;
    private final Interval depth = new Interval();

    DepthComparisons(TexelSource depths, Format format, ShaderAccess access) {
        this.depths = depths;
        this.access = access;
        op = access.compareOp().orElseThrow();
        normalised = !format.numeric().isFloat();
    }

    /** The content that a shader's buffer starts with, for it to end as {@code boxes} expect. */
    public static ByteBuffer references(List<Expected.Box> boxes, int size) {
        byte[] content = new byte[size];
        for (Expected.Box box : boxes) {
            byte[] texels = box.texels().bytes();
            System.arraycopy(texels, 0, content, box.offset(), texels.length);
        }
        for (int at = 0; at < size; at += TEXEL_BYTES) {
            Arrays.fill(content, at, at + RESULTS * Float.BYTES, Content.POISON);
        }
        return ByteBuffer.wrap(content);
    }

    @Override
    public boolean read(int x, int y, int z, Interval out) {
        if (!depths.read(x, y, z, depth)) {
            return false;
        }
        boolean gathers = access.op() == Op.GATHER;
        float reference = (float) ((depth.low[0] + depth.high[0]) / 2) + (gathers ? MARGIN : 0);
        out.set(RESULTS, reference, reference);
        for (int i = 0; i < RESULTS; i++) {
            if (gathers && !Gathers.readOne(depths, x, y, z, i + 1, depth)) {
                return false;
            }
            if (access.isFiltered()) {
                // How comparisons are filtered is the driver's choice.
                out.set(i, 0, 1);
            } else {
                compare(gathers ? reference : reference + (i - 1) * MARGIN, i, out);
            }
        }
        return true;
    }

    /** The bits of a VkCompareOp say whether it passes a reference that is less, equal and greater. */
    private void compare(double given, int channel, Interval out) {
        double reference = normalised ? Math.max(0, Math.min(given, 1)) : given;
        double low = depth.low[0] - (normalised ? FIXED_SLACK : 0);
        double high = depth.high[0] + (normalised ? FIXED_SLACK : 0);
        int possible = (reference < high ? CompareOp.LESS.value() : 0)
                | (low <= reference && reference <= high ? CompareOp.EQUAL.value() : 0)
                | (reference > low ? CompareOp.GREATER.value() : 0);
        out.set(channel, (possible & ~op.value()) == 0 ? 1 : 0, (possible & op.value()) == 0 ? 0 : 1);
    }
}
