package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * How rarely the cases of each harmful fault are still run. Each costs a process, but a second crash can only show within
 * the extent of a known one if some of them run.
 */
final class Avoidance {
    /** Known crashes may take this many processes, and one more for each {@link #CASES_PER_DEATH}. */
    private static final int FREE_DEATHS = 4;

    private static final long CASES_PER_DEATH = 4000;

    /** Beyond that, the cases that a fault must leave between its sightings, or it is avoided more. */
    private static final long CASES_PER_SIGHTING = 20_000;

    private static final int STORED_CRASH = 4;

    /** A hang takes long, and stray writes bring a process down at some other time. */
    private static final int STORED_OTHER = 9;

    private static final int MOST_RARITY = 20;

    private final Map<String, Integer> rarities = new TreeMap<>();
    private final Map<String, Long> recent = new TreeMap<>();
    private final Set<String> crashes = new TreeSet<>();
    private final Set<String> always = new TreeSet<>();
    private final Probe probe;
    private long deaths;
    private long executed;

    Avoidance(Probe probe) {
        this.probe = probe;
    }

    /** One in 2 to this power of the fault's cases runs. */
    int rarityOf(String name) {
        return rarities.getOrDefault(name, 0);
    }

    void avoidFromStart(String name, Claim claim) {
        rarities.merge(name, isCrash(claim) ? STORED_CRASH : STORED_OTHER, Math::max);
        count(name, claim, 0);
    }

    /** For a fault whose deaths could not be recognised. */
    void avoidAlways(String name) {
        rarities.put(name, MOST_RARITY);
        crashes.remove(name);
        always.add(name);
    }

    private boolean isCrash(Claim claim) {
        return claim.isFatal() && claim != Claim.HANG && !probe.costsReset(claim);
    }

    void count(String name, Claim claim, long sightings) {
        if (isCrash(claim) && !always.contains(name)) {
            crashes.add(name);
            deaths += sightings;
        }
        if (probe.costsReset(claim)) {
            rarities.put(name, MOST_RARITY);
        }
        if (sightings > 0) {
            recent.merge(name, sightings, Long::sum);
        }
    }

    /** Makes what showed in the last {@code cases} rarer, and a crash that did not show commoner if that can be afforded. */
    void endRound(long cases) {
        executed += cases;
        boolean affordable = deaths < FREE_DEATHS + executed / CASES_PER_DEATH;
        for (String name : crashes) {
            if (affordable && !recent.containsKey(name)) {
                rarities.put(name, Math.max(0, rarityOf(name) - 1));
            }
        }
        recent.forEach((name, sightings) -> {
            long excess = affordable && crashes.contains(name)
                    ? sightings
                    : sightings * CASES_PER_SIGHTING / Math.max(1, cases);
            rarities.put(name, Math.min(MOST_RARITY, rarityOf(name) + Long.SIZE - Long.numberOfLeadingZeros(excess)));
        });
        recent.clear();
    }
}
