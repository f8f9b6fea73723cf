package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Judges stored cases as they are: those of a corpus, and those that are replayed. */
final class StoredCases {
    private final Probes probes;
    private final Set<Check> checks;
    private final Expectations expectations;
    private final Optional<Reference> reference;
    private final FaultBook book;
    private final Registrar registrar;
    private final Lessons lessons;
    private final BaselineReplay baseline;
    private final Map<String, Result> results = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    StoredCases(Triage.Setting setting, FaultBook book, Registrar registrar, Lessons lessons, BaselineReplay baseline) {
        probes = setting.probes();
        checks = setting.checks();
        expectations = setting.expectations();
        reference = setting.reference();
        this.book = book;
        this.registrar = registrar;
        this.lessons = lessons;
        this.baseline = baseline;
    }

    Collection<Result> results() {
        return results.values();
    }

    void checkCorpusCase(String name, Case subject) {
        if (results.containsKey(name) || baseline.results().containsKey(name)) {
            return;
        }
        long start = System.nanoTime();
        Status status = Status.SKIP;
        if (!expectations.skips().matches(name)) {
            Trial trial = baseline.run(name, subject);
            Optional<Failure> own = BaselineReplay.ownFailure(name, trial)
                    .filter(failure -> checks.contains(failure.symptom().check())
                            && book.matcher().match(failure).isEmpty()
                            && !book.isTaken(name)
                            && reference.isEmpty());
            own.ifPresent(failure -> keep(name, failure, true, FaultBook.Origin.NEW));
            baseline.reportOthers(trial, own);
            status = trial.passed() ? judgePass(name, subject).status() : Status.SKIP;
        }
        results.putIfAbsent(name, new Result(name, status, Math.round((System.nanoTime() - start) / 1e6) / 1e3));
    }

    /** Enters a stored case as it is. */
    private Finding keep(String wanted, Failure failure, boolean minimal, FaultBook.Origin origin) {
        String name = registrar.freeName(wanted, false);
        Witness witness = Witness.guessed(failure.symptom(), failure.signature(), failure.subject(), minimal);
        book.add(Fault.of(name, witness), origin);
        lessons.add(name, witness, Map.of());
        Finding finding = registrar.findingOf(name, failure).withShrunk(minimal);
        registrar.publish(finding);
        return finding;
    }

    Finding judge(String name, Failure failure, Inquiry inquiry) {
        String check = failure.symptom().check().label() + ".";
        expectations.cases().keySet().stream()
                .filter(listed -> listed.startsWith(check))
                .forEach(baseline::adopt);
        boolean named = failure.symptom().begins(name) && RunFolder.isSafeName(name);
        String own = named ? name : failure.name();
        // Of several faults that explain it, the case is stored for the one that it is named after.
        Optional<String> known =
                matchStored(failure, fault -> fault.isCalled(name)).or(() -> matchStored(failure, any -> true));
        if (known.isEmpty() && !expectations.listsByNameAlone(own) && needsMinimalCase(failure)) {
            known = inquiry.storedFaultBehind(failure);
        }
        if (known.isPresent()) {
            Optional<Failure> other = Audit.ofSteps(failure, KnownFaults.of(stored(any -> true)), probes.warm());
            if (other.isPresent()) {
                return judge(name, other.get(), inquiry);
            }
            Finding shown = registrar.findingOf(known.get(), failure).withShrunk(named);
            if (book.finding(known.get()).isEmpty()) {
                registrar.publish(shown);
            } else if (known.get().equals(name)) {
                // The fault's own case replaces whichever showed it first.
                book.show(shown);
            }
            return book.finding(known.get()).orElseThrow();
        }
        boolean shared = reference.filter(other -> other.surelyShares(failure)).isPresent();
        FaultBook.Origin origin = shared ? FaultBook.Origin.REFERENCE : FaultBook.Origin.NEW;
        // Larger cases of one new fault often get one name.
        return book.finding(own)
                .filter(earlier -> book.originOf(own) == origin)
                .orElseGet(() -> keep(own, failure, named, origin));
    }

    private Optional<String> matchStored(Failure failure, Predicate<Fault> among) {
        return KnownFaults.matchStored(stored(among), failure);
    }

    private List<Fault> stored(Predicate<Fault> among) {
        return book.faults().stream()
                .filter(fault -> book.originOf(fault.name()).isStored() && among.test(fault))
                .toList();
    }

    /** What is listed without an extent can be told only by the minimal case. */
    private boolean needsMinimalCase(Failure failure) {
        String check = failure.symptom().check().label() + ".";
        return expectations.names().stream()
                .anyMatch(name -> name.startsWith(check)
                        && (book.originOf(name) == FaultBook.Origin.BASELINE_WITHOUT_EXTENT
                                || expectations.listsByNameAlone(name)));
    }

    /** One witness's passing fixes only the fault that is named after it. */
    Result judgePass(String name, Case subject) {
        Optional<Fault> fault = expectations.faults().stream()
                .filter(stored -> stored.name().equalsIgnoreCase(name)
                        || stored.first().subject().equals(subject))
                .findFirst();
        if ((fault.isPresent() || expectations.lists(name)) && !baseline.canClear(name, fault)) {
            return new Result(name, Status.SKIP, 0);
        }
        if (fault.isEmpty()) {
            boolean alias = expectations.faults().stream().anyMatch(stored -> stored.isCalled(name));
            return new Result(name, alias ? Status.PASS : expectations.statusOfPass(List.of(name)), 0);
        }
        return baseline.isFixed(fault.get())
                ? new Result(
                        fault.get().name(),
                        expectations.statusOfPass(fault.get().names()),
                        0)
                : new Result(name, Status.PASS, 0);
    }
}
