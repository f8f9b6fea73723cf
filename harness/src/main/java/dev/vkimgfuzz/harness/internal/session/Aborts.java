package dev.vkimgfuzz.harness.internal.session;

import org.jspecify.annotations.Nullable;

/** Whether the workers of one slot may outlive the driver's assertions, which saves a process for each. */
final class Aborts {
    /** Each leaves the worker a device and some stack that it cannot free. */
    private static final int MOST_A_WORKER = 24;

    /** Until the driver has failed an assertion, an abort is more likely that of a damaged heap. */
    private boolean asserts;
    /** Whether a worker has hung after an abort, perhaps on a lock that the aborted call holds. */
    private boolean deadlocks;

    private int outlived;

    boolean hasAsserted() {
        return asserts;
    }

    boolean mayBeOutlived() {
        return asserts && !deadlocks && outlived < MOST_A_WORKER;
    }

    /** Whether the present worker has outlived any. */
    boolean haveMarkedWorker() {
        return outlived > 0;
    }

    /** Returns whether the worker goes on after {@code death}. */
    boolean note(Death death, @Nullable Link worker) {
        asserts |= death.isAssertion();
        deadlocks |= outlived > 0 && death.isHang();
        boolean goesOn = death.isAssertion() && worker != null && worker.hasSurvived();
        outlived += goesOn ? 1 : 0;
        return goesOn;
    }

    void newWorker() {
        outlived = 0;
    }
}
