package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.internal.vulkan.EdgeCounters;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The edges of an instrumented driver that generated cases reach, apart from those of triage's cases. */
final class DriverEdges {
    /** A worker that has outlived an abort opens another device, and its counters then hold more than that. */
    private static @Nullable DriverEdges ofProcess;

    private final EdgeCounters counters = new EdgeCounters();
    private final Optional<EdgeLog> log = Optional.ofNullable(System.getenv(EdgeLog.FILE))
            .map(file -> new EdgeLog(Path.of(file), counters.offsets()));

    private DriverEdges() {
        take(0);
    }

    /** Must come once the device is open. Empty for a driver that counts nothing. */
    static Optional<DriverEdges> ofLoadedDriver() {
        if (ofProcess == null && JazzerRuntime.hasNativeCoverage()) {
            ofProcess = new DriverEdges();
        }
        return Optional.ofNullable(ofProcess);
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
