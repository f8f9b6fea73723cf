package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.campaign.Campaign;
import dev.vkimgfuzz.harness.internal.campaign.CampaignConfig;
import dev.vkimgfuzz.harness.internal.campaign.Engine;
import dev.vkimgfuzz.harness.internal.campaign.JazzerEngine;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A run with every driver check on a planted fault, while SwiftShader's own faults fire as known ones.
 *
 * @param findings the steady new ones that the wrapper without a fault does not show, the first first
 * @param others the names of the other new ones
 * @param namedSeconds the time until the first was shrunk and confirmed
 */
public record Hunt(List<Finding> findings, List<String> others, double namedSeconds) {
    /** {@code afterwards} is the number of cases that follow the first failure, so that further names can show. */
    public record Terms(Duration limit, int jobs, boolean jazzer, long afterwards) {}

    public static Hunt run(Path driverFolder, String fault, long seed, Terms terms) {
        Stop stop = new Stop();
        Totals totals = new Totals(System.nanoTime());
        Expectations known = Expectations.shipped();
        Limited engine = new Limited(
                terms.jazzer ? new JazzerEngine(Long.MAX_VALUE) : new RandomEngine(Long.MAX_VALUE), totals, stop);
        Setup setup = setup(driverFolder, fault);
        CampaignConfig config = new CampaignConfig(
                terms.jazzer ? setup.guidedBy(JazzerEngine.prepare(Temporary.folder(), List.of(), terms.jobs)) : setup,
                new CaseStream(seed, Focus.everything(), Check.ofDrivers()),
                Long.MAX_VALUE,
                Optional.of(terms.limit),
                terms.jobs,
                known,
                List.of(),
                Optional.empty(),
                Set.of(),
                false,
                engine);
        List<Finding> planted = new ArrayList<>();
        List<String> others = new ArrayList<>();
        double[] named = {Double.POSITIVE_INFINITY};
        new Campaign(config, stop, totals).run((finding, status, stored) -> {
            // What waits when the hunt ends itself is reported unshrunk, and tells nothing.
            if (status == Status.EXPECTED_FAIL || stop.isInterrupted()) {
                return;
            }
            double now = totals.seconds();
            if (finding.isFlake() || failsWithoutFault(driverFolder, finding)) {
                others.add(finding.name());
            } else {
                planted.add(finding);
                named[0] = Math.min(named[0], now);
                engine.last = Math.min(engine.last, finding.casesBefore() + terms.afterwards);
                if (terms.afterwards == 0) {
                    stop.interrupt();
                }
            }
        });
        return new Hunt(planted, others, named[0]);
    }

    private static Setup setup(Path driverFolder, String fault) {
        return Setup.of(DriverSpec.of(driverFolder.resolve(fault + ".json").toString()), Optional.empty());
    }

    private static final Map<Case, Boolean> CONTROLS = new ConcurrentHashMap<>();

    private static boolean failsWithoutFault(Path driverFolder, Finding finding) {
        return CONTROLS.computeIfAbsent(finding.minimal(), subject -> {
            try (Session control = new Session(setup(driverFolder, "none"), new Stop())) {
                return control.examine(subject, Scope.DRIVER).failures().stream()
                        .anyMatch(failure -> failure.symptom().equals(finding.symptom()));
            }
        });
    }

    private static final class Limited implements Engine {
        private final Engine engine;
        private final Totals totals;
        private final Stop stop;
        private long last = Long.MAX_VALUE;

        Limited(Engine engine, Totals totals, Stop stop) {
            this.stop = stop;
            this.engine = engine;
            this.totals = totals;
        }

        @Override
        public String name() {
            return engine.name();
        }

        @Override
        public boolean hasMore() {
            if (totals.counts().executed() >= last) {
                // The rest of the baseline need not be replayed.
                stop.interrupt();
            }
            return !stop.isInterrupted();
        }

        @Override
        public void round(List<Session> sessions, Totals counted, Stop stop, Consumer<Failure> sink) {
            engine.round(sessions, counted, stop, sink);
        }

        @Override
        public List<Case> history(Session session, long position) {
            return engine.history(session, position);
        }
    }
}
