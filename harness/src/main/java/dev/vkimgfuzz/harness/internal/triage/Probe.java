package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;

/** A process with a driver, for one thread. If it dies on a case, that is a failure of the case, and a new one follows. */
public interface Probe {
    Target target();

    DeviceProfile profile();

    boolean hasLayer();

    /** Runs one case, and describes each failure. */
    Trial examine(Case subject, Scope scope);

    /** Runs one case for its symptoms and signatures alone. With {@code impatient}, a shorter wait is a hang, but never on a GPU. */
    Trial glance(Case subject, Scope scope, boolean impatient);

    /** Whether a case that passes here shows that the fault of this name and signature is gone. */
    default boolean canClear(String name, Signature signature) {
        return true;
    }

    /** Whether a hang or a lost device costs the reset of a GPU. */
    default boolean isGpu() {
        return false;
    }

    default boolean costsReset(Claim claim) {
        return claim.isLoss() && isGpu();
    }

    /** Whether a case may run that is likely to hang or to lose the device. */
    default boolean mayReset() {
        return true;
    }

    /** Makes the next case meet a process that has run none. */
    void refresh();

    /** Runs a case up to {@code tries} times, until it fails in a way like {@code wanted} or ends the process. */
    default Trial seek(Case subject, Symptom wanted, int tries) {
        Trial trial;
        int tried = 0;
        do {
            trial = glance(subject, Scope.of(wanted), wanted.claim() == Claim.HANG);
        } while (++tried < tries
                && trial.ran()
                && trial.like(wanted).isEmpty()
                && trial.death().isEmpty());
        return trial;
    }
}
