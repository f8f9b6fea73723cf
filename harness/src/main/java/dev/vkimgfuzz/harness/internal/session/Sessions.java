package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.triage.Probes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sessions of one command on one driver. */
public final class Sessions implements Probes, AutoCloseable {
    private final List<Session> workers = new ArrayList<>();
    private final Stop stop;
    private @Nullable Session fresh;

    /** Starts one worker in the background. */
    public Sessions(Setup setup, Stop stop) {
        this(setup, 1, stop);
    }

    public Sessions(Setup setup, int jobs, Stop stop) {
        this.stop = stop;
        while (workers.size() < jobs) {
            workers.add(new Session(setup, stop));
        }
    }

    @Override
    public List<Session> workers() {
        return workers;
    }

    @Override
    public Session warm() {
        return workers.get(0);
    }

    @Override
    public Session fresh() {
        if (warm().setup().inProcess()) {
            return warm();
        }
        if (fresh == null) {
            fresh = new Session(warm().setup().withOptimising(false), stop);
        }
        fresh.refresh();
        return fresh;
    }

    /** Later ones are started ahead by the session itself. */
    @Override
    public void prepareFresh() {
        if (fresh == null) {
            fresh();
        }
    }

    @Override
    public void close() {
        workers.forEach(Session::close);
        if (fresh != null) {
            fresh.close();
        }
    }
}
