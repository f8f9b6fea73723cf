package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Swizzle;
import java.util.Arrays;

/** For each of R, G, B and A, the least and the greatest right value. Mutable, to be reused from texel to texel. */
final class Interval {
    final double[] low = new double[4];
    final double[] high = new double[4];

    void set(int channel, double least, double most) {
        low[channel] = least;
        high[channel] = most;
    }

    void setAround(int channel, double value, double margin) {
        set(channel, value - margin, value + margin);
    }

    /** What channels read as when the format lacks them. */
    void setDefaults() {
        for (int channel = 0; channel < 4; channel++) {
            set(channel, channel == 3 ? 1 : 0, channel == 3 ? 1 : 0);
        }
    }

    void setAll(double least, double most) {
        Arrays.fill(low, least);
        Arrays.fill(high, most);
    }

    /** Widens this interval until it covers {@code other}. */
    void include(Interval other) {
        for (int channel = 0; channel < 4; channel++) {
            set(channel, Math.min(low[channel], other.low[channel]), Math.max(high[channel], other.high[channel]));
        }
    }

    /** False if a NaN or an infinity is involved, which a driver need not preserve. */
    boolean isFinite() {
        double sum = 0;
        for (int channel = 0; channel < 4; channel++) {
            sum += low[channel] + high[channel];
        }
        return Double.isFinite(sum);
    }

    /** Whether a filter that subtracts one of these values from another may overflow a float. */
    boolean isTooWide() {
        for (int channel = 0; channel < 4; channel++) {
            if (high[channel] - low[channel] > Float.MAX_VALUE) {
                return true;
            }
        }
        return false;
    }

    /** Sets this interval to {@code source} after a swizzle, and returns it. */
    Interval swizzle(Interval source, Components components) {
        for (int channel = 0; channel < 4; channel++) {
            Swizzle from = components.source(channel);
            if (from == Swizzle.ZERO || from == Swizzle.ONE) {
                set(channel, from == Swizzle.ONE ? 1 : 0, from == Swizzle.ONE ? 1 : 0);
            } else {
                int index = from.value() - Swizzle.R.value();
                set(channel, source.low[index], source.high[index]);
            }
        }
        return this;
    }
}
