package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.harness.internal.protocol.Known;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The findings so far, and the triggers that recognise their further cases without shrinking them. */
final class Knowledge {
    /** The cases that a known crash must leave between its sightings, or it is avoided more. */
    private static final long CASES_PER_CRASH = 20_000;

    private static final int MOST_RARITY = 20;

    private final Map<String, Finding> findings = new TreeMap<>();
    private final List<Known> known = new ArrayList<>();
    private final Map<String, Long> recentCrashes = new TreeMap<>();

    synchronized List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    List<Known> known() {
        return List.copyOf(known);
    }

    Optional<Finding> named(String name) {
        return Optional.ofNullable(findings.get(name));
    }

    Set<Case> minimaLike(Symptom symptom) {
        return findings.values().stream()
                .filter(finding -> !finding.isFlake()
                        && finding.shrunk()
                        && finding.symptom().isLike(symptom))
                .map(Finding::minimal)
                .collect(Collectors.toSet());
    }

    /** Keeps shrinking from walking into a known fault that needs something which {@code lead} does not do. */
    Predicate<Case> fence(Lead lead) {
        Traits start = Traits.of(lead.subject());
        List<Traits> foreign = known.stream()
                .filter(fault -> fault.loose()
                        && fault.symptom().isLike(lead.symptom())
                        && fault.symptom().activity().equals(lead.symptom().activity())
                        && !start.containsAll(fault.trigger().ofUse()))
                .map(Known::trigger)
                .toList();
        return candidate -> foreign.stream().noneMatch(Traits.of(candidate)::containsAll);
    }

    /** Counts {@code lead} if a trigger explains it. Its worker knew the first {@code learnt} triggers. */
    boolean recognise(Lead lead, int learnt) {
        // A worker has applied the loose triggers that it knew, but it reports every death.
        int first = lead.symptom().claim().isFatal() ? 0 : learnt;
        Optional<Known> match =
                Known.find(known.subList(first, known.size()), lead.symptom(), Traits.of(lead.subject()), true);
        match.ifPresent(fault -> hit(fault.name(), 1));
        return match.isPresent();
    }

    synchronized void hit(String name, long count) {
        Finding finding = findings.computeIfPresent(name, (unused, old) -> old.withHits(old.hits() + count));
        if (finding != null && finding.symptom().claim().isHarmful()) {
            recentCrashes.merge(name, count, Long::sum);
        }
    }

    /** A finding that does not end the process itself, and whose trigger the case of a fatal {@code lead} holds. */
    Optional<String> damagedBy(Lead lead) {
        Traits traits = Traits.of(lead.subject());
        return known.stream()
                .filter(fault -> fault.symptom().claim().isAboutTexels()
                        && fault.symptom().activity().equals(lead.symptom().activity())
                        && traits.containsAll(fault.trigger()))
                .map(Known::name)
                .findFirst();
    }

    /** Has the cases of a finding avoided like those of a crash. */
    void blame(String name) {
        recentCrashes.merge(name, 1L, Long::sum);
    }

    /** The steady finding that a shrunk case repeats: it has that name, or that symptom and at least its traits. */
    Optional<Finding> repeatedBy(Case minimal, Symptom symptom) {
        Traits traits = Traits.of(minimal);
        return named(symptom.name(minimal))
                .filter(finding -> !finding.isFlake())
                .or(() -> findings.values().stream()
                        .filter(finding -> !finding.isFlake()
                                && finding.symptom().equals(symptom)
                                // An odd size is only the simplest of the ways to an odd pitch.
                                && traits.containsAll(triggerOf(finding).without(Trait.NON_POWER_OF_TWO)))
                        .findFirst());
    }

    /** A history is never part of a generated case. A rule, like an image's being too large, needs no more to tell it. */
    private static Traits triggerOf(Finding finding) {
        return finding.symptom().check() == Check.VALIDITY
                        || finding.symptom().claim() == Claim.EXCEEDS_MAX_RESOURCE_SIZE
                ? Traits.NONE
                : Traits.of(finding.minimal().withBefore(List.of()));
    }

    /** Adds a finding, or puts it in the place of one with its name. A flake recognises nothing. */
    synchronized Finding add(Finding finding) {
        Finding merged = findings.merge(finding.name(), finding, (old, next) -> old.plus(next, Simplicity.ORDER));
        if (!finding.isFlake()) {
            learn(finding.name(), finding.symptom(), triggerOf(finding), false);
            learn(finding.name(), finding.symptom(), triggerOf(finding).essence(), true);
        }
        if (finding.symptom().claim().isHarmful() && finding.hits() > 0) {
            recentCrashes.merge(finding.name(), finding.hits(), Long::sum);
        }
        return merged;
    }

    /** Takes cases like {@code lead} for sightings of {@code finding} from now on. */
    void learn(Lead lead, Finding finding) {
        learn(finding.name(), lead.symptom(), Traits.of(lead.subject()).trigger(triggerOf(finding)), false);
    }

    private void learn(String name, Symptom symptom, Traits trigger, boolean loose) {
        int rarity = known.stream()
                .filter(fault -> fault.name().equals(name))
                .mapToInt(Known::rarity)
                .max()
                .orElse(0);
        Known next = new Known(name, symptom, trigger, rarity, loose);
        if (loose
                ? !known.contains(next)
                : Known.find(known, symptom, trigger, false).isEmpty()) {
            known.add(next);
        }
    }

    /** Makes the crashes rarer that came too often in the last {@code cases}. */
    void endRound(long cases) {
        recentCrashes.forEach((name, crashes) -> {
            int more = Long.SIZE - Long.numberOfLeadingZeros(crashes * CASES_PER_CRASH / Math.max(1, cases));
            avoid(name, more);
        });
        recentCrashes.clear();
    }

    /** Halves, {@code more} times, the share of a finding's cases that still run. */
    void avoid(String name, int more) {
        known.replaceAll(fault -> !fault.name().equals(name)
                ? fault
                : new Known(
                        name,
                        fault.symptom(),
                        fault.trigger(),
                        Math.min(MOST_RARITY, fault.rarity() + more),
                        fault.loose()));
    }
}
