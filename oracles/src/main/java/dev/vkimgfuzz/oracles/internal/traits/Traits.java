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

    /** One trait of each dimension that the shrinker can give up in exchange for another. */
    private static final Traits TRADED = of(
            Trait.THREE_D,
            Trait.COMPRESSED,
            Trait.BITS_8,
            Trait.UINT,
            Trait.MULTISAMPLED,
            Trait.ARRAY,
            Trait.MIPS,
            Trait.CUBE_VIEW,
            Trait.BASE_LAYER,
            Trait.SEVERAL_LAYERS);

    private static final Traits PATHS = of(Trait.DEPTH_ASPECT, Trait.LOAD_CLEAR, Trait.FETCH, Trait.SAMPLE);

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

    /**
     * What made this case fail, given that it shrank to {@code minimal}: the traits that both have, and those that shrinking
     * exchanged for a simpler one, as when depth becomes layers. It is a guess, since traits are coarse: a case of another
     * fault may contain it too.
     */
    public Traits trigger(Traits minimal) {
        Traits trigger = new Traits(low & minimal.low, high & minimal.high);
        for (Trait gained : minimal.list()) {
            if (!has(gained) && !gained.isPlain()) {
                List<Trait> exchanged = peculiarIn(List.of(gained));
                for (Trait trait : exchanged.isEmpty() ? peculiarIn(TRADED.list()) : exchanged) {
                    trigger = trigger.with(trait);
                }
            }
        }
        return trigger;
    }

    /** The traits that say most about a minimal case: those of its name, and a few that choose a path in a driver. */
    public Traits essence() {
        List<String> named = nameParts();
        return of(list().stream()
                .filter(trait -> named.contains(trait.label()) || PATHS.has(trait))
                .toArray(Trait[]::new));
    }

    /** These traits without those of images, which shrinking may exchange for one another. */
    public Traits ofUse() {
        return of(list().stream()
                .filter(trait ->
                        (trait.isNamed() && trait.compareTo(Trait.ARRAY_VIEW) >= 0) || trait == Trait.DEPTH_ASPECT)
                .toArray(Trait[]::new));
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

    /** The traits that are not plain and share a dimension with one of {@code others}. */
    private List<Trait> peculiarIn(List<Trait> others) {
        return list().stream()
                .filter(trait -> !trait.isPlain()
                        && others.stream().map(Trait::dimension).anyMatch(trait.dimension()::equals))
                .toList();
    }
}
