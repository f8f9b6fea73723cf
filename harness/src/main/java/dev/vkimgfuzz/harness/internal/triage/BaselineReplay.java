package dev.vkimgfuzz.harness.internal.triage;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Replays what a baseline holds: witnesses, their boundaries, and the cases that have no extent yet. */
final class BaselineReplay {
    /** What one witness showed. {@code failure} is empty unless that is what it is stored for. */
    private record Shown(Witness witness, Trial trial, Optional<Failure> failure) {}

    private record Edge(String fault, Witness witness, Case subject) {}

    private final Probes probes;
    private final Set<Check> checks;
    private final Expectations expectations;

    private final Deadline deadline;
    private final FaultBook book;
    private final Registrar registrar;
    private final Lessons lessons;
    private final Consumer<Suspect> suspects;
    private final Map<String, Result> results = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    /** The names of the faults whose witnesses are yet to be replayed. */
    private final Set<String> putOff = new LinkedHashSet<>();

    private final Set<Edge> edges = new LinkedHashSet<>();
    private final Set<Case> breached = new HashSet<>();
    private final Set<String> adopted = new HashSet<>();

    BaselineReplay(
            Triage.Setting setting, FaultBook book, Registrar registrar, Lessons lessons, Consumer<Suspect> suspects) {
        probes = setting.probes();
        checks = setting.checks();
        expectations = setting.expectations();

        deadline = setting.deadline();
        this.book = book;
        this.registrar = registrar;
        this.lessons = lessons;
        this.suspects = suspects;
    }

    /** By name, in any letter case. */
    Map<String, Result> results() {
        return Collections.unmodifiableMap(results);
    }

    boolean isFixed(Fault fault) {
        return runWitnesses(probes.warm(), fault).stream().allMatch(shown -> shown.failure.isEmpty())
                && fault.witnesses().stream().allMatch(witness -> witness.tries() == 1 || staysAway(witness));
    }

    /** Whether a witness that has passed does so in new processes too. */
    private boolean staysAway(Witness witness) {
        return witness.tries() > 0
                && Repeats.measure(probes, witness, deadline).last().isEmpty();
    }

    /** Whether this device can show that all of the fault of this name is gone. */
    boolean canClear(String name, Optional<Fault> fault) {
        return fault.map(stored -> stored.witnesses().stream().allMatch(this::canClear))
                .orElseGet(() -> probes.warm().canClear(name, Signature.NONE));
    }

    private boolean canClear(Witness witness) {
        return probes.warm().canClear(witness.symptom().label(), witness.signature());
    }

    /** Whether {@code subject} is a boundary case that has failed in this run. */
    boolean isBreached(Case subject) {
        return breached.contains(subject);
    }

    /** Replays what has no finished extent, since the run must learn from it. The rest waits until it is needed or its turn comes. */
    void begin() {
        List<Fault> faults = expectations.faults().stream()
                .filter(fault -> isDue(fault.names()))
                .toList();
        for (Fault fault : faults) {
            putOff.add(fault.name());
            fault.witnesses().stream()
                    .filter(witness -> FaultBook.isHarmful(fault, witness))
                    .findFirst()
                    .ifPresent(witness -> book.avoidance.avoidFromStart(
                            fault.name(), witness.symptom().claim()));
        }
        witnesses(fault -> !fault.isLearnt(), Long.MAX_VALUE);
        expectations.cases().keySet().stream()
                .filter(name -> isDue(List.of(name)))
                .forEach(this::adopt);
    }

    /** Replays the witnesses of the {@code chosen} faults that wait, until {@code most} have run. Returns how many did. */
    long witnesses(Predicate<Fault> chosen, long most) {
        List<Fault> faults = new ArrayList<>();
        long count = 0;
        for (String name : putOff) {
            Fault fault = book.get(name);
            if (count < most && chosen.test(fault)) {
                faults.add(fault);
                count += fault.witnesses().size();
            }
        }
        List<List<Shown>> shown = probes.inParallel(faults, this::runWitnesses);
        for (int i = 0; i < faults.size() && !deadline.isInterrupted(); i++) {
            putOff.remove(faults.get(i).name());
            check(faults.get(i), shown.get(i));
        }
        return count;
    }

