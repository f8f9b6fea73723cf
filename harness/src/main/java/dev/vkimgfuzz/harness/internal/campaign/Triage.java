package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Scope;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes a failure to a finding: shrink, compare with what is known, confirm alone, ask the layer, name. */
final class Triage {
    /** A symptom is shrunk this often in a round at most, and less once that only repeats known findings. */
    private static final int SHRINKS_PER_ROUND = 6;

    /** A stored fault that ends or damages the process is avoided from the start. */
    private static final int KNOWN_RARITY = 9;

    private final Session session;
    private final Reducer reducer;
    private final Knowledge knowledge;
    private final Goal goal;
    private final Totals totals;
    private final Consumer<Finding> onFinding;
    private final Map<Symptom, Integer> fruitless = new HashMap<>();

    Triage(
            Session session,
            Reducer reducer,
            Knowledge knowledge,
            Goal goal,
            Totals totals,
            Consumer<Finding> onFinding) {
        this.session = session;
        this.reducer = reducer;
        this.knowledge = knowledge;
        this.goal = goal;
        this.totals = totals;
        this.onFinding = onFinding;
    }

    /** {@code learnt} is the number of triggers that the worker knew which found the leads. */
    void handle(List<Lead> leads, int learnt, Stop stop) {
        Map<Symptom, Integer> spent = new HashMap<>();
        for (Lead reported : leads) {
            boolean late = stop.isOverdue(Reducer.GRACE);
            Lead lead = late ? reported : withoutLayer(reported);
            if (knowledge.recognise(lead, learnt) || late) {
                continue;
            }
            int repeats = fruitless.getOrDefault(lead.symptom(), 0);
            int quota = lead.symptom().claim().isFatal() || stop.isDue() ? 1 : Math.max(1, SHRINKS_PER_ROUND - repeats);
            if (spent.merge(lead.symptom(), 1, Integer::sum) <= quota) {
                fruitless.put(lead.symptom(), handle(lead) ? 0 : repeats + 1);
            }
        }
    }

    /** A death under the layer is the driver's own if the valid calls of the case bring it about alone. */
    private Lead withoutLayer(Lead lead) {
        if (lead.symptom().claim() != Claim.LAYER_CRASHES) {
            return lead;
        }
        Case valid = new FirstInvalid(
                        lead.subject(),
                        session.examine(lead.subject(), Scope.VERDICT).judgement())
                .before();
        return session.examine(valid, Scope.DRIVER).failures().stream()
                .filter(failure -> failure.symptom().claim().isFatal())
                .findFirst()
                .map(failure -> new Lead(lead.position(), valid, failure.symptom(), lead.report()))
                .orElse(lead);
    }

    /** Returns whether {@code lead} was a fault that had no finding yet. */
    boolean handle(Lead lead) {
        double seconds = totals.seconds();
        Optional<Case> shipped = goal.expectations().layerFault(lead.symptom());
        if (shipped.isPresent()) {
            return adopt(lead.symptom().label(), shipped.get(), lead.symptom(), 1)
                    || adopt(lead.symptom().label(), lead.subject(), lead.symptom(), 1);
        }
        Optional<String> culprit = lead.symptom().claim() == Claim.CRASH ? knowledge.damagedBy(lead) : Optional.empty();
        if (culprit.isPresent()
                && session.examine(lead.subject(), Scope.DRIVER)
                        .like(lead.symptom())
                        .isEmpty()) {
            // Stray writes and stale pointers of a known fault, which bring a process down sooner or later.
            knowledge.blame(culprit.get());
            return false;
        }
        String flakeName = lead.symptom().label() + ".flaky";
        if (knowledge.named(flakeName).isPresent()
                && fruitless.getOrDefault(lead.symptom(), 0) > 1
                && !isSteady(lead)) {
            knowledge.hit(flakeName, 1);
            return false;
        }
        Reducer.Shrunk shrunk = reducer.shrink(
                lead.subject(), lead.symptom(), knowledge.minimaLike(lead.symptom()), knowledge.fence(lead));
        if (isRepeat(lead, shrunk)) {
            return false;
        }
        Reducer.Repeats repeats = reducer.repeat(shrunk.minimal(), shrunk.symptom());
        if (repeats.failures() == 0) {
            Optional<Reducer.Shrunk> second = unshrunk(lead, shrunk).or(() -> withHistory(lead));
            if (second.isPresent()) {
                shrunk = second.get();
                if (isRepeat(lead, shrunk)) {
                    return false;
                }
                repeats = reducer.repeat(shrunk.minimal(), shrunk.symptom());
            } else if (lead.symptom().claim() == Claim.HANG) {
                // A busy machine, not the driver.
                return false;
            }
        }
        Reply.Failure failure = repeats.last()
                .orElse(new Reply.Failure(
                        lead.symptom(),
                        Evidence.of(("it failed once among other cases, and never alone\n" + lead.report()).strip())));
        boolean steady = repeats.failures() == repeats.tries();
        Finding finding = new Finding(
                steady ? failure.symptom().name(shrunk.minimal()) : flakeName,
                failure.symptom(),
                session.target(),
                failure.evidence(),
                shrunk.minimal(),
                repeats.failures(),
                repeats.tries(),
                shrunk.complete(),
                false,
                1,
                seconds,
                lead.position(),
                List.of());
        publish(refereed(finding), lead);
        return steady;
    }

