package dev.vkimgfuzz.harness.internal.campaign;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Counts;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Omission;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Reference;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Triage;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.coverage.PairCoverage;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run on one driver. With no time limit, the same configuration gives the same cases and findings with any number of jobs. */
public final class Campaign {
    private static final Duration LAST_COMPARISONS = Duration.ofSeconds(8);

    /** The cases that are generated, not run, to learn which pairs of features can be reached. */
    private static final long SURVEY = 1_000_000;

    private static final int MOST_HOPELESS_ROUNDS = 3;

    /** The baseline is replayed between the rounds, so that the search need not wait for it. */
    private static final int CASES_FOR_A_REPLAY = 64;

    /** Hears of a run as it goes. */
    public interface Listener {
        default void opened(Target target) {}

        /** Once for each finding, as soon as it has a name. */
        void found(Finding finding, Status status, Optional<Fault> fault);
    }

    private final CampaignConfig config;
    private final Stop stop;
    private final Totals totals;
    private final LearningShare learning;
    private final List<String> notes = new ArrayList<>();
    private final PairCoverage reachable = new PairCoverage();
    private volatile @Nullable Triage current;
    private double shrinkSeconds;

    public Campaign(CampaignConfig config, Stop stop, Totals totals) {
        this.config = config;
        this.stop = stop;
        this.totals = totals;
        learning = new LearningShare(config.time(), totals, stop);
    }

    /** The findings so far. Safe to call from any thread. */
    public List<Finding> findings() {
        Triage triage = current;
        return triage == null ? List.of() : triage.findings();
    }

    public Run run(Listener listener) {
        try (Sessions sessions = config.startWorkers(stop)) {
            return run(sessions, listener);
        }
    }

    /** With the workers that {@link CampaignConfig#startWorkers} has given, which stay open. */
    public Run run(Sessions sessions, Listener listener) {
        stop.setTimeLeft(timeLeft());
        try (Session other =
                config.comparison().map(with -> new Session(with.setup(), stop)).orElse(null)) {
            Target target = sessions.warm().target();
            listener.opened(target);
            Triage triage = triage(sessions, other, listener);
            boolean sound = false;
            try {
                noteInvalidOrigins(sessions.warm());
                replayStored(triage);
                // A large baseline or corpus must not take all of a short run.
                stop.setTimeLeft(timeLeft()
                        .map(left -> Collections.max(
                                List.of(left, config.time().orElseThrow().dividedBy(3)))));
                fuzz(sessions.workers(), triage);
                triage.replayBaseline(Long.MAX_VALUE);
                triage.work();
                triage.endLearning();
                triage.work();
                if (config.pairs()) {
                    survey(sessions.warm(), triage);
                }
                sound = !stop.isInterrupted();
            } catch (Stop.Interrupted e) {
                notes.add("interrupted while a worker was busy");
            } catch (EnvironmentException e) {
                notes.add(Summary.ENDED_EARLY + e.getMessage());
            }
            triage.endLearning();
            if (other != null) {
                compareLast(other, triage);
            }
            triage.giveUp();
            noteGrowth(sessions);
            Run run = result(target, triage);
            if (sound) {
                sessions.warm().archiveClasses();
            }
            return run;
        }
    }

    /** What both drivers have must not become news because the run was ended. */
    private void compareLast(Session reference, Triage triage) {
        if (stop.isInterrupted()) {
            // A terminal's Ctrl-C has reached its worker too.
            reference.refresh();
        }
        stop.reprieve(LAST_COMPARISONS);
        try {
            triage.compareWaiting();
        } catch (Stop.Interrupted | EnvironmentException e) {
            notes.add("the last failures could not be run on the reference");
        } finally {
            stop.endReprieve();
        }
    }

    private Optional<Duration> timeLeft() {
        return config.time().map(time -> time.minusMillis((long) (1000 * totals.seconds())));
    }

    private boolean isPastHalf() {
        return config.time()
                .filter(time -> 2000 * totals.seconds() >= time.toMillis())
                .isPresent();
    }

