package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.traits.PairCoverage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run on one driver. The same goal gives the same cases and findings with any number of jobs. */
public final class Campaign {
    /** The cases that are generated, not run, to learn which pairs of features can be reached. */
    private static final long SURVEY = 1_000_000;

    private static final int MOST_HOPELESS_ROUNDS = 3;

    private final Goal goal;
    private final Stop stop;
    private final Totals totals;
    private final Knowledge knowledge = new Knowledge();
    private final List<String> notes = new ArrayList<>();
    private final PairCoverage reachable = new PairCoverage();
    private double shrinkSeconds;
    private @Nullable EnvironmentException failure;

    public Campaign(Goal goal, Stop stop, Totals totals) {
        this.goal = goal;
        this.stop = stop;
        this.totals = totals;
    }

    /** The findings so far. Safe to call from any thread. */
    public List<Finding> findings() {
        return knowledge.findings();
    }

    /** What ended the run before its time, once cases had run. */
    public Optional<EnvironmentException> failure() {
        return Optional.ofNullable(failure);
    }

    /** {@code onFinding} hears of each finding once, as soon as it has a name. */
    public Run run(Consumer<Target> onDevice, Consumer<Finding> onFinding) {
        stop.setTimeLeft(goal.time().map(time -> time.minusMillis((long) (1000 * totals.seconds()))));
        List<Session> sessions = new ArrayList<>(List.of(new Session(goal.setupOfJobs(), stop)));
        try (Reducer reducer = new Reducer(sessions.get(0), stop)) {
            Target target = sessions.get(0).target();
            onDevice.accept(target);
            while (sessions.size() < goal.jobs()) {
                sessions.add(new Session(goal.setupOfJobs(), stop));
            }
            Triage triage = new Triage(sessions.get(0), reducer, knowledge, goal, totals, onFinding);
            Replays replays = new Replays(sessions.get(0), goal, triage);
            try {
                aim(sessions);
                replays.run(stop);
                fuzz(sessions, triage);
                if (goal.pairs()) {
                    survey(sessions.get(0));
                }
            } catch (Stop.Interrupted e) {
                notes.add("interrupted while a worker was busy");
            } catch (EnvironmentException e) {
                failure = e;
                notes.add(Summary.ENDED_EARLY + e.getMessage());
            }
            Run run = result(target, replays.results());
            if (failure == null && !stop.isInterrupted()) {
                sessions.get(0).archiveClasses();
            }
            return run;
        } finally {
            sessions.forEach(Session::close);
        }
    }

    private void aim(List<Session> sessions) {
        Request.Aim aim = new Request.Aim(goal.stream(), knowledge.known());
        sessions.forEach(session -> session.aim(aim));
    }

    private void fuzz(List<Session> sessions, Triage triage) {
        for (int hopeless = 0; goal.engine().hasMore() && !stop.isDue(); ) {
            long before = totals.counts().executed();
            long deathsBefore = totals.deaths();
            aim(sessions);

            List<Lead> leads = goal.engine().round(sessions, totals, stop);
            totals.takeHits().forEach(knowledge::hit);
            double start = totals.seconds();
            triage.handle(leads, knowledge.known().size(), stop);
            shrinkSeconds += totals.seconds() - start;
            long cases = totals.counts().executed() - before;
            knowledge.endRound(cases);
            hopeless = 2 * (totals.deaths() - deathsBefore) >= cases
                            && !stop.isDue()
                            && goal.engine().hasMore()
                    ? hopeless + 1
                    : 0;
            if (hopeless == MOST_HOPELESS_ROUNDS) {
                throw new EnvironmentException(
                        cases == 0 ? "no generated case can run on this driver" : "the driver dies on most cases");
            }
        }
    }

    private void survey(Session session) {
        stop.setTimeLeft(Optional.empty());
        long from = Integer.MAX_VALUE;
        reachable.merge(Totals.bits(session.ask(new Request.Survey(from, from + SURVEY), Reply.Explored.class)));
    }

    private Run result(Target target, Collection<Result> replayed) {
        List<Result> results = new ArrayList<>(replayed);
        for (Finding finding : findings()) {
            results.add(new Result(
                    finding.name(),
                    goal.expectations().statusOf(finding.name(), finding.statusIfNew()),
                    finding.seconds()));
        }
        CaseStream stream = goal.stream();
        return Run.of(
                new Summary(
                        totals.counts().executed(),
                        totals.seconds(),
                        stream.seed(),
                        List.of(),
                        List.of(target),
                        stream.checks().stream().sorted().map(Check::label).toList(),
                        goal.engine().name(),
                        List.of(stream.shard()),
                        stream.shards(),
                        totals.counts(),
                        totals.firstCaseSeconds(),
                        Math.round(shrinkSeconds * 1e3) / 1e3,
                        stop.isInterrupted(),
                        results,
                        List.copyOf(goal.expectations().baseline().names()),
                        notes),
                findings(),
                totals.coverage(reachable));
    }
}
