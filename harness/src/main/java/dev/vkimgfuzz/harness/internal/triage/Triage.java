package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The way from failures to faults, for one driver and one thread. */
public final class Triage {
    /**
     * What triage works with.
     *
     * @param history the valid cases that ran just before the one at a position
     * @param clock the seconds since the run began
     */
    public record Setting(
            Probes probes,
            Set<Check> checks,
            Expectations expectations,
            Optional<Reference> reference,
            Deadline deadline,
            LongFunction<List<Case>> history,
            DoubleSupplier clock) {

        /** For stored cases alone. */
        public static Setting of(
                Probes probes, Set<Check> checks, Expectations expectations, Optional<Reference> reference) {
            return new Setting(probes, checks, expectations, reference, Deadline.NONE, position -> List.of(), () -> 0);
        }
    }

    private final Setting setting;
    private final FaultBook book;
    private final Registrar registrar;
    private final Lessons lessons;
    private final SharedFailures shared;
    private final Inquiry inquiry;
    private final BaselineReplay baseline;
    private final StoredCases stored;
    private final Deque<Suspect> waiting = new ArrayDeque<>();

    /** Those of the waiting that the reference was seen not to have, so that none of its faults explains them. */
    private final Set<Suspect> notShared = new HashSet<>();

    /** {@code onFinding} hears of each finding once, as soon as it has a name. */
    public Triage(Setting setting, Consumer<Finding> onFinding) {
        this.setting = setting;
        book = new FaultBook(setting.expectations, setting.probes.warm());
        registrar = new Registrar(book, setting.probes, setting.clock, onFinding);
        lessons = new Lessons(setting, book);
        shared = new SharedFailures(setting, book, registrar, lessons, waiting::add);
        baseline = new BaselineReplay(setting, book, registrar, lessons, waiting::add);
        inquiry = new Inquiry(setting, book, registrar, lessons, shared, baseline);
        stored = new StoredCases(setting, book, registrar, lessons, baseline);
    }

    /** Takes up the baseline. Its cases run when a failure calls for them, or else in {@link #replayBaseline}. */
    public void beginBaseline() {
        baseline.begin();
    }

    /** Replays about so many more witnesses, and then boundary cases. What fails unexpectedly waits for {@link #work}. */
    public void replayBaseline(long most) {
        long left = most - baseline.witnesses(any -> true, most);
        waiting.addAll(baseline.boundaries(any -> true, Math.max(0, left)));
    }

    /** Replays one case of a corpus, unless the baseline has it. What fails waits for {@link #work}. */
    public void checkCorpusCase(String name, Case subject) {
        stored.checkCorpusCase(name, subject);
    }

    /** Adds a failure to those that wait. */
    public void report(Failure failure) {
        waiting.add(Suspect.of(failure));
    }

    /** Counts the failures of a known fault that a worker has matched by itself. */
    public void count(String name, long hits) {
        book.hit(name, hits);
        // A worker that matches a failure has survived it.
        if (book.get(name).witnesses().stream()
                .anyMatch(witness -> witness.symptom().claim() == Claim.GUARD_OVERWRITTEN)) {
            book.avoidance.count(name, Claim.GUARD_OVERWRITTEN, hits);
        }
    }

    /** Takes each waiting failure to its fault. If that is interrupted or throws, the rest waits for {@link #giveUp}. */
    public void work() {
        // What a fault explains only if its witnesses still fail comes last, so that news need not wait for them.
        List<Suspect> probablyKnown = waiting.stream()
                .filter(suspect -> baseline.putOffFor(suspect.failure()).isPresent())
                .toList();
        waiting.removeAll(probablyKnown);
        try {
            workThroughWaiting();
        } finally {
            waiting.addAll(probablyKnown);
        }
        Set<String> names = probablyKnown.stream()
                .flatMap(suspect -> baseline.putOffFor(suspect.failure()).stream())
                .collect(Collectors.toSet());
        baseline.witnesses(fault -> names.contains(fault.name()), Long.MAX_VALUE);
        workThroughWaiting();
    }

    private void workThroughWaiting() {
        replayNearWaiting();
        Set<String> audited = new HashSet<>();
        Set<Suspect> tried = new HashSet<>();
        while (!waiting.isEmpty() && !setting.deadline.isInterrupted()) {
            Suspect suspect = waiting.element();
            if (waiting.size() > 1 && tried.add(suspect) && mayBeVictim(suspect.failure())) {
                waiting.add(waiting.remove());
                continue;
            }
            if (suspect.source() == Suspect.Source.CASE && !setting.deadline.isLate()) {
                lookBehind(suspect.failure(), audited).ifPresent(this::report);
            }
            if ((setting.deadline.isLate() && isCountedUnshrunk(suspect))
                    || inquiry.into(suspect, LearningBudget.UNLIMITED)) {
                waiting.remove();
            }
        }
    }

