package dev.vkimgfuzz.corpus.internal.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compresses the answers to all members of some {@link Combinations} into rows, of which the first match counts. */
final class RowFinder {
    private RowFinder() {}

    /**
     * Grows each row around a member that is still open, one bit at a time, while all open members in it answer alike.
     *
     * @param open the answer of each member, or null where any will do; cleared as rows settle the members
     */
    static List<Row> find(Combinations all, @Nullable String[] open) {
        List<Row> rows = new ArrayList<>();
        // The members with most bits are the exceptions, so they go first and later rows may overlap them.
        for (int number = open.length - 1; number >= 0; number--) {
            String answer = open[number];
            if (answer == null || answer.equals(Row.UNSUPPORTED)) {
                continue;
            }
            int free = 0;
            for (int bit = 1; bit < open.length; bit <<= 1) {
                if (members(number ^ bit, free).allMatch(other -> open[other] == null || answer.equals(open[other]))) {
                    free |= bit;
                }
            }
            members(number, free).forEach(settled -> open[settled] = null);
            rows.add(Row.of(all.subset(number, free), answer));
        }
        if (Arrays.stream(open).anyMatch(Objects::nonNull)) {
            rows.add(Row.of(all, Row.UNSUPPORTED));
        }
        return rows;
    }

    /** The numbers that agree with {@code number} outside the bits of {@code free}. */
    private static IntStream members(int number, int free) {
        return IntStream.iterate(free, bits -> bits >= 0, bits -> bits == 0 ? -1 : (bits - 1) & free)
                .map(bits -> (number & ~free) | bits);
    }
}
