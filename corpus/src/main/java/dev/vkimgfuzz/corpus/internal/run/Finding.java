package dev.vkimgfuzz.corpus.internal.run;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How a fault showed in a run: its minimal case, and what that shows.
 *
 * @param failures in how many of {@code tries} runs in a fresh process it failed; in none, it is a flake; with no tries, there was no time to run it again
 * @param shrunk false if shrinking was cut short
 * @param layerClean whether a validation layer saw the case and had no objection
 * @param hits how many generated cases showed it
 * @param seconds the time from the start of the run until its first case failed, after {@code casesBefore} cases
 * @param others how the case fares on the other drivers of the run
 */
@Withers
public record Finding(
        String name,
        Symptom symptom,
        Target target,
        Evidence evidence,
        Case minimal,
        int failures,
        int tries,
        boolean shrunk,
        boolean layerClean,
        @Uint64 long hits,
        double seconds,
        @Uint64 long casesBefore,
        List<Elsewhere> others)
        implements FindingBuilder.With {

    public enum Fate {
        FAILS,
        /** The case ends the process in another way, so this fault may lie behind that one. */
        OTHERWISE,
        PASSES,
        UNSUPPORTED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Elsewhere(Target target, Fate fate) {}

    /** Empty if the case was not tried on {@code driver}. */
    public Optional<Fate> fateOn(Target driver) {
        return driver.equals(target)
                ? Optional.of(Fate.FAILS)
                : others.stream()
                        .filter(other -> other.target().equals(driver))
                        .map(Elsewhere::fate)
                        .findFirst();
    }

    public boolean isFlake() {
        return failures == 0 && tries > 0;
    }

    /** Whether it fails now and then. */
    public boolean isIntermittent() {
        return failures > 0 && failures < tries;
    }

    /** The status of this finding where nothing expects it. */
    public Status statusIfNew() {
        return isFlake() ? Status.FLAKE : statusOf(symptom);
    }

    public static Status statusOf(Symptom symptom) {
        return symptom.claim() == Claim.HANG ? Status.TIMEOUT : symptom.claim().isFatal() ? Status.CRASH : Status.FAIL;
    }

    /** One finding from two sightings: the steadier and simpler one, with the hits of both. */
    public Finding plus(Finding other, Comparator<Case> simplicity) {
        Finding better = Comparator.comparing(Finding::isFlake)
                                .thenComparing(Finding::isIntermittent)
                                .thenComparing(Finding::minimal, simplicity)
                                .compare(this, other)
                        <= 0
                ? this
                : other;
        return better.withHits(hits + other.hits);
    }
}
