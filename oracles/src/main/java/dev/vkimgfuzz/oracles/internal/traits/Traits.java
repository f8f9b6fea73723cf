package dev.vkimgfuzz.oracles.internal.traits;

import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;

/** A set of {@link Trait}s, one bit for each. */
@SuppressWarnings("EnumOrdinal") // The position is never stored beyond one build.
public record Traits(@Uint64 long low, @Uint64 long high) {
    public static final Traits NONE = new Traits(0, 0);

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

    public boolean has(Trait trait) {
        return ((trait.ordinal() < Long.SIZE ? low : high) & (1L << trait.ordinal())) != 0;
    }

    public Traits with(Trait trait) {
        long bit = 1L << trait.ordinal();
        return trait.ordinal() < Long.SIZE ? new Traits(low | bit, high) : new Traits(low, high | bit);
    }

    public Traits without(Trait trait) {
        Traits bit = NONE.with(trait);
        return new Traits(low & ~bit.low, high & ~bit.high);
    }

    public boolean containsAll(Traits other) {
        return (low & other.low) == other.low && (high & other.high) == other.high;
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
