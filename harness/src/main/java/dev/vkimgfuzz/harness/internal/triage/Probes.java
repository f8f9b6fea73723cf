package dev.vkimgfuzz.harness.internal.triage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The processes that triage may use. */
public interface Probes {
    /** At least one, each of the driver under test. They have run other cases. */
    List<? extends Probe> workers();

    /** One of that driver that has run no case. The one handed out before is ended. */
    Probe fresh();

    /** Says that {@link #fresh} will probably be called soon, so that its process can start meanwhile. */
    default void prepareFresh() {}

    default Probe warm() {
        return workers().get(0);
    }

    /** The answers for all {@code items}, in their order, with the workers sharing the work. */
    default <T, R> List<R> inParallel(List<T> items, BiFunction<Probe, T, R> task) {
        AtomicInteger next = new AtomicInteger();
        Map<Integer, R> answers = new ConcurrentHashMap<>();
        onEach(workers().subList(0, Math.max(1, Math.min(items.size(), workers().size()))), probe -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                answers.put(i, task.apply(probe, items.get(i)));
            }
        });
        return List.copyOf(new TreeMap<>(answers).values());
    }

    /** Runs {@code task} on each probe at once, and waits for all. */
    static <P extends Probe> void onEach(List<P> probes, Consumer<P> task) {
        List<FutureTask<Boolean>> jobs = probes.stream()
                .map(probe -> new FutureTask<>(() -> task.accept(probe), true))
                .toList();
        jobs.stream().skip(1).forEach(job -> new Thread(job, "job").start());
        jobs.get(0).run();
        RuntimeException failure = null;
        for (FutureTask<Boolean> job : jobs) {
            try {
                job.get();
            } catch (ExecutionException e) {
                failure = failure != null
                        ? failure
                        : e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
