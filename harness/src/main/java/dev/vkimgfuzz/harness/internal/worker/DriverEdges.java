package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.internal.vulkan.EdgeCounters;
import java.nio.file.Path;
import java.util.Optional;

/** The edges of an instrumented driver that generated cases reach, apart from those of triage's cases. */
final class DriverEdges {
    private final EdgeCounters counters = new EdgeCounters();
    private final Optional<EdgeLog> log = Optional.ofNullable(System.getenv(EdgeLog.FILE))
            .map(file -> new EdgeLog(Path.of(file), counters.offsets()));

    private DriverEdges() {
        take(0);
    }

    /** Must come once the device is open. Empty for a driver that counts nothing. */
    static Optional<DriverEdges> ofLoadedDriver() {
        return JazzerRuntime.hasNativeCoverage() ? Optional.of(new DriverEdges()) : Optional.empty();
    }

    int size() {
        return counters.size();
    }

    void forget() {
        counters.take();
    }

    /** Those reached since the last call of this or {@link #forget}. */
    int[] take(long position) {
        int[] edges = counters.take();
        log.ifPresent(file -> file.add(edges, position));
        return edges;
    }
}