    /** Failing boundary cases go first, so that a wider form of a known fault is reported as one. */
    private void replayNearWaiting() {

        List<Symptom> unexplained = waiting.stream()
                .map(Suspect::failure)
                .filter(failure -> book.matcher().match(failure).isEmpty())
                .map(Failure::symptom)
                .distinct()
                .toList();
        Predicate<Symptom> near =
                symptom -> unexplained.stream().anyMatch(other -> other.isLike(symptom) && other.isSameStep(symptom));
        baseline.witnesses(
                fault -> fault.witnesses().stream().map(Witness::symptom).anyMatch(near), Long.MAX_VALUE);
        List<Suspect> failed = baseline.boundaries(near, Long.MAX_VALUE);
        for (int i = failed.size() - 1; i >= 0; i--) {
            waiting.addFirst(failed.get(i));
        }
    }

    /** Wrong texels that do not come back may be the work of a fault that waits too, which is cheap to name first. */
    private boolean mayBeVictim(Failure failure) {
        return failure.symptom().claim().isAboutTexels()
                && failure.subject().before().isEmpty()
                && !setting.deadline.isLate()
                && setting.probes
                        .warm()
                        .seek(failure.subject(), failure.symptom(), 1)
                        .like(failure.symptom())
                        .isEmpty();
    }

    /** What else is wrong with a known failure. Workers have split the generated cases already. */
    private Optional<Failure> lookBehind(Failure failure, Set<String> audited) {
        KnownFaults known = book.matcher();
        Probe probe = setting.probes.warm();
        Optional<KnownFaults.Match> match = known.explain(failure);
        if (match.isEmpty()) {
            return Optional.empty();
        }
        Optional<Failure> ofStep = failure.position() == 0 ? Audit.ofSteps(failure, known, probe) : Optional.empty();
        boolean due = ofStep.isEmpty()
                && match.get().needsAudit()
                && audited.add(match.get().name());
        return due ? Audit.of(failure, known, probe) : ofStep;
    }

    /** Once there is no time to shrink, one case stands for all that fail alike. */
    private boolean isCountedUnshrunk(Suspect suspect) {
        Optional<Fault> same = book.faults().stream()
                .filter(fault -> book.originOf(fault.name()) == FaultBook.Origin.NEW
                        && fault.first().learning() == Witness.Learning.UNSHRUNK
                        && fault.first().symptom().equals(suspect.failure().symptom())
                        && fault.first().signature().matches(suspect.failure().signature()))
                .findFirst();
        same.ifPresent(fault -> book.hit(fault.name(), 1));
        return same.isPresent();
    }

    /** Drops the waiting failures that the reference has too. For a run that has ended early. */
    public void compareWaiting() {
        // Each death costs a process, and the time may not reach for all.
        List<Suspect> cheapFirst = waiting.stream()
                .sorted(Comparator.comparing(suspect -> suspect.failure().isFatal()))
                .toList();
        for (Suspect suspect : cheapFirst) {
            if (shared.countIfShared(suspect.failure())) {
                waiting.remove(suspect);
            } else {
                notShared.add(suspect);
            }
        }
    }

    /** Reports what still waits as it is, without running any case. */
    public void giveUp() {
        for (Suspect suspect : waiting) {
            Failure failure = suspect.failure();
            Optional<String> known = (notShared.contains(suspect)
                            ? book.matcher().match(failure)
                            : book.matcher().matchAny(failure))
                    .filter(name -> suspect.source() != Suspect.Source.BOUNDARY);
            known.ifPresent(name -> book.hit(name, 1));
            if (known.isEmpty() && !isCountedUnshrunk(suspect)) {
                String name =
                        registrar.freeName(failure.name(), !suspect.fault().isEmpty());
                book.add(Fault.of(name, unshrunk(failure)).withWidens(suspect.fault()), FaultBook.Origin.NEW);
                registrar.publish(registrar
                        .findingOf(name, failure)
                        .withShrunk(false)
                        .withFailures(0)
                        .withTries(0)
                        .withHits(1));
            }
        }
        waiting.clear();
    }

