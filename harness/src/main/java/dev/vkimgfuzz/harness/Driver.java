package dev.vkimgfuzz.harness;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.harness.internal.campaign.Expectations;
import dev.vkimgfuzz.harness.internal.corpora.Corpus;
import dev.vkimgfuzz.harness.internal.corpora.KnownFaults;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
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
    private final Session session;
    private final Expectations expectations;
    private final KnownFaults known;
    private final DeviceProfile profile;
    private boolean closed;

    private Driver(DriverSpec spec, Baseline baseline, List<Path> folders) {
        expectations = new Expectations(baseline, NamePatterns.NONE, NamePatterns.NONE, folders, List.of());
        known = new KnownFaults(expectations);
        session = new Session(Setup.of(spec, Optional.empty()), new Stop());
        try {
            profile = session.profile();
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /**
     * Opens a driver. The known faults of the embedded one are tolerated; of any other, none is.
     *
     * @param selector as after {@code --driver}: {@code swiftshader}, an ICD manifest, or part of a device's name
     * @throws BadInputException if the selector names no driver
     * @throws IllegalStateException if the driver cannot be opened
     */
    public static Driver open(String selector) {
        DriverSpec spec = DriverSpec.of(selector);
        return new Driver(spec, spec.isEmbedded() ? Shipped.swiftShader() : Baseline.EMPTY, List.of());
    }

    /**
     * Like {@link #open(String)}, but tolerates exactly the faults in {@code baseline}, such as a run's failures.csv.
     * Their cases are looked for under {@code findings} beside it.
     */
    public static Driver open(String selector, Path baseline) {
        return new Driver(
                DriverSpec.of(selector),
                Baseline.read(baseline),
                List.of(baseline.toAbsolutePath().resolveSibling("")));
    }

    /** The device's features, limits and format support. It asks the driver, so it serves only while that is open. */
    public DeviceProfile profile() {
        return profile;
    }

    /**
     * Runs {@code subject} with every check of a driver.
     *
     * @throws AssertionError if the driver gets it wrong, other than by a tolerated fault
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
        Reply.Examined examined = session.replay(subject, Check.ofDrivers());
        if (!examined.ran()) {
            throw new TestAbortedException(examined.whyNotRun());
        }
        if (examined.failures().isEmpty() && !expectations.statusOfPass(name).succeeds()) {
            throw new AssertionError(name + " passes now; take it out of the baseline");
        }
        for (Reply.Failure failure : examined.failures()) {
            Symptom symptom = failure.symptom();
            boolean listed = expectations
                    .baseline()
                    .expected(Corpus.findingName(name, symptom, subject))
                    .isPresent();
            if (!listed && !known.explain(subject, symptom, session)) {
                throw new AssertionError(FindingText.block(
                        symptom.label() + " on " + session.target().label(),
                        FindingText.body(symptom, subject, failure.evidence())));
            }
        }
    }

    /** Ends the driver's process. */
    @Override
    public synchronized void close() {
        closed = true;
        session.close();
    }
}
