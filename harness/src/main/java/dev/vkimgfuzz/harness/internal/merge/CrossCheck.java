package dev.vkimgfuzz.harness.internal.merge;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Replays each finding of a run on the run's other drivers. */
public final class CrossCheck {
    private CrossCheck() {}

    /** {@code run} is the sum of {@code parts}, which are in the order of {@code setups} and have common names. */
    public static Run apply(Run run, List<Run> parts, List<Setup> setups, Stop stop) {
        List<Finding> findings = new ArrayList<>(run.findings());
        for (int i = 0; i < parts.size() && !stop.isInterrupted(); i++) {
            Run part = parts.get(i);
            Target target = part.summary().drivers().get(0);
            try (Session session = new Session(setups.get(i), stop)) {
                findings.replaceAll(finding -> finding.target().equals(target)
                        ? finding
                        : (hasShown(part, finding)
                                        ? Optional.of(Finding.Fate.FAILS)
                                        : tried(finding, run.fault(finding.name()), session))
                                .map(fate -> with(finding, target, fate))
                                .orElse(finding));
            } catch (Stop.Interrupted e) {
                break;
            }
        }
        return run.withFindings(findings);
    }

    /** A driver may have the fault, and yet pass another's minimal case of it. */
    private static boolean hasShown(Run part, Finding finding) {
        return part.findings().stream().anyMatch(own -> own.name().equals(finding.name()) && !own.isFlake());
    }

    /** Empty if the fault showed on a device that executes, and may not show here for that reason alone. */
    private static Optional<Finding.Fate> tried(Finding finding, Optional<Fault> fault, Session session) {
        if (!finding.minimal().before().isEmpty()) {
            session.refresh();
        }
        Trial trial = session.glance(finding.minimal(), Scope.of(finding.symptom()), false);
        Optional<Failure> death =
                trial.failures().stream().filter(Failure::isFatal).findFirst();
        // Only on chips of one driver does one fault end the process in the same words.
        boolean sameDriver = !finding.target().chip().isEmpty()
                && finding.target().driver().equals(session.target().driver());
        if (death.isPresent() && sameDriver && fault.isPresent()) {
            boolean alike = fault.get().witnesses().stream().map(Failure::of).anyMatch(death.get()::isAlike);
            return Optional.of(alike ? Finding.Fate.FAILS : Finding.Fate.OTHERWISE);
        }
        if (death.isPresent() || trial.like(finding.symptom()).isPresent()) {
            return Optional.of(Finding.Fate.FAILS);
        }
        if (!trial.ran()) {
            return Optional.of(Finding.Fate.UNSUPPORTED);
        }
        Signature signature = fault.map(own -> own.first().signature()).orElse(Signature.NONE);
        return Optional.of(Finding.Fate.PASSES)
                .filter(fate -> finding.target().isWithoutGpu() || session.canClear(finding.name(), signature));
    }

    private static Finding with(Finding finding, Target target, Finding.Fate fate) {
        List<Finding.Elsewhere> others = new ArrayList<>(finding.others());
        others.add(new Finding.Elsewhere(target, fate));
        return finding.withOthers(others);
    }
}
