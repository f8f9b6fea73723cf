package dev.vkimgfuzz.oracles.internal.traits;

import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;

/** A set of {@link Trait}s, one bit for each. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
public record Traits(
        @Uint64 long low, @Uint64 long middle, @Uint64 long high) {
    public static final Traits NONE = new Traits(0, 0, 0);

    /** How many {@linkplain #word words} a set has. */
    public static final int WORDS = 3;

    private static final List<Trait> ALL = List.of(Trait.values());

    /** The traits of {@code subject}, which may be invalid. Its history counts as one trait. */
    public static Traits of(Case subject) {
        return TraitScan.of(subject);
    }

    public static Traits of(Trait... traits) {
        Traits set = NONE;
        for (Trait trait : traits) {
            set = set.with(trait);
        }
        return set;
    }

    /** The set whose words begin at {@code first}. */
    public static Traits of(long[] words, int first) {
        return new Traits(words[first], words[first + 1], words[first + 2]);
    }

    /** The bits of 64 traits, in the order of their declaration. */
    public long word(int index) {
        return index == 0 ? low : index == 1 ? middle : high;
    }

    public boolean has(Trait trait) {
        return (word(trait.ordinal() / Long.SIZE) & (1L << trait.ordinal())) != 0;
    }

    public Traits with(Trait trait) {
        return new Traits(low | bit(trait, 0), middle | bit(trait, 1), high | bit(trait, 2));
    }

    public Traits without(Trait trait) {
        return new Traits(low & ~bit(trait, 0), middle & ~bit(trait, 1), high & ~bit(trait, 2));
    }

    private static long bit(Trait trait, int word) {
        return trait.ordinal() / Long.SIZE == word ? 1L << trait.ordinal() : 0;
    }

    public boolean containsAll(Traits other) {
        return sharedWith(other) == other.sharedWith(other);
    }

    /** How many traits both sets have. */
    public int sharedWith(Traits other) {
        return Long.bitCount(low & other.low) + Long.bitCount(middle & other.middle) + Long.bitCount(high & other.high);
    }

    public List<Trait> list() {
        return ALL.stream().filter(this::has).toList();
    }

    /** The labels for a finding's name, without sizes and without what the others imply. */
    public List<String> nameParts() {
        List<Trait> named = new ArrayList<>(list());
        list().forEach(trait -> named.removeAll(trait.implied()));
        return named.stream().filter(Trait::isNamed).map(Trait::label).toList();
    }

    @Override
    public String toString() {
        return list().stream().map(Trait::label).toList().toString();
    }
}
