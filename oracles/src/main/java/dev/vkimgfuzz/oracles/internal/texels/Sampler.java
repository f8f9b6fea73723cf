package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Numeric;
import java.util.Arrays;
import java.util.stream.Stream;

/** The values that filtering some texels can give. Mutable, to be reused from texel to texel. */
final class Sampler {
    /** Half a texel of clamping and the slack on each side span at most this many. */
    private static final int MOST_TAPS = 3;

    private final TexelSource source;
    private final boolean linear;
    private final boolean floats;

    /** For each channel, what fixed-point arithmetic may lose: one step of the source format. */
    private final double[] steps = new double[4];

    private final Interval[] texels = intervals();
    private final Interval[] rows = intervals();
    private final Interval[] slices = intervals();

    /** Covers all texels that were read. */
    private final Interval reach = new Interval();

    Sampler(TexelSource source, Format format, Filter filter) {
        this.source = source;
        linear = filter == Filter.LINEAR;
        floats = format.numeric().isFloat();
        if (format.isCompressed()) {
            Arrays.fill(steps, format.numeric() == Numeric.SNORM ? 2 * Blocks.STEP : Blocks.STEP);
        }
        for (Field field : Encoding.of(format).array) {
            steps[field.channel()] = field.numeric() == Numeric.SRGB ? 1.0 / field.mask() : field.value(1);
        }
    }

    /** Sets {@code out} to the interval that the sample lies in; false if one of the texels is undefined. */
    boolean sample(Taps x, Taps y, Taps z, Interval out) {
        reach.setAll(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < z.count(); k++) {
            for (int j = 0; j < y.count(); j++) {
                for (int i = 0; i < x.count(); i++) {
                    if (!source.read(x.first() + i, y.first() + j, z.first() + k, texels[i])) {
                        return false;
                    }
                    reach.include(texels[i]);
                }
                blend(texels, x, rows[j]);
            }
            blend(rows, y, slices[k]);
        }
        blend(slices, z, out);
        for (int channel = 0; linear && channel < 4; channel++) {
            allowRounding(out, channel);
        }
        return out.isFinite() && !(linear && reach.isTooWide());
    }

    private void allowRounding(Interval value, int channel) {
        double least = reach.low[channel];
        double most = reach.high[channel];
        if (floats) {
            double margin = Mean.FLOAT_SLACK * Math.max(Math.abs(least), Math.abs(most));
            value.set(channel, value.low[channel] - margin, value.high[channel] + margin);
        } else {
            value.set(
                    channel,
                    Math.max(least, value.low[channel] - steps[channel]),
                    Math.min(most, value.high[channel] + steps[channel]));
        }
    }

    /** Between two centres a filter is linear, so its extremes lie at the ends of the range or at a centre inside. */
    private void blend(Interval[] values, Taps taps, Interval out) {
        out.setAll(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < taps.count(); i++) {
            if (!linear || (taps.low() <= i && i <= taps.high())) {
                out.include(values[i]);
            }
        }
        if (linear) {
            includeMix(values, taps.low(), out);
            includeMix(values, taps.high(), out);
        }
    }

    private static void includeMix(Interval[] values, double at, Interval out) {
        Interval before = values[(int) at];
        Interval after = values[(int) Math.ceil(at)];
        double weight = at - (int) at;
        for (int channel = 0; channel < 4; channel++) {
            double low = before.low[channel] + weight * (after.low[channel] - before.low[channel]);
            double high = before.high[channel] + weight * (after.high[channel] - before.high[channel]);
            out.set(channel, Math.min(out.low[channel], low), Math.max(out.high[channel], high));
        }
    }

    private static Interval[] intervals() {
        return Stream.generate(Interval::new).limit(MOST_TAPS).toArray(Interval[]::new);
    }
}