    private Triage triage(Sessions sessions, @Nullable Session other, Listener listener) {
        Optional<Reference> reference =
                config.comparison().map(with -> new Reference(requireNonNull(other), with.mustPass()));
        // A reference that does not load should show now, not at the first failure.
        reference.ifPresent(
                with -> notes.add("compared with " + with.probe().target().label()));
        Triage triage = new Triage(
                new Triage.Setting(
                        sessions,
                        config.stream().checks(),
                        config.expectations(),
                        reference,
                        stop,
                        position -> position == 0 ? List.of() : config.engine().history(sessions.warm(), position),
                        totals::seconds),
                finding -> listener.found(
                        finding,
                        requireNonNull(current).statusOf(finding),
                        requireNonNull(current).faultOf(finding)));
        current = triage;
        return triage;
    }

    private void noteInvalidOrigins(Session session) {
        List<Case> origins = config.stream().around();
        long invalid = origins.stream()
                .filter(one -> session.examine(one, Scope.VERDICT).judgement().verdict() != Verdict.VALID)
                .count();
        if (invalid > 0) {
            notes.add("%d of the %d cases of --around are not valid on this device, and are left out"
                    .formatted(invalid, origins.size()));
        }
    }

    private void noteGrowth(Sessions sessions) {
        int shed = sessions.workers().stream().mapToInt(Session::timesShed).sum();
        if (shed > 0) {
            notes.add("workers that were replaced for their size: " + shed
                    + "; the driver may leak in commands or pipelines");
        }
    }

    private void replayStored(Triage triage) {
        triage.beginBaseline();
        // A case of a corpus is passed over if the baseline has it.
        triage.replayBaseline(config.corpora().isEmpty() ? 0 : Long.MAX_VALUE);
        for (Path corpus : config.corpora()) {
            for (Path file : CaseFolders.list(corpus)) {
                if (!stop.isInterrupted()) {
                    triage.checkCorpusCase(CaseFolders.nameOf(file), CaseFiles.read(file));
                }
            }
        }
        triage.work();
    }

    private void configure(Session session, Triage triage) {
        session.configure(new Request.Configure(
                config.stream(),
                triage.known(),
                config.comparison().isPresent(),
                config.setup().texels()));
    }

    private void fuzz(List<Session> sessions, Triage triage) {
        for (int hopeless = 0; config.engine().hasMore() && !stop.isDue(); ) {
            long before = totals.counts().executed();
            long deathsBefore = totals.deaths();
            sessions.forEach(session -> configure(session, triage));
            try {
                config.engine().round(sessions, totals, stop, triage::report);
            } finally {
                totals.takeHits().forEach(triage::count);
            }
            long cases = totals.counts().executed() - before;
            triage.replayBaseline(isPastHalf() ? Long.MAX_VALUE : cases / CASES_FOR_A_REPLAY);
            double start = totals.seconds();
            triage.work();
            shrinkSeconds += totals.seconds() - start;
            triage.endRound(cases);
            boolean dying = 2 * (totals.deaths() - deathsBefore) >= cases;
            hopeless = dying && !stop.isDue() && config.engine().hasMore() ? hopeless + 1 : 0;
            if (hopeless == MOST_HOPELESS_ROUNDS) {
                throw new EnvironmentException(
                        cases == 0 ? "no generated case can run on this driver" : "the driver dies on most cases");
            }
            if (!dying) {
                learning.grantTo(triage);
            }
        }
    }

    private void survey(Session session, Triage triage) {
        stop.setTimeLeft(Optional.empty());
        configure(session, triage);
        long from = Integer.MAX_VALUE;
        reachable.merge(Totals.bits(session.ask(new Request.Survey(from, from + SURVEY), Reply.Explored.class)));
    }

    private Run result(Target target, Triage triage) {
        CaseStream stream = config.stream();
        Counts counts = totals.counts().plus(Omission.ON_REFERENCE.times(triage.shared()));
        int resets = config.setup().gpu().resets();
        if (resets > 0) {
            notes.add("resets of the GPU so far: " + resets);
        }
        notes.addAll(Idleness.of(counts, config.required(), target, stream));
        return Run.of(
                new Summary(
                        counts.executed(),
                        totals.seconds(),
                        stream.seed(),
                        List.of(),
                        List.of(target),
                        stream.checks().stream().sorted().map(Check::label).toList(),
                        config.engine().name(),
                        List.of(stream.shard()),
                        stream.shards(),
                        counts,
                        totals.firstCaseSeconds(),
                        Math.round(shrinkSeconds * 1e3) / 1e3,
                        learning.seconds(),
                        stop.isInterrupted(),
                        triage.results(),
                        config.expectations().names(),
                        notes,
                        List.of()),
                triage.findings(),
                triage.faults(),
                totals.coverage(reachable));
    }
}