    private boolean isSteady(Lead lead) {
        Reducer.Repeats repeats = Reducer.repeat(session, lead.subject(), lead.symptom());
        return repeats.failures() == repeats.tries();
    }

    private boolean isRepeat(Lead lead, Reducer.Shrunk shrunk) {
        Optional<Finding> same = knowledge.repeatedBy(shrunk.minimal(), shrunk.symptom());
        same.ifPresent(finding -> {
            knowledge.hit(finding.name(), 1);
            knowledge.learn(lead, finding);
        });
        return same.isPresent();
    }

    /** The case as it was, if shrinking followed something that only the warm worker showed. */
    private Optional<Reducer.Shrunk> unshrunk(Lead lead, Reducer.Shrunk shrunk) {
        boolean fails = !shrunk.minimal().equals(lead.subject())
                && reducer.repeat(lead.subject(), lead.symptom()).failures() > 0;
        return fails ? Optional.of(new Reducer.Shrunk(lead.subject(), lead.symptom(), false, 0)) : Optional.empty();
    }

    private Optional<Reducer.Shrunk> withHistory(Lead lead) {
        if (lead.symptom().check() == Check.VALIDITY || !lead.subject().before().isEmpty()) {
            return Optional.empty();
        }
        Case sequence = lead.subject().withBefore(goal.engine().history(session, lead.position()));
        session.refresh();
        boolean fails = !sequence.before().isEmpty()
                && session.examine(sequence, Scope.DRIVER).like(lead.symptom()).isPresent();
        return fails ? Optional.of(reducer.shrink(sequence, lead.symptom())) : Optional.empty();
    }

    /** A driver is accused only of what the layer has no objection to. */
    private Finding refereed(Finding finding) {
        if (finding.symptom().check() == Check.VALIDITY
                || session.setup().layer().isEmpty()) {
            return finding;
        }
        Reply.Examined examined = reducer.underLayer(finding.minimal(), finding.symptom());
        for (Reply.Failure objection : examined.failures()) {
            if (objection.symptom().claim() == Claim.LAYER_OBJECTS
                    && goal.expectations().layerFault(objection.symptom()).isEmpty()) {
                return finding.withName(objection.symptom().label())
                        .withSymptom(objection.symptom())
                        .withEvidence(objection.evidence());
            }
        }
        return finding.withLayerClean(examined.ran() && examined.failures().isEmpty());
    }

    private void publish(Finding finding, Lead lead) {
        boolean first = knowledge.named(finding.name()).isEmpty();
        Finding merged = knowledge.add(finding);
        if (!finding.isFlake()) {
            knowledge.learn(lead, finding);
        }
        if (first) {
            onFinding.accept(merged);
        }
    }

    private boolean adopt(String name, Case stored, Symptom symptom, long hits) {
        Optional<Reply.Failure> failure =
                session.examine(stored, Reducer.scopeOf(symptom)).like(symptom);
        failure.ifPresent(seen -> adopt(name, stored, seen, hits));
        return failure.isPresent();
    }

    /** Lists a stored case that has just failed under its stored name, with no shrinking. */
    void adopt(String name, Case stored, Reply.Failure failure, long hits) {
        onFinding.accept(knowledge.add(new Finding(
                name,
                failure.symptom(),
                session.target(),
                failure.evidence(),
                stored,
                1,
                1,
                true,
                false,
                hits,
                totals.seconds(),
                0,
                List.of())));
        if (failure.symptom().claim().isHarmful()
                || goal.expectations().baseline().expected(name).equals(Optional.of(Status.CRASH))) {
            knowledge.avoid(name, KNOWN_RARITY);
        }
    }
}
