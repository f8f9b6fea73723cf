package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How often a case failed in new processes.
 *
 * @param last the last of those failures, with its evidence; erratic if they and the one that was wanted are not all the same crash
 */
public record Repeats(int failures, int tries, Optional<Failure> last) {
    static final int MOST_TRIES = 20;
    private static final int STEADY = 8;

    /** Each fatal failure costs a process. */
    private static final int STEADY_CRASH = 2;

    private static final int MOST_DEATHS = 3;

    /** What depends on addresses may show in one process and not in the next. */
    private static final int TRIES_A_PROCESS = 10;

    /** Damage ends only the processes in which it meets something vital. */
    private static final int DAMAGED_PROCESSES = 16;

    /** The least that a case runs before it is believed not to do such damage. */
    private static final int ERRATIC_TRIES = 8;

    /** The chance of taking a case that fails now and then for one that passes. */
    private static final double RISK = 1e-4;

    private static final int MOST_TRIES_TO_PASS = 60;

    /** Runs the case of {@code wanted} until it is clear whether it fails every time, sometimes or never. */
    public static Repeats measure(Probes probes, Failure wanted, Deadline deadline) {
        return measure(probes, wanted, deadline, wanted.signature().isErratic());
    }

    /** The same for a stored witness, before it is called fixed. */
    static Repeats measure(Probes probes, Witness witness, Deadline deadline) {
        boolean damages = witness.symptom().claim() == Claim.CRASH && witness.tries() > 1;
        return measure(
                probes,
                Failure.of(witness),
                deadline,
                damages || witness.signature().isErratic());
    }

    private static Repeats measure(Probes probes, Failure wanted, Deadline deadline, boolean damages) {
        boolean hang = wanted.symptom().claim() == Claim.HANG;
        int steady = hang ? 1 : wanted.isFatal() ? STEADY_CRASH : STEADY;
        int enough = hang ? 1 : wanted.isFatal() ? MOST_DEATHS : MOST_TRIES;
        int processes = damages ? DAMAGED_PROCESSES : MOST_TRIES / TRIES_A_PROCESS;
        // A history has its own state to leave, and may be long.
        int most = wanted.subject().before().isEmpty() ? processes * TRIES_A_PROCESS : steady;
        Optional<Failure> last = Optional.empty();
        Probe probe = probes.fresh();
        int failures = 0;
        int tries = 0;
        boolean erratic = false;
        for (; tries < most && failures < (failures == tries ? steady : enough) && !deadline.isInterrupted(); tries++) {
            probe = tries > 0 && tries % TRIES_A_PROCESS == 0 ? probes.fresh() : probe;
            Optional<Failure> failure =
                    probe.examine(wanted.subject(), Scope.of(wanted.symptom())).repeating(wanted);
            failures += failure.isPresent() ? 1 : 0;
            erratic |= failure.filter(wanted::crashesUnlike).isPresent();
            last = failure.isPresent()
                    ? failure.map(found -> found.crashesUnlike(wanted) ? found.withSymptom(wanted.symptom()) : found)
                    : last;
        }
        last = erratic ? last.map(failure -> failure.withSignature(Signature.ERRATIC)) : last;
        return new Repeats(failures, tries, last.map(failure -> failure.withPosition(wanted.position())));
    }

    /** {@code crash}, marked as erratic if a few more runs of its case crash in another way. */
    static Failure withSignatureOfRepeats(Probe probe, Failure crash) {
        boolean erratic = IntStream.range(0, STEADY_CRASH)
                .mapToObj(again -> probe.seek(crash.subject(), crash.symptom(), ERRATIC_TRIES))
                .anyMatch(trial -> trial.death().filter(crash::crashesUnlike).isPresent());
        return erratic ? crash.withSignature(Signature.ERRATIC) : crash;
    }

    /** Runs {@code candidate} often enough to tell whether it fails like {@code wanted}. */
    static Trial seek(Probe probe, Case candidate, Failure wanted, int tries) {
        if (!wanted.signature().isErratic()) {
            return probe.seek(candidate, wanted.symptom(), tries);
        }
        int most = Math.max(tries, ERRATIC_TRIES);
        Trial trial = probe.seek(candidate, wanted.symptom(), most);
        // The damage may have been an earlier candidate's, which went with the process.
        return trial.repeating(wanted).isPresent() ? probe.seek(candidate, wanted.symptom(), most) : trial;
    }

    boolean isErratic() {
        return last.filter(failure -> failure.signature().isErratic()).isPresent();
    }

    boolean isIntermittent() {
        return failures > 0 && failures < tries;
    }

    /** How often a case must pass before it is believed not to have this fault. */
    int triesToPass() {
        // The measured rate may be twice the true one.
        int needed = isIntermittent()
                ? (int) Math.min(MOST_TRIES_TO_PASS, Math.ceil(Math.log(RISK) / Math.log1p(-0.5 * failures / tries)))
                : 1;
        return isErratic() ? Math.max(ERRATIC_TRIES, needed) : needed;
    }
}
