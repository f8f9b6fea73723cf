package dev.vkimgfuzz.harness.internal.corpora;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.generators.internal.shrink.Shrinker;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a seed corpus. It depends only on the device, the candidates and which cases pass. */
public final class Seeder {
    /** The candidates kept for each goal, so that another can step in for one that fails. */
    private static final int SPARES = 12;

    private static final int INVALID_PERCENT = 50;

    /**
     * The chosen cases, and what they cover.
     *
     * @param cases by name
     * @param leftOut the goals that only failing cases reached
     */
    public record Seed(SortedMap<String, Case> cases, BitSet covered, BitSet leftOut) {}

    private final DeviceProfile device;
    private final Predicate<Case> passes;
    private final Map<Case, BitSet> pool = new LinkedHashMap<>();
    private final int[] offers = new int[Reach.GOALS];
    private final BitSet reachable = new BitSet();

    private Seeder(DeviceProfile device, Predicate<Case> passes) {
        this.device = device;
        this.passes = passes;
    }

    /** Both sides of each rule's example, and {@code generated} cases more. */
    public static Stream<Case> candidates(DeviceProfile device, int generated) {
        CaseGenerator generator = new CaseGenerator(device, Focus.everything().withInvalidPercent(INVALID_PERCENT));
        return Stream.concat(
                Rules.all().stream()
                        .map(rule -> Examples.of(rule.vuid()).orElseThrow())
                        .flatMap(example -> Stream.of(example.valid(), example.broken())),
                // A seed each, since neighbouring indices share some of their choices.
                IntStream.range(0, generated).mapToObj(i -> generator.generate(new SeededChoices(i, 0))));
    }

    public static Seed choose(DeviceProfile device, Stream<Case> candidates, Predicate<Case> passes) {
        Seeder seeder = new Seeder(device, passes);
        candidates.forEachOrdered(seeder::offer);
        return seeder.cover();
    }

    private void offer(Case subject) {
        BitSet goals = Reach.of(subject, device).goals();
        if (goals.stream().anyMatch(goal -> offers[goal] < SPARES) && pool.putIfAbsent(subject, goals) == null) {
            goals.stream().forEach(goal -> offers[goal]++);
            reachable.or(goals);
        }
    }

    private Seed cover() {
        BitSet covered = new BitSet();
        Map<Case, BitSet> chosen = new LinkedHashMap<>();
        Map<Case, String> names = new HashMap<>();
        for (var next = SetCover.widest(pool, covered); next.isPresent(); next = SetCover.widest(pool, covered)) {
            pool.remove(next.get().getKey());
            BitSet gain = SetCover.without(next.get().getValue(), covered);
            Case small = shrunk(next.get().getKey(), gain);
            if (passes.test(small)) {
                Reach reach = Reach.of(small, device);
                chosen.put(small, reach.goals());
                names.put(small, name(small, reach, gain));
                covered.or(reach.goals());
            }
        }
        SortedMap<String, Case> cases = new TreeMap<>();
        SetCover.of(chosen, new BitSet()).forEach(subject -> cases.put(requireNonNull(names.get(subject)), subject));
        return new Seed(cases, covered, SetCover.without(reachable, covered));
    }

    private Case shrunk(Case subject, BitSet wanted) {
        Predicate<Case> stillCovers = candidate ->
                SetCover.without(wanted, Reach.of(candidate, device).goals()).isEmpty();
        return Shrinker.shrink(subject, stillCovers, () -> true).minimal();
    }

    private static String name(Case subject, Reach reach, BitSet gain) {
        if (!reach.isValid()) {
            return Reach.subjectOf(gain.nextSetBit(0)).replaceFirst("^VUID-", Check.VALIDITY.label() + ".breaks.");
        }
        return nameOfValid(subject);
    }

    static String nameOfValid(Case subject) {
        List<Step> steps = subject.steps();
        return "valid." + (steps.isEmpty() ? "create" : steps.get(0).op().command()) + "."
                + Corpus.fingerprint(subject);
    }
}
