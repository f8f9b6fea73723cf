package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Format;

/** What is known of a mean of some texels, whatever its weights. Mutable, to be reused from pixel to pixel. */
final class Mean {
    /** Means of floats may be formed at the precision of a half float. */
    static final double FLOAT_SLACK = 0x1p-9;

    private final Format format;
    private final boolean floats;
    private final Interval texel = new Interval();
    private final Interval range = new Interval();

    /** For floats, the sums of the negative and of the positive values: any partial sum lies between them. */
    private final Interval sums = new Interval();

    private int count;
    private boolean defined;

    /** A mean of no texels yet, which it reads in {@code format}. */
    Mean(Format format) {
        this.format = format;
        floats = format.numeric().isFloat();
        clear();
    }

    void clear() {
        range.setAll(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        sums.setAll(0, 0);
        count = 0;
        defined = true;
    }

    void add(Texels box, int index) {
        defined &= box.read(index, format, texel);
        range.include(texel);
        count++;
        for (int channel = 0; floats && channel < 4; channel++) {
            sums.low[channel] += Math.min(0, texel.low[channel]);
            sums.high[channel] += Math.max(0, texel.high[channel]);
        }
    }

    /** Sets {@code out} to the interval that the mean lies in; false if there is no texel, or one is undefined. */
    boolean bounds(Interval out) {
        for (int channel = 0; channel < 4; channel++) {
            double low = range.low[channel];
            double high = range.high[channel];
            double margin = floats ? FLOAT_SLACK * Math.max(Math.abs(low), Math.abs(high)) : 0;
            out.set(channel, low - margin, high + margin);
        }
        return defined && out.isFinite();
    }

    /** Whether adding the texels in their own format, in some order and rounding outwards, can overflow. */
    boolean sumMayOverflow() {
        if (!floats) {
            return false;
        }
        for (Field field : Encoding.of(format).array) {
            double sum = Math.max(-sums.low[field.channel()], sums.high[field.channel()]);
            double step = 1.0 / (1L << field.mantissaBits());
            if (field.numeric().isFloat() && sum * (1 + count * step) > field.greatestFinite()) {
                return true;
            }
        }
        return false;
    }
}