    private static Witness unshrunk(Failure failure) {
        return Witness.guessed(failure.symptom(), failure.signature(), failure.subject(), false);
    }

    /** Learns extents, and takes their failing neighbours in, for as long as the budget allows. */
    public void learn(LearningBudget budget) {
        while (budget.allowsMore() && !setting.deadline.isLate()) {
            if (!lessons.neighbours.isEmpty()) {
                Suspect neighbour = lessons.neighbours.element();
                if (settle(neighbour)) {
                    lessons.neighbours.remove();
                } else {
                    budget.spend(LearningBudget.CASES_A_SHRINK);
                    if (inquiry.into(neighbour, budget)) {
                        lessons.neighbours.remove();
                    }
                }
            } else if (!lessons.hasWork(budget)) {
                return;
            } else {
                lessons.next(budget);
            }
        }
    }

    /**
     * Keeps the siblings that there was no time to shrink, as witnesses of their fault. Any other failing neighbour waits
     * for {@link #work}, like a failure of the search.
     */
    public void endLearning() {
        lessons.end();
        for (Suspect neighbour : lessons.neighbours) {
            if (settle(neighbour)) {
                continue;
            }
            Witness witness = unshrunk(neighbour.failure());
            if (neighbour.looksLikeSibling()
                    && book.originOf(neighbour.fault()).isOpen()
                    && registrar.undercut(witness).isEmpty()) {
                registrar.join(neighbour.fault(), witness);
            } else {
                waiting.add(neighbour);
            }
        }
        lessons.neighbours.clear();
    }

    /** Whether {@code neighbour} has nothing to teach. One more form of a fault with witnesses enough is counted. */
    private boolean settle(Suspect neighbour) {
        if (book.matcher().matchAny(neighbour.failure()).isPresent()) {
            return true;
        }
        boolean surplus = lessons.isSurplus(neighbour);
        if (surplus) {
            book.hit(neighbour.fault(), 1);
        }
        return surplus;
    }

    /** Makes the harmful faults rarer that came too often in the last {@code cases}. */
    public void endRound(long cases) {
        book.avoidance.endRound(cases);
    }

    /** What the workers may match and avoid by themselves. */
    public List<KnownFaults.Entry> known() {
        return book.forWorkers();
    }

    /** Judges the failure of a stored case, called {@code name} or nothing, with no search around it. */
    public Finding judge(String name, Failure failure) {
        return stored.judge(name, failure, inquiry);
    }

    /** Judges a stored case that has just passed. */
    public Result judgePass(String name, Case subject) {
        return stored.judgePass(name, subject);
    }

    /** The findings so far. Safe to call from any thread. */
    public List<Finding> findings() {
        return book.findings();
    }

    public Optional<Fault> faultOf(Finding finding) {
        return book.find(finding.name());
    }

    public Status statusOf(Finding finding) {
        return book.statusOf(finding);
    }

    /** A result for each finding, and for each stored case that was replayed. */
    public List<Result> results() {
        List<Result> results = new ArrayList<>(baseline.results().values());
        results.addAll(stored.results());
        findings().forEach(finding -> results.add(new Result(finding.name(), statusOf(finding), finding.seconds())));
        return results;
    }

    /** The faults for the next baseline: those that have shown, and the baseline's that were not seen to be fixed. */
    public List<Fault> faults() {
        KnownFaults all = book.matcher();
        return book.faults().stream()
                .filter(fault -> book.finding(fault.name()).isPresent()
                        || setting.expectations.faults().stream()
                                .anyMatch(own -> own.name().equals(fault.name())))
                .map(fault -> withSoundBoundary(fault, all))
                .toList();
    }

    /** A case that has failed is a boundary no more, and one within another fault's extent may pass by luck. */
    private Fault withSoundBoundary(Fault fault, KnownFaults all) {
        return fault.withWitnesses(fault.witnesses().stream()
                .map(witness -> witness.withBoundaryCases(witness.boundaryCases().stream()
                        .filter(one -> !baseline.isBreached(one))
                        .filter(one -> all.first(
                                        one,
                                        entry -> !entry.name().equals(fault.name())
                                                && (entry.symptom().isLike(witness.symptom())
                                                        || entry.symptom()
                                                                .claim()
                                                                .isHarmful())
                                                && !entry.symptom().claim().isAboutLayer())
                                .isEmpty())
                        .toList()))
                .toList());
    }

    /** How many failures the reference had too. */
    public long shared() {
        return shared.count();
    }
}
