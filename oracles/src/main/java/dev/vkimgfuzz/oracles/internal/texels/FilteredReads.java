package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;

/** For each texel of one level, what a linear filter within or between levels gives at its {@link SamplePoint}. */
final class FilteredReads implements TexelSource {
    /** The step of the coarsest mipmapPrecisionBits that a device may have. */
    private static final double LEVEL_SLACK = 1.0 / 16;

    /** The precision of a filter's arithmetic is not stated. Normalised values may have as few as 8 bits there. */
    private static final double FIXED_SLACK = 1.0 / 255;

    private static final double LEAST_NORMAL_HALF = 0x1p-14;

    private final Components components;
    private final boolean floats;
    private final double nextWeight;
    private final TexelSource own;
    private final TexelSource next;
    private final Interval first = new Interval();
    private final Interval second = new Interval();
    private final Interval both = new Interval();

    FilteredReads(ImageState state, View view, ShaderAccess access, long level) {
        ViewLevel grid = new ViewLevel(state, view, access.op(), level);
        boolean blends = access.mipmapMode() == MipmapMode.LINEAR
                && level + 1 < ViewReads.levelsOf(state.image(view.image()), view, access.op());
        components = view.components();
        floats = ViewReads.formatOf(view).numeric().isFloat();
        nextWeight = blends ? SamplePoint.of(access).level() * SamplePoint.UNIT : 0;
        own = sampled(grid, grid, view, access);
        next = blends ? sampled(new ViewLevel(state, view, access.op(), level + 1), grid, view, access) : own;
    }

    @Override
    public boolean read(int x, int y, int z, Interval out) {
        if (!own.read(x, y, z, first) || (nextWeight > 0 && !next.read(x, y, z, second))) {
            return false;
        }
        Interval other = nextWeight > 0 ? second : first;
        both.setAll(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        both.include(first);
        both.include(other);
        if (nextWeight > 0 && both.isTooWide()) {
            return false;
        }
        for (int channel = 0; channel < 4; channel++) {
            double magnitude = Math.max(magnitude(first, channel), magnitude(other, channel));
            double margin = floats ? Mean.FLOAT_SLACK * magnitude + LEAST_NORMAL_HALF : 0;
            first.set(
                    channel,
                    blend(first.low[channel], other.low[channel], -1) - margin,
                    blend(first.high[channel], other.high[channel], 1) + margin);
        }
        // The swizzle comes before the filter, so its constants are rounded too.
        out.swizzle(first, components);
        for (int channel = 0; channel < 4; channel++) {
            boolean constant = out.low[channel] == out.high[channel];
            double margin = floats && !constant ? 0 : FIXED_SLACK;
            out.set(channel, out.low[channel] - margin, out.high[channel] + margin);
        }
        return true;
    }

    private double blend(double from, double to, int side) {
        return from + nextWeight * (to - from) + side * LEVEL_SLACK * Math.abs(to - from);
    }

    private static double magnitude(Interval value, int channel) {
        return Math.max(Math.abs(value.low[channel]), Math.abs(value.high[channel]));
    }

    /** {@code level}, filtered at the points that belong to the texels of {@code grid}. */
    private static TexelSource sampled(ViewLevel level, ViewLevel grid, View view, ShaderAccess access) {
        Format format = ViewReads.formatOf(view);
        Filter filter = access.filter();
        SamplePoint point = SamplePoint.of(access);
        Taps[] columns = Taps.sampled(grid.width, point.x(), level.width, filter, level.cube);
        Taps[] rows = Taps.sampled(grid.height, point.y(), level.height, filter, level.cube);
        Sampler sampler = new Sampler(level, format, filter);
        if (view.viewType() != ViewType.TYPE_3D) {
            return (x, y, z, out) -> sampler.sample(columns[x], rows[y], Taps.only(z), out);
        }
        Taps[] slices = Taps.sampled(grid.slices, point.z(), level.slices, filter, false);
        return (x, y, z, out) -> sampler.sample(columns[x], rows[y], slices[z], out);
    }
}