    /** The fault that explains {@code failure}. Its witnesses are replayed first, since a fixed one explains nothing. */
    Optional<String> match(Failure failure) {
        for (Optional<String> name = putOffFor(failure);
                name.isPresent() && !deadline.isInterrupted();
                name = putOffFor(failure)) {
            String due = name.get();
            witnesses(fault -> fault.name().equals(due), Long.MAX_VALUE);
        }
        return book.matcher().match(failure);
    }

    /** The fault that would explain {@code failure}, if its witnesses have yet to be replayed. */
    Optional<String> putOffFor(Failure failure) {
        return putOff.isEmpty()
                ? Optional.empty()
                : book.matcher().match(failure).filter(putOff::contains);
    }

    /** Replays at most so many of the waiting boundary cases, of witnesses with a {@code chosen} symptom. Returns what fails. */
    List<Suspect> boundaries(Predicate<Symptom> chosen, long most) {
        List<Edge> due = edges.stream()
                .filter(edge -> chosen.test(edge.witness.symptom()))
                .limit(most)
                .toList();
        List<Trial> trials = probes.inParallel(
                due,
                (probe, edge) ->
                        deadline.isInterrupted() ? Trial.NOT_RUN : probe.glance(edge.subject, Scope.DRIVER, false));
        List<Suspect> failed = new ArrayList<>();
        for (int i = 0; i < due.size(); i++) {
            Edge edge = due.get(i);
            edges.remove(edge);
            if (trials.get(i).like(edge.witness.symptom()).isPresent()) {
                breached.add(edge.subject);
            }
            selected(trials.get(i))
                    .forEach(failure -> failed.add(
                            failure.symptom().isLike(edge.witness.symptom())
                                    ? new Suspect(
                                            failure, Suspect.Source.BOUNDARY, edge.fault, Failure.of(edge.witness))
                                    : Suspect.of(failure)));
        }
        return failed;
    }

    /** Notes a skipped one. The layer's faults are replayed only for the sake of learning their extents. */
    private boolean isDue(List<String> names) {
        String name = names.get(0);
        if (checks.stream().noneMatch(check -> name.startsWith(check.label() + ".")) || deadline.isInterrupted()) {
            return false;
        }
        if (names.stream().anyMatch(expectations.skips()::matches)) {
            results.put(name, new Result(name, Status.SKIP, 0));
            return false;
        }
        return !Expectations.isShippedForLayer(name)
                || book.find(name).filter(Fault::isLearnt).isEmpty();
    }

    /** Each death costs a process, so one is proof enough. */
    private List<Shown> runWitnesses(Probe probe, Fault fault) {
        List<Shown> shown = new ArrayList<>();
        boolean died = false;
        for (Witness witness : fault.witnesses()) {
            Failure wanted = Failure.of(witness);
            if (witness.tries() == 0 || (died && wanted.isFatal()) || deadline.isInterrupted()) {
                shown.add(new Shown(witness, Trial.NOT_RUN, Optional.empty()));
                continue;
            }
            if (wanted.symptom().claim().isLoss() && !probe.mayReset()) {
                // It is taken to be there still, so that its cases are avoided.
                Failure assumed =
                        wanted.withEvidence(Evidence.of("not run, since --max-resets leaves no reset for it"));
                shown.add(new Shown(witness, Trial.NOT_RUN, Optional.of(assumed)));
                continue;
            }
            // A finding shows the evidence of only one.
            Trial trial = shown.stream().anyMatch(one -> one.failure.isPresent())
                    ? probe.glance(witness.subject(), Scope.of(witness.symptom()), false)
                    : probe.examine(witness.subject(), Scope.of(witness.symptom()));
            for (int tried = 1; tried < witness.tries() && trial.passed(); tried++) {
                trial = probe.examine(witness.subject(), Scope.of(witness.symptom()));
            }
            shown.add(new Shown(witness, trial, trial.alike(wanted)));
            died |= wanted.isFatal() && trial.alike(wanted).isPresent();
        }
        return shown;
    }

