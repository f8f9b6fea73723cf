package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.worker.WorkerMain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The command line and the environment of a worker. */
final class Jvm {
    /** More options for each worker's JVM, separated by spaces. */
    private static final String OPTIONS = "VKIMGFUZZ_WORKER_OPTIONS";
    /** LD_PRELOAD for the workers alone, as a sanitizer's runtime needs. */
    private static final String PRELOAD = "VKIMGFUZZ_PRELOAD";

    private Jvm() {}

    static ProcessBuilder worker(Setup setup, Path folder, Path crashReport) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms96m",
                "-Xmx384m",
                "-Xmn32m",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + crashReport.toString().replace("%", "%%"),
                "--enable-native-access=ALL-UNNAMED",
                "-Dorg.lwjgl.util.NoChecks=true",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir")));
        if (Runtime.version().feature() >= 24) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        Stream.of(System.getenv().getOrDefault(OPTIONS, "").split(" "))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), WorkerMain.class.getName(), folder.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.putAll(setup.environment());
        // An overlay or a capture tool would be judged along with the driver.
        environment.putIfAbsent("VK_LOADER_LAYERS_DISABLE", "~implicit~");
        // Tiny cases gain nothing from a pool of rasteriser threads, and the jobs need the cores.
        environment.putIfAbsent("LP_NUM_THREADS", "0");
        environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
        if (environment.containsKey(PRELOAD)) {
            environment.put("LD_PRELOAD", environment.get(PRELOAD));
            // The JVM uses SIGSEGV itself, and never frees much of what it allocates.
            environment.putIfAbsent("ASAN_OPTIONS", "handle_segv=0:detect_leaks=0:allocator_may_return_null=1");
        }
        return builder;
    }
}
