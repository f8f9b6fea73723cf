package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Two workers on one GPU, of which the second is in mid-request when the first loses the device. */
class SharedGpuTest {
    private final SharedGpu gpu = new SharedGpu(SharedGpu.RESETS);

    private static Death death(@Nullable Claim claim) {
        SharedStatus note = SharedStatus.unshared();
        note.mark(0, Stage.COMMANDS);
        return new Death(claim, String.valueOf(claim), note);
    }

    /** What each request came to; the arguments say whether it loses the device when it runs alone. */
    private List<String> outcomes(boolean firstLoses, boolean secondLoses)
            throws InterruptedException, ExecutionException {
        Semaphore started = new Semaphore(0);
        Semaphore halted = new Semaphore(0);
        FutureTask<String> second = request(secondLoses, halted::release, () -> {
            started.release();
            halted.acquireUninterruptibly();
            throw death(null);
        });
        FutureTask<String> first = request(firstLoses, () -> {}, () -> {
            started.acquireUninterruptibly();
            throw death(Claim.DEVICE_LOST);
        });
        return List.of(first.get(), second.get());
    }

    private FutureTask<String> request(boolean losesAlone, Runnable halt, SharedGpu.Work<String> together) {
        AtomicInteger runs = new AtomicInteger();
        FutureTask<String> task = new FutureTask<>(() -> {
            try {
                return gpu.share(
                        () -> {
                            if (runs.incrementAndGet() == 1) {
                                return together.run();
                            }
                            if (losesAlone) {
                                throw death(Claim.HANG);
                            }
                            return "passes";
                        },
                        halt);
            } catch (Death death) {
                return death.getMessage();
            }
        });
        new Thread(task).start();
        return task;
    }

    @Test
    void theWorkerThatNoticesALossNeedNotBeItsCause() throws InterruptedException, ExecutionException {
        assertThat(outcomes(false, true)).containsExactly("passes", "HANG");
        assertThat(gpu.resets()).isEqualTo(2);
    }

    @Test
    void aStoppedWorkerLosesNothing() throws InterruptedException, ExecutionException {
        assertThat(outcomes(true, false)).containsExactly("HANG", "passes");
    }

    @Test
    void aLossThatNobodyRepeatsIsStillPassedOn() throws InterruptedException, ExecutionException {
        assertThat(outcomes(false, false)).containsExactly("DEVICE_LOST", "passes");
        assertThat(gpu.resets()).isEqualTo(1);
    }
}
