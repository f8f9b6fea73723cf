package dev.vkimgfuzz.harness;

import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.jqwik.DriverFailure;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Triage;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.opentest4j.TestAbortedException;

/**
 * A Vulkan driver for tests. It runs in a process of its own, so a crash or a hang is a failed assertion like any other.
 * Use one from one thread at a time.
 *
 * <pre>{@code
 * try (Driver driver = Driver.open("swiftshader")) {
 *     driver.assertPasses(CaseFiles.read(Path.of("case.json")));
 * }
 * }</pre>
 */
public final class Driver implements AutoCloseable {
    private final Sessions sessions;
    private final Triage triage;
    private final DeviceProfile profile;
    private boolean closed;

    private Driver(DriverSpec spec, Expectations expectations) {
        sessions = new Sessions(Setup.of(spec, Optional.empty()), new Stop());
        try {
            profile = sessions.warm().profile();
        } catch (RuntimeException e) {
            sessions.close();
            throw e;
        }
        triage = new Triage(
                Triage.Setting.of(sessions, Check.ofDrivers(), expectations, Optional.empty()), finding -> {});
    }

    /**
     * Opens a driver. The known faults of the embedded one are tolerated; of any other, none is.
     *
     * @param selector as after {@code --driver}: {@code swiftshader}, an ICD manifest, part of a device's name,
     *     or a driver and a chip such as {@code radv:navi21}
     * @throws BadInputException if the selector names no driver
     * @throws IllegalStateException if the driver cannot be opened
     */
    public static Driver open(String selector) {
        DriverSpec spec = DriverSpec.of(selector);
        return new Driver(spec, spec.isEmbedded() ? Expectations.shipped() : Expectations.NONE);
    }

    /**
     * Like {@link #open(String)}, but tolerates exactly the faults in {@code baseline}, such as a run's failures.csv.
     * They are looked for beside it.
     */
    public static Driver open(String selector, Path baseline) {
        return new Driver(DriverSpec.of(selector), Expectations.read(baseline, List.of()));
    }

    /** The device's features, limits and format support. It asks the driver, so it serves only while that is open. */
    public DeviceProfile profile() {
        return profile;
    }

    /**
     * Runs {@code subject} with every check of a driver.
     *
     * @throws AssertionError if the driver gets it wrong, other than by a tolerated fault. jqwik keeps its symptom while it shrinks
     * @throws TestAbortedException if it is invalid on this device or too large, which JUnit and jqwik take for a skip
     */
    public void assertPasses(Case subject) {
        assertPasses("", subject);
    }

    /** {@code name} is that of a stored case, or empty. A stored case that the baseline lists has to fail. */
    synchronized void assertPasses(String name, Case subject) {
        if (closed) {
            throw new IllegalStateException("the driver is closed");
        }
        Trial trial = sessions.warm().replay(subject, Check.ofDrivers());
        if (!trial.ran()) {
            throw new TestAbortedException(trial.whyNotRun());
        }
        if (trial.passed()
                && !name.isEmpty()
                && !triage.judgePass(name, subject).status().succeeds()) {
            throw new AssertionError(name + " passes now; take it out of the baseline");
        }
        for (Failure failure : trial.failures()) {
            if (!triage.statusOf(triage.judge(Corpus.baseName(name), failure)).succeeds()) {
                throw new DriverFailure(
                        failure.symptom(),
                        FindingText.block(
                                failure.symptom().label() + " on "
                                        + sessions.warm().target().label(),
                                FindingText.body(failure.symptom(), subject, failure.evidence())));
            }
        }
    }

    /** Ends the driver's process. */
    @Override
    public synchronized void close() {
        closed = true;
        sessions.close();
    }
}
