package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.LearningBudget;
import dev.vkimgfuzz.harness.internal.triage.Triage;
import java.time.Duration;
import java.util.Optional;

/** Keeps the learning of extents from starving the search. A run with no time limit goes by cases, and so stays repeatable. */
final class LearningShare implements LearningBudget {
    /** Nothing is begun after this share, and what has been begun ends at the next, which leaves room below a third. */
    private static final double OF_THE_TIME = 0.29;

    private static final double MOST_OF_THE_TIME = 0.31;

    /** Learning may run ahead of its share, as long as the search has had as much. */
    private static final double OF_THE_TIME_SO_FAR = 0.5;

    private static final double SPARE_OF_THE_TIME_SO_FAR = 0.24;

    /** A single case takes as long as several of a batch. */
    private static final int CASES_FOR_ONE = 8;

    private final Optional<Duration> time;
    private final Totals totals;
    private final Stop stop;
    private long cases;
    private double seconds;
    private double since;

    LearningShare(Optional<Duration> time, Totals totals, Stop stop) {
        this.time = time;
        this.totals = totals;
        this.stop = stop;
    }

    void grantTo(Triage triage) {
        since = totals.seconds();
        try {
            triage.learn(this);
        } finally {
            seconds += totals.seconds() - since;
        }
    }

    double seconds() {
        return Math.round(seconds * 1e3) / 1e3;
    }

    @Override
    public boolean allowsMore() {
        return !isOutOfTime()
                && (time.isPresent() || cases * CASES_FOR_ONE < totals.counts().executed());
    }

    @Override
    public boolean hasSpare() {
        double now = totals.seconds();
        return allowsMore() && (time.isEmpty() || seconds + now - since < SPARE_OF_THE_TIME_SO_FAR * now);
    }

    @Override
    public boolean isOutOfTime() {
        double now = totals.seconds();
        return stop.isDue()
                || time.filter(limit -> seconds + now - since
                                >= Math.min(OF_THE_TIME * limit.toMillis() / 1e3, OF_THE_TIME_SO_FAR * now))
                        .isPresent();
    }

    @Override
    public boolean isOverdrawn() {
        return time.filter(limit -> seconds + totals.seconds() - since >= MOST_OF_THE_TIME * limit.toMillis() / 1e3)
                .isPresent();
    }

    @Override
    public void spend(long count) {
        cases += count;
    }
}
