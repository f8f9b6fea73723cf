package dev.vkimgfuzz.corpus.internal.fault;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One thing that a driver gets wrong.
 *
 * @param name given once, after its first minimal case
 * @param aliases other names that it is known by in baselines, skips and flakes
 * @param note a person's text and bug link
 * @param cause where the driver goes wrong, if someone has traced it
 * @param widens the known fault that it was first seen as a wider form of, if any
 * @param damaging whether it brings the process down later, so that runs avoid it like a crash
 */
@Withers
public record Fault(
        String name,
        @Omittable List<String> aliases,
        @Omittable String note,
        @Omittable String cause,
        @Omittable String widens,
        @Omittable boolean damaging,
        List<Witness> witnesses)
        implements FaultBuilder.With {

    public Fault {
        if (witnesses.isEmpty()) {
            throw new IllegalArgumentException("a fault needs a witness");
        }
        String own = name;
        aliases = aliases.stream()
                .filter(alias -> !alias.equalsIgnoreCase(own))
                .distinct()
                .sorted()
                .toList();
        witnesses = List.copyOf(witnesses);
    }

    public static Fault of(String name, Witness witness) {
        return new Fault(name, List.of(), "", "", "", false, List.of(witness));
    }

    /** The name, and then the aliases. */
    public List<String> names() {
        return Stream.concat(Stream.of(name), aliases.stream()).toList();
    }

    public boolean isCalled(String other) {
        return names().stream().anyMatch(other::equalsIgnoreCase);
    }

    public Witness first() {
        return witnesses.get(0);
    }

    /** Whether the extent of every minimal witness is learnt. */
    public boolean isLearnt() {
        return witnesses.stream().allMatch(witness -> witness.learning() == Witness.Learning.COMPLETE);
    }

    public Fault withoutBoundaries() {
        return withWitnesses(witnesses.stream()
                .map(witness -> witness.withBoundary(List.of()))
                .toList());
    }

    /** For a run that is only to know it: with no boundary to replay, and nothing left to learn. */
    public Fault settled() {
        return withWitnesses(witnesses.stream()
                        .map(witness -> witness.withLearning(Witness.Learning.COMPLETE))
                        .toList())
                .withoutBoundaries();
    }

    /** This fault with the names and witnesses of {@code other} too. Of two witnesses with one case, the better learnt stays. */
    public Fault join(Fault other) {
        Map<List<Object>, Witness> all = new LinkedHashMap<>();
        Stream.concat(witnesses.stream(), other.witnesses.stream())
                .forEach(witness -> all.merge(
                        List.of(witness.subject(), witness.symptom()),
                        witness,
                        (a, b) -> b.learning().isBeyond(a.learning()) ? b : a));
        return new Fault(
                name,
                Stream.concat(aliases.stream(), other.names().stream()).toList(),
                both(note, other.note),
                both(cause, other.cause),
                widens,
                damaging || other.damaging,
                List.copyOf(all.values()));
    }

    private static String both(String first, String second) {
        return first.contains(second) ? first : second.contains(first) ? second : first + " " + second;
    }
}