    /** A witness that passes no longer explains anything, or its fault could come back unseen. */
    private void check(Fault fault, List<Shown> all) {
        List<Witness> kept = new ArrayList<>();
        Optional<Failure> first =
                all.stream().flatMap(shown -> shown.failure.stream()).findFirst();
        for (Shown shown : all) {
            Failure wanted = Failure.of(shown.witness);
            if (shown.failure.isEmpty()
                    && isClearOf(shown.trial, wanted)
                    && canClear(shown.witness)
                    && !wanted.symptom().claim().isAboutLayer()) {
                Optional<Failure> back =
                        Repeats.measure(probes, shown.witness, deadline).last();
                if (back.isEmpty() && !deadline.isInterrupted()) {
                    continue;
                }
                first = first.or(() -> back);
            }
            kept.add(shown.witness);
            selected(shown.trial)
                    .filter(failure -> !failure.isAlike(wanted))
                    .forEach(failure -> suspects.accept(Suspect.of(failure)));
        }
        String name = fault.name();
        if (kept.isEmpty()) {
            book.remove(name);
            results.put(name, new Result(name, expectations.statusOfPass(fault.names()), 0));
            return;
        }
        book.put(fault.withWitnesses(kept));
        results.put(name, new Result(name, Status.SKIP, 0));
        first.ifPresent(failure -> {
            show(name, failure);
            for (Witness witness : kept) {
                lessons.add(name, witness, Map.of());
                witness.boundaryCases().forEach(one -> edges.add(new Edge(name, witness, one)));
            }
        });
    }

    private static boolean isClearOf(Trial trial, Failure wanted) {
        return trial.ran()
                && trial.failures().stream()
                        .noneMatch(failure ->
                                failure.isFatal() || failure.symptom().isLike(wanted.symptom()));
    }

    private Stream<Failure> selected(Trial trial) {
        return trial.failures().stream()
                .filter(failure -> checks.contains(failure.symptom().check()));
    }

    /** Passes on the failures of {@code trial} but for {@code own}. */
    void reportOthers(Trial trial, Optional<Failure> own) {
        selected(trial)
                .filter(failure -> !own.equals(Optional.of(failure)))
                .forEach(failure -> suspects.accept(Suspect.of(failure)));
    }

    private void show(String name, Failure failure) {
        registrar.publish(registrar
                .findingOf(name, failure)
                .withShrunk(book.get(name).first().learning().isBeyond(Witness.Learning.UNSHRUNK)));
        book.avoidance.avoidFromStart(name, failure.symptom().claim());
    }

    /** Makes a fault of a listed case that has no extent. Its signature is what it shows now. */
    void adopt(String name) {
        if (!adopted.add(name) || deadline.isInterrupted()) {
            return;
        }
        Case subject = requireNonNull(expectations.cases().get(name));
        Trial trial = run(name, subject);
        boolean cleared = trial.passed() && canClear(name, Optional.empty());
        results.put(name, new Result(name, cleared ? expectations.statusOfPass(List.of(name)) : Status.SKIP, 0));
        Optional<Failure> own = ownFailure(name, trial);
        reportOthers(trial, own);
        own.ifPresent(failure -> {
            Witness witness = Witness.guessed(failure.symptom(), failure.signature(), subject, true);
            book.add(
                    Fault.of(name, witness)
                            .withNote(expectations.baseline().comment(name))
                            .withDamaging(!failure.symptom().claim().isHarmful()
                                    && expectations.baseline().expected(name).equals(Optional.of(Status.CRASH))),
                    FaultBook.Origin.BASELINE_WITHOUT_EXTENT);
            lessons.add(name, witness, Map.of());
            show(name, failure);
        });
    }

    Trial run(String name, Case subject) {
        Scope scope = Expectations.isAboutLayer(name) ? Scope.LAYER : Scope.DRIVER;
        Trial trial = probes.warm().examine(subject, scope);
        // The case before it may have left the damage.
        return trial.failures().stream()
                        .anyMatch(failure ->
                                failure.isFatal() && !failure.symptom().begins(name))
                ? probes.warm().examine(subject, scope)
                : trial;
    }

    static Optional<Failure> ownFailure(String name, Trial trial) {
        return trial.failures().stream()
                .filter(failure -> failure.symptom().begins(name) && RunFolder.isSafeName(name))
                .findFirst();
    }
}
