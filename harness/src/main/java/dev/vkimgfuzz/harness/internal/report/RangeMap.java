package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The byte ranges of a layout, drawn to one scale. Positions are percentages of the farthest end.
 *
 * @param memoryEnd where the image's memory ends
 */
record RangeMap(List<Bar> bars, String memoryEnd) {
    /** {@code kind} is memory, wrong or right. */
    record Bar(String label, String kind, String left, String width, String offset, String size) {}

    static Optional<RangeMap> of(List<Evidence.ByteRange> ranges) {
        if (ranges.isEmpty()) {
            return Optional.empty();
        }
        double end = ranges.stream()
                .mapToDouble(range -> unsigned(range.offset()) + unsigned(range.size()))
                .reduce(1, Math::max);
        List<Bar> bars = new ArrayList<>();
        for (Evidence.ByteRange range : ranges) {
            bars.add(new Bar(
                    range.label(),
                    bars.isEmpty() ? "memory" : range.wrong() ? "wrong" : "right",
                    percent(range.offset(), end),
                    percent(range.size(), end),
                    Long.toUnsignedString(range.offset()),
                    Long.toUnsignedString(range.size())));
        }
        return Optional.of(new RangeMap(bars, percent(ranges.get(0).size(), end)));
    }

    private static double unsigned(long value) {
        return value < 0 ? value + 0x1p64 : value;
    }

    private static String percent(long bytes, double whole) {
        return String.format(Locale.ROOT, "%.2f", 100 * unsigned(bytes) / whole);
    }
}
