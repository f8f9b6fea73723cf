package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.Reports;
import dev.vkimgfuzz.harness.internal.repro.Reproducer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.worker.Service;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the C program of each finding of a run. */
final class Reproducers {
    private Reproducers() {}

    /** {@code targets} are the devices of the first {@code setups}. Returns a note for each program that is missing. */
    static List<String> write(RunFolder folder, List<Finding> findings, List<Setup> setups, List<Target> targets) {
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            List<Finding> own = findings.stream()
                    .filter(finding -> finding.target().equals(target))
                    .toList();
            if (own.isEmpty()) {
                continue;
            }
            // Not the run's own stop, since an interrupted run gets its programs too.
            try (Session session = new Session(Setup.of(setups.get(i).driver(), Optional.empty()), new Stop())) {
                notes.addAll(write(folder, own, session));
            }
        }
        return notes;
    }

    /** {@code findings} are all of the device of {@code session}. */
    static List<String> write(RunFolder folder, List<Finding> findings, Session session) {
        List<String> notes = new ArrayList<>();
        try {
            for (Finding finding : findings) {
                write(
                        folder,
                        finding,
                        session.profile(),
                        new Reproducer.Start(session.executes(), finding.target()),
                        notes);
            }
        } catch (EnvironmentException | Stop.Interrupted e) {
            notes.add("no C programs for " + findings.get(0).target().label() + ": " + e.getMessage());
        }
        return notes;
    }

    private static void write(
            RunFolder folder, Finding finding, DeviceProfile profile, Reproducer.Start start, List<String> notes) {
        String source;
        try {
            source = Reproducer.source(
                    finding.minimal(),
                    profile,
                    Optional.of(finding.symptom()),
                    finding.evidence().text(),
                    start);
        } catch (RuntimeException e) {
            // Whatever went wrong, the run's reports are still to be written.
            notes.add("no C program for " + finding.name() + ": "
                    + (e instanceof IllegalArgumentException || e instanceof EnvironmentException
                            ? e.getMessage()
                            : Service.describe(e)));
            return;
        }
        folder.write(RunFolder.fileOf(finding, Reports.REPRODUCER), source);
    }
}
