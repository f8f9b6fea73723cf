package dev.vkimgfuzz.harness.bench;

import static java.util.stream.Collectors.toSet;

import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.campaign.Campaign;
import dev.vkimgfuzz.harness.internal.campaign.CampaignConfig;
import dev.vkimgfuzz.harness.internal.campaign.Engine;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.report.Ending;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A campaign of the random engine that notes what each round took. Start-up and shrinking fall between rounds. */
final class TimedRun implements Engine {
    /** {@code peakBytes} is the largest resident set that any worker has had so far. */
    record Round(long cases, double seconds, long peakBytes) {}

    record Result(Summary summary, List<Round> rounds) {
        /** The cases a second in the last rounds that make up half of the time in rounds. */
        double warmRate() {
            double half = rounds.stream().mapToDouble(Round::seconds).sum() / 2;
            double seconds = 0;
            long cases = 0;
            for (int i = rounds.size() - 1; seconds < half; i--) {
                seconds += rounds.get(i).seconds();
                cases += rounds.get(i).cases();
            }
            return cases / seconds;
        }

        /** The peak at the end of the round that reached this many cases, or of the last one. */
        long peakBytesAt(long wanted) {
            long cases = 0;
            for (Round round : rounds) {
                cases += round.cases();
                if (cases >= wanted) {
                    return round.peakBytes();
                }
            }
            return rounds.get(rounds.size() - 1).peakBytes();
        }
    }

    private final Engine engine;
    private final List<Round> rounds = new ArrayList<>();
    private long peakBytes;

    private TimedRun(long cases) {
        engine = new RandomEngine(cases);
    }

    /** Without the layer, as the rates are those of driver checks. */
    static Setup on(String driver) {
        return Setup.of(DriverSpec.of(driver), Optional.empty());
    }

    static Result of(Setup setup, Set<Check> checks, int jobs, Optional<Duration> time, long cases) {
        Focus focus = Focus.everything()
                .withOps(Stream.of(Op.values())
                        .filter(op -> checks.contains(Check.of(op)))
                        .collect(toSet()))
                .withCreation(checks.contains(Check.CREATE))
                .withLayouts(checks.contains(Check.LAYOUT));
        Expectations known = setup.driver().isEmbedded() ? Expectations.shipped() : Expectations.NONE;
        TimedRun timed = new TimedRun(cases);
        Campaign campaign = new Campaign(
                new CampaignConfig(
                        setup,
                        new CaseStream(1, focus, checks),
                        cases,
                        time,
                        jobs,
                        known,
                        List.of(),
                        Optional.empty(),
                        Set.of(),
                        false,
                        timed),
                new Stop(),
                new Totals(System.nanoTime()));
        Summary summary = campaign.run((finding, status, fault) -> {}).summary();
        if (!Ending.troubles(summary).isEmpty()) {
            throw new EnvironmentException(Ending.troubles(summary).get(0));
        }
        return new Result(summary, timed.rounds);
    }

    @Override
    public void round(List<Session> sessions, Totals totals, Stop stop, Consumer<Failure> sink) {
        long before = totals.counts().executed();
        long start = System.nanoTime();
        engine.round(sessions, totals, stop, sink);
        double seconds = (System.nanoTime() - start) / 1e9;
        ProcessHandle.current()
                .children()
                .forEach(worker -> peakBytes = Math.max(peakBytes, ResidentSet.peakOf(worker)));
        rounds.add(new Round(totals.counts().executed() - before, seconds, peakBytes));
    }

    @Override
    public String name() {
        return engine.name();
    }

    @Override
    public boolean hasMore() {
        return engine.hasMore();
    }

    @Override
    public List<Case> history(Session session, long position) {
        return engine.history(session, position);
    }
}
