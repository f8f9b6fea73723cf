package dev.vkimgfuzz.oracles.internal.coverage;

import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/** The pairs of features that cases have reached: two traits of different dimensions, or a command and a trait. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
public final class PairCoverage {
    private static final List<Trait> TRAITS = List.of(Trait.values());
    private static final List<Op> OPS = List.of(Op.values());

    /** The length of {@link #bits()}. */
    public static final int WORDS = Traits.WORDS * (TRAITS.size() + OPS.size());

    /** For each trait and then each command, the traits seen with it. */
    private final long[] rows = new long[WORDS];

    /** Notes a case, whose traits are {@code traits}. */
    public void add(Case subject, Traits traits) {
        for (int i = 0; i < Traits.WORDS; i++) {
            addRows(traits.word(i), i * Long.SIZE, traits);
        }
        for (Step step : subject.steps()) {
            addRow(TRAITS.size() + step.op().ordinal(), traits);
        }
    }

    /** The state, for {@link #merge} in another process of the same build. */
    public long[] bits() {
        return rows.clone();
    }

    public void merge(long[] bits) {
        if (bits.length != WORDS) {
            throw new IllegalArgumentException("pair coverage has %d words, not %d".formatted(WORDS, bits.length));
        }
        Arrays.setAll(rows, i -> rows[i] | bits[i]);
    }

    public int reached() {
        return names().size();
    }

    /** The reached pairs, each as "a + b". */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (Trait first : TRAITS) {
            for (Trait second : row(first.ordinal())) {
                if (first.compareTo(second) < 0 && !first.dimension().equals(second.dimension())) {
                    names.add(first.label() + " + " + second.label());
                }
            }
        }
        for (Op op : OPS) {
            row(TRAITS.size() + op.ordinal()).forEach(trait -> names.add(op.command() + " + " + trait.label()));
        }
        return names;
    }

    /** The pairs of {@code reachable} that this lacks. */
    public List<String> unreached(PairCoverage reachable) {
        List<String> missing = reachable.names();
        missing.removeAll(new HashSet<>(names()));
        return missing;
    }

    private List<Trait> row(int row) {
        return Traits.of(rows, Traits.WORDS * row).list();
    }

    private void addRows(long word, int firstRow, Traits traits) {
        for (long rest = word; rest != 0; rest &= rest - 1) {
            addRow(firstRow + Long.numberOfTrailingZeros(rest), traits);
        }
    }

    private void addRow(int row, Traits traits) {
        for (int i = 0; i < Traits.WORDS; i++) {
            rows[Traits.WORDS * row + i] |= traits.word(i);
        }
    }
}
