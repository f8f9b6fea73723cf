package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.checks.Isolation;
import dev.vkimgfuzz.harness.internal.checks.Observation;
import dev.vkimgfuzz.harness.internal.checks.Outcome;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.KnownFaults;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;

/** Runs one range of a stream, and keeps the failures that no known fault explains. */
final class Exploration {
    /** A new, frequent fault would otherwise spend the range on isolating itself. */
    private static final int MOST_ALIKE = 4;
    /** Beside other checks, the layer sees one valid case in this many. */
    private static final int LAYER_SAMPLE = 64;
    /** One case in this many has its memory requirements compared with three other images'. */
    private static final int SIBLING_SAMPLE = 4;

    /** Beside other checks, the lifetime check sees one case in this many. It creates each object a hundred times. */
    private static final int LIFETIME_SAMPLE = 17;

    private final OpenDriver opened;
    private final CaseSource source;
    private final Set<Check> checks;
    private final Set<Check> withoutLifetime;
    final RangeCounts counts = new RangeCounts();
    private final List<Failure> failures = new ArrayList<>();
    private final Map<List<Object>, Integer> alike = new HashMap<>();
    private final Set<String> audited = new HashSet<>();
    private final Map<String, Integer> hits = new TreeMap<>();

    Exploration(OpenDriver opened, CaseSource source) {
        this.opened = opened;
        this.source = source;
        checks = EnumSet.copyOf(source.stream().checks());
        withoutLifetime = EnumSet.copyOf(checks);
        withoutLifetime.remove(Check.LIFETIME);
    }

    Reply.Explored run(Request.Explore range) {
        // Single cases are asked for to find the one that a batch died on, which must be done even if time is up.
        for (long position = range.from(); position < range.to() && (range.singly() || !opened.note.isStop()); ) {
            long end = range.singly()
                    ? position + 1
                    : Math.min(range.to(), (position / SeededChoices.STRETCH + 1) * SeededChoices.STRETCH);
            List<CaseSource.Pick> batch = new ArrayList<>(SeededChoices.STRETCH);
            for (; position < end; position++) {
                opened.note.beginBatch(position);
                opened.note.mark(0, Stage.BETWEEN);
                CaseSource.Pick pick = source.pick(position, counts);
                if (pick != null) {
                    batch.add(pick);
                }
            }
            run(batch);
            opened.note.mark(Tracker.WHOLE_BATCH, Stage.BETWEEN);
        }
        return result();
    }

    Reply.Explored survey(Request.Survey range) {
        for (long position = range.from(); position < range.to() && !opened.note.isStop(); position++) {
            opened.note.mark(0, Stage.BETWEEN);
            CaseSource.Pick pick = source.pick(position, counts);
            if (pick != null && pick.isValid()) {
                counts.pairs.add(pick.subject(), pick.traits());
            }
        }
        return result();
    }

    Reply.Explored result() {
        return counts.toReply(failures, hits);
    }

    void run(List<CaseSource.Pick> batch) {
        boolean layer = checks.contains(Check.VALIDITY);
        boolean layerAlone = layer && checks.size() == 1;
        opened.note.markSlowness(
                batch.stream().mapToLong(CaseSource.Pick::slowness).max().orElse(1));
        if (!layerAlone) {
            onDriver(layer ? batch.stream().filter(CaseSource.Pick::isValid).toList() : batch);
        }
        for (int i = 0; layer && i < batch.size(); i++) {
            CaseSource.Pick pick = batch.get(i);
            boolean counted = layerAlone || !pick.isValid();
            if (counted || source.stream().indexAt(pick.position()) % LAYER_SAMPLE == 0) {
                onLayer(pick, counted);
            }
        }
        opened.note.markSlowness(1);
    }

    private void onDriver(List<CaseSource.Pick> batch) {
        if (batch.isEmpty()) {
            return;
        }
        long[] positions = new long[batch.size()];
        List<Case> cases = new ArrayList<>(batch.size());
        for (CaseSource.Pick pick : batch) {
            positions[cases.size()] = pick.position();
            cases.add(pick.subject());
        }
        opened.note.beginBatch(positions);
        List<Outcome> outcomes = opened.driver.run(
                cases, slot -> checksOf(batch.get(slot)), slot -> positions[slot] % SIBLING_SAMPLE == 0);
        int astray = 0;
        for (Outcome outcome : outcomes) {
            for (Observation seen : outcome.observations()) {
                astray += seen.symptom().claim().isAboutTexels() ? 1 : 0;
            }
        }
        for (int i = 0; i < batch.size(); i++) {
            count(batch.get(i), outcomes.get(i));
            if (outcomes.get(i).ran()) {
                countChecks(batch.get(i));
            }
            for (Observation seen : outcomes.get(i).observations()) {
                isolate(batch.get(i), seen, astray > 1);
            }
        }
    }

