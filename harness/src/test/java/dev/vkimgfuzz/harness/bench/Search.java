package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.campaign.Engine;
import dev.vkimgfuzz.harness.internal.campaign.JazzerEngine;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Launch;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.KnownFaults;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One engine's search on an instrumented driver, with one job and every driver check. Nothing is shrunk or learnt, since
 * that takes the same for either engine, and most of a short run's time.
 *
 * @param edges with their times counted from the start
 * @param sightings the first failure of each symptom and signature that no known fault explains
 */
record Search(String engine, long cases, List<EdgeLog.Edge> edges, List<Sighting> sightings) {
    /** {@code seconds} is the end of the failure's round. */
    record Sighting(Failure failure, double seconds) {}

    /** Known crashes are all but never run. */
    private static final int RARITY = 20;

    static Search run(String name, String driver, long seed, Duration time, List<Fault> faults, Path out)
            throws IOException {
        long start = System.currentTimeMillis();
        Stop stop = new Stop();
        stop.setTimeLeft(Optional.of(time));
        Totals totals = new Totals(System.nanoTime());
        Path log = Files.createDirectories(out).resolve("edges").toAbsolutePath();
        // One search would reuse what the other has compiled.
        Launch launch = new Launch(
                List.of(), Map.of(EdgeLog.FILE, log.toString(), "MESA_SHADER_CACHE_DISABLE", "true"), "", false);
        Setup setup = new Setup(
                DriverSpec.all(driver, Launch.inherited().plus(launch)).get(0),
                Optional.empty(),
                Duration.ofSeconds(30),
                false);
        if (!setup.instrumentation().coverage()) {
            throw new BadInputException(driver, "counts no edges");
        }
        boolean jazzer = name.equals("jazzer");
        Engine engine = jazzer ? new JazzerEngine(Long.MAX_VALUE) : new RandomEngine(Long.MAX_VALUE);
        KnownFaults known = KnownFaults.of(faults);
        Map<List<Object>, Sighting> sightings = new LinkedHashMap<>();
        try (Session session =
                new Session(jazzer ? setup.guidedBy(JazzerEngine.prepare(out, List.of(), 1)) : setup, stop)) {
            session.configure(new Request.Configure(
                    new CaseStream(seed, Focus.everything(), Check.ofDrivers()),
                    entries(faults),
                    false,
                    Budget.WRITTEN_TEXELS));
            while (!stop.isDue()) {
                engine.round(List.of(session), totals, stop, failure -> {
                    if (known.match(failure).isEmpty()) {
                        sightings.putIfAbsent(
                                List.of(failure.symptom(), failure.signature()),
                                new Sighting(failure, totals.seconds()));
                    }
                });
            }
        } catch (EnvironmentException e) {
            System.out.printf("%s ended early, after %.0f s: %s%n", name, totals.seconds(), e.getMessage());
        }
        List<EdgeLog.Edge> edges = EdgeLog.read(log).stream()
                .map(edge -> edge.isReached()
                        ? new EdgeLog.Edge(edge.offset(), edge.position(), edge.millis() - start)
                        : edge)
                .toList();
        return new Search(name, totals.counts().executed(), edges, List.copyOf(sightings.values()));
    }

    private static List<KnownFaults.Entry> entries(List<Fault> faults) {
        return faults.stream()
                .flatMap(fault -> fault.witnesses().stream()
                        .map(witness -> new KnownFaults.Entry(
                                fault.name(),
                                witness.symptom(),
                                witness.signature(),
                                witness.outside(),
                                fault.damaging() || witness.symptom().claim().isHarmful() ? RARITY : 0,
                                true)))
                .toList();
    }

    long edgesWith(Predicate<EdgeLog.Edge> test) {
        return edges.stream().filter(EdgeLog.Edge::isReached).filter(test).count();
    }
}
