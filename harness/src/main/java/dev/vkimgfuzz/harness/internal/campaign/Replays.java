package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Scope;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Replays the known cases and the corpora, before any case is generated. */
final class Replays {
    private final Session session;
    private final Goal goal;
    private final Triage triage;
    private final Map<String, Result> results = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Replays(Session session, Goal goal, Triage triage) {
        this.session = session;
        this.goal = goal;
        this.triage = triage;
    }

    void run(Stop stop) {
        Expectations expectations = goal.expectations();
        for (String listed : expectations.baseline().names()) {
            // A baseline may have been saved in another letter case; only VUIDs have capitals.
            String name = listed.regionMatches(true, 0, "validity.", 0, 9) ? listed : listed.toLowerCase(Locale.ROOT);
            boolean selected = goal.stream().checks().stream().anyMatch(check -> name.startsWith(check.label() + "."));
            if (selected && !Expectations.isLayerFault(name) && !stop.isInterrupted()) {
                expectations.storedCase(name).ifPresent(stored -> replay(name, stored, stop));
            }
        }
        for (Path corpus : expectations.corpora()) {
            for (Path file : CaseFolders.list(corpus)) {
                String name = CaseFolders.nameOf(file);
                if (!results.containsKey(name) && !stop.isInterrupted()) {
                    replay(name, CaseFiles.read(file), stop);
                }
            }
        }
    }

    private void replay(String name, Case stored, Stop stop) {
        long start = System.nanoTime();
        Status status = goal.expectations().skips().matches(name) ? Status.SKIP : judge(name, stored, stop);
        results.put(name, new Result(name, status, Math.round((System.nanoTime() - start) / 1e6) / 1e3));
    }

    /** SKIP also where the case fails, since its finding then carries the status. */
    private Status judge(String name, Case stored, Stop stop) {
        boolean aboutLayer = name.startsWith(Check.VALIDITY.label() + ".");
        Reply.Examined examined = session.examine(stored, aboutLayer ? Scope.LAYER : Scope.DRIVER);
        if (examined.failures().stream()
                .anyMatch(failure -> failure.symptom().claim().isFatal()
                        && !name.startsWith(failure.symptom().label()))) {
            // The case before it may have left the damage.
            examined = session.examine(stored, aboutLayer ? Scope.LAYER : Scope.DRIVER);
        }
        List<Reply.Failure> failures = examined.failures().stream()
                .filter(failure ->
                        goal.stream().checks().contains(failure.symptom().check()))
                .toList();
        List<Lead> others = new ArrayList<>();
        for (Reply.Failure failure : failures) {
            String label = failure.symptom().label();
            if ((name.equals(label) || name.startsWith(label + ".")) && RunFolder.isSafeName(name)) {
                triage.adopt(name, stored, failure, 0);
            } else {
                others.add(new Lead(0, stored, failure.symptom(), ""));
            }
        }
        triage.handle(others, 0, stop);
        return examined.ran() && examined.failures().isEmpty()
                ? goal.expectations().statusOfPass(name)
                : Status.SKIP;
    }

    Collection<Result> results() {
        return results.values();
    }
}