    private void onLayer(CaseSource.Pick pick, boolean counted) {
        opened.note.beginBatch(pick.position());
        Outcome outcome = opened.referee(0, pick.subject(), pick.judgement());
        if (counted) {
            count(pick, outcome);
        }
        if (outcome.ran()) {
            counts.judged(Check.VALIDITY);
        }
        for (String vuid : outcome.named()) {
            OptionalInt id = Rules.idOf(vuid);
            if (id.isPresent()
                    && pick.judgement().violations().stream()
                            .anyMatch(violation -> Rules.idOf(violation.vuid()).equals(id))) {
                counts.confirmed(id.getAsInt());
            }
        }
        for (Observation seen : outcome.observations()) {
            offer(seen, failureOf(pick, seen));
        }
    }

    private void count(CaseSource.Pick pick, Outcome outcome) {
        outcome.omission().ifPresentOrElse(counts::omit, () -> counts.executed(pick.isValid()));
        if (outcome.ran() && pick.isValid()) {
            counts.pairs.add(pick.subject(), pick.traits());
        }
    }

    private Set<Check> checksOf(CaseSource.Pick pick) {
        boolean sampled = withoutLifetime.isEmpty() || source.stream().indexAt(pick.position()) % LIFETIME_SAMPLE == 0;
        return sampled && !source.avoidsLifetime(pick) ? checks : withoutLifetime;
    }

    private void countChecks(CaseSource.Pick pick) {
        for (Check check : checksOf(pick)) {
            if (check.judges(pick.subject())) {
                counts.judged(check);
            }
        }
    }

    /** With {@code crowded}, a failure that does not repeat is taken for another case's write that went astray. */
    private void isolate(CaseSource.Pick pick, Observation seen, boolean crowded) {
        Failure whole = failureOf(pick, seen);
        // With several steps, a known fault in one says nothing about the others.
        if (seen.part().steps().size() <= 1 && countIfKnown(whole)) {
            return;
        }
        if (isFull(whole)) {
            counts.omit(Omission.LIKE_ANOTHER);
            return;
        }
        opened.note.beginBatch(pick.position());
        List<Observation> parts = new Isolation(opened.driver, opened.profile).split(pick.subject(), seen);
        if (parts.isEmpty() && crowded) {
            counts.omit(Omission.BESIDE_OTHERS);
        } else if (parts.isEmpty()) {
            offer(seen, whole);
        }
        parts.forEach(part -> offer(part, failureOf(pick, part)));
    }

    private static Failure failureOf(CaseSource.Pick pick, Observation seen) {
        return new Failure(seen.part(), seen.symptom(), seen.signature().get(), Evidence.of(""), pick.position());
    }

    /** Counts a known failure, and passes any other on with its evidence, in case there is no time to run it again. */
    private void offer(Observation seen, Failure failure) {
        if (countIfKnown(failure)) {
            return;
        }
        if (isFull(failure)) {
            counts.omit(Omission.LIKE_ANOTHER);
        } else {
            boolean first = alike.merge(List.of(failure.symptom(), failure.signature()), 1, Integer::sum) <= MOST_ALIKE;
            failures.add(
                    first
                            ? failure.withEvidence(
                                    Evidence.of(seen.evidence().get().text()))
                            : failure);
        }
    }

    /** Of each fault, the first failure that needs an audit goes to the supervisor, which then counts it. */
    private boolean countIfKnown(Failure failure) {
        Optional<KnownFaults.Match> known = source.known().explain(failure);
        known.ifPresent(match -> {
            if (match.needsAudit() && audited.add(match.name())) {
                failures.add(failure);
            } else {
                hits.merge(match.name(), 1, Integer::sum);
            }
        });
        return known.isPresent();
    }

    private boolean isFull(Failure failure) {
        return !source.reportsEveryFailure()
                && alike.getOrDefault(List.<Object>of(failure.symptom(), failure.signature()), 0) >= MOST_ALIKE;
    }
}
