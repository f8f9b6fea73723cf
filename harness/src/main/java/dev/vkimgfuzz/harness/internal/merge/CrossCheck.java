package dev.vkimgfuzz.harness.internal.merge;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import java.util.ArrayList;
import java.util.List;

/** Replays each finding of a run on the run's other drivers. */
public final class CrossCheck {
    private CrossCheck() {}

    /** {@code setups} are in the order of {@code targets}. */
    public static Run apply(Run run, List<Setup> setups, List<Target> targets, Stop stop) {
        List<Finding> findings = new ArrayList<>(run.findings());
        for (int i = 0; i < targets.size() && !stop.isInterrupted(); i++) {
            Target target = targets.get(i);
            try (Session session = new Session(setups.get(i), stop)) {
                findings.replaceAll(
                        finding -> finding.target().equals(target) ? finding : tried(finding, session, target));
            } catch (Stop.Interrupted e) {
                break;
            }
        }
        return run.withFindings(findings);
    }

    private static Finding tried(Finding finding, Session session, Target target) {
        if (!finding.minimal().before().isEmpty()) {
            session.refresh();
        }
        Trial examined = session.examine(finding.minimal(), Scope.of(finding.symptom()));
        boolean fails = examined.like(finding.symptom()).isPresent()
                || examined.failures().stream()
                        .anyMatch(failure -> failure.symptom().claim().isFatal());
        List<Finding.Elsewhere> others = new ArrayList<>(finding.others());
        others.add(new Finding.Elsewhere(
                target, fails ? Finding.Fate.FAILS : examined.ran() ? Finding.Fate.PASSES : Finding.Fate.UNSUPPORTED));
        return finding.withOthers(others);
    }
}
