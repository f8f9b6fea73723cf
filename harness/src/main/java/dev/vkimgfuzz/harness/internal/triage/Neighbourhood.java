package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.extent.Cut;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cases that have run around one witness, and how each came out. */
final class Neighbourhood {
    /** Thrown when a case would have to run but may not. What has run is kept, so the work can be taken up again. */
    static final class OutOfBudget extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OutOfBudget() {
            super(null, null, false, false);
        }
    }

    enum Verdict {
        PASSES,
        FAILS,
        /** It is invalid, or fails for another reason, and so says nothing about the witness. */
        MUTE
    }

    private static final int AT_ONCE = 8;

    private final Probes probes;
    private final Set<Check> checks;
    private final FaultBook book;
    private final String fault;
    private final Witness witness;
    private final FaultExtent extent;
    private final Map<Case, Trial> trials;
    private final List<Failure> recent = new ArrayList<>();

    Neighbourhood(Triage.Setting setting, FaultBook book, String fault, Witness witness, Map<Case, Trial> trials) {
        probes = setting.probes();
        checks = setting.checks();
        this.book = book;
        this.fault = fault;
        this.witness = witness;
        extent = witness.extent();
        this.trials = new LinkedHashMap<>(trials);
    }

    /** Runs those of {@code cases} that have not run and may tell something. */
    void run(List<Case> cases, LearningBudget budget) {
        List<Case> due = cases.stream()
                .filter(one -> !trials.containsKey(one) && isWorthRunning(one))
                .distinct()
                .toList();
        int step = witness.symptom().claim().isFatal() ? probes.workers().size() : AT_ONCE;
        // A budget that counts cases must end at the same one with any number of jobs.
        for (int from = 0; from < due.size(); from += step) {
            if (from % AT_ONCE == 0 ? !budget.allowsMore() : budget.isOutOfTime()) {
                throw new OutOfBudget();
            }
            step = Math.min(step, AT_ONCE - from % AT_ONCE);
            List<Case> part = due.subList(from, Math.min(due.size(), from + step));
            List<Trial> done =
                    probes.inParallel(part, (probe, one) -> probe.seek(one, witness.symptom(), witness.tries()));
            for (int i = 0; i < part.size(); i++) {
                trials.put(part.get(i), done.get(i));
                recent.addAll(done.get(i).failures());
            }
            budget.spend(done.stream()
                    .filter(Trial::ran)
                    .mapToLong(trial ->
                            trial.failures().stream().anyMatch(Failure::isFatal) ? LearningBudget.CASES_A_SHRINK : 1)
                    .sum());
        }
    }

    /** A later run only narrows a stored extent, a run keeps to its checks, and another fault's crash would only cost a process. */
    private boolean isWorthRunning(Case neighbour) {
        return (!isFrozen() || extent.containsAny(Facets.ofParts(neighbour, witness.symptom())))
                && (neighbour.steps().stream().map(step -> Check.of(step.op())).allMatch(checks::contains)
                        || witness.symptom().activity().isEmpty()
                        || witness.symptom().claim().isAboutLayer())
                && book.matcher()
                        .first(
                                neighbour,
                                entry -> !entry.name().equals(fault)
                                        && entry.symptom().claim().isHarmful()
                                        && Scope.of(entry.symptom()) == Scope.DRIVER
                                        && Scope.of(witness.symptom()) == Scope.DRIVER)
                        .isEmpty();
    }

    /** The failures of the cases that have run since this was last called. */
    List<Failure> takeFailures() {
        List<Failure> taken = List.copyOf(recent);
        recent.clear();
        return taken;
    }

    DeviceProfile profile() {
        return probes.warm().profile();
    }

    boolean hasRun(Case neighbour) {
        return trials.containsKey(neighbour);
    }

    /** Whether the extent of any of the fault's witnesses holds {@code neighbour}. */
    boolean isWithinFault(Case neighbour) {
        return book.matcher()
                .first(neighbour, entry -> entry.name().equals(fault))
                .isPresent();
    }

    /** The cases among {@code cases} that have failed like the witness. */
    List<Case> failing(Collection<Case> cases) {
        return cases.stream().filter(one -> verdictOn(one) == Verdict.FAILS).toList();
    }

    boolean isFrozen() {
        return book.originOf(fault) == FaultBook.Origin.BASELINE
                && witness.learning().isBeyond(Witness.Learning.GUESSED);
    }

    /** Whether one of {@code cases} shows that a listed witness, which was minimal in its day, now fails with less. */
    boolean undercuts(Cut cut, List<Case> cases) {
        return book.originOf(fault).isStored()
                && cases.stream()
                        .filter(one -> verdictOn(one) == Verdict.FAILS && cut.holdsFor(Facets.of(one)))
                        .anyMatch(one -> Kinship.undercuts(witness.withSubject(one), witness));
    }

    Verdict verdictOn(Case neighbour) {
        Trial trial = trials.get(neighbour);
        if (trial == null || !trial.ran()) {
            return Verdict.MUTE;
        }
        Optional<Failure> like = trial.like(witness.symptom());
        if (like.isPresent()) {
            boolean foreign = book.matcher()
                    .first(
                            neighbour,
                            entry -> !entry.name().equals(fault)
                                    && entry.symptom().isLike(like.get().symptom()))
                    .isPresent();
            return foreign || !witness.signature().goesWith(like.get().signature()) ? Verdict.MUTE : Verdict.FAILS;
        }
        return trial.passed() && couldShow(trial.judgement()) ? Verdict.PASSES : Verdict.MUTE;
    }

    /** The layer's being right on a case says nothing about a witness that breaks other rules. */
    private boolean couldShow(Judgement judgement) {
        Trial own = trials.get(witness.subject());
        return witness.symptom().claim().isAboutLayer()
                ? own != null && rulesOf(own.judgement()).equals(rulesOf(judgement))
                : judgement.violations().isEmpty();
    }

    private static Set<String> rulesOf(Judgement judgement) {
        return judgement.violations().stream().map(Violation::vuid).collect(Collectors.toSet());
    }

    /** The failures of {@code cases}, in their order. */
    Stream<Failure> failuresOf(List<Case> cases) {
        return cases.stream().map(trials::get).filter(Objects::nonNull).flatMap(trial -> trial.failures().stream());
    }
}
