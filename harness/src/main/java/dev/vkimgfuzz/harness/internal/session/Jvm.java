package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.vulkan.Natives;
import dev.vkimgfuzz.harness.internal.worker.WorkerMain;
import java.io.IOException;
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

    /** The JVM handles these signals itself and never frees much of what it allocates; a case may ask for too much. */
    private static final String ASAN_OPTIONS = "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:detect_leaks=0"
            + ":allocator_may_return_null=1:verify_asan_link_order=0";

    /** What a worker and the archive of its classes must agree on. */
    private static final List<String> JAVA = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xms96m",
            "-Xmx384m",
            "-Xmn32m",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "--enable-native-access=ALL-UNNAMED");

    static final ClassArchive CLASSES = ClassArchive.ofThisBuild(JAVA);

    private Jvm() {}

    static ProcessBuilder worker(Setup setup, Path folder, Path socketFolder, Path crashReport) throws IOException {
        Instrumentation instrumentation = setup.instrumentation();
        List<String> command = new ArrayList<>(JAVA);
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=" + (setup.optimising() ? 4 : 1),
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + crashReport.toString().replace("%", "%%"),
                Natives.option(),
                "-Dorg.lwjgl.util.NoChecks=true",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir")));
        if (Runtime.version().feature() >= 24) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        if (setup.guide().isPresent() || instrumentation.coverage()) {
            command.addAll(JazzerRuntime.options(folder, instrumentation.coverage()));
        }
        command.addAll(CLASSES.options(folder));
        Stream.of(System.getenv().getOrDefault(OPTIONS, "").split(" "))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(List.of(WorkerMain.class.getName(), folder.toString(), socketFolder.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.putAll(setup.environment());
        // An overlay or a capture tool would be judged along with the driver.
        environment.putIfAbsent("VK_LOADER_LAYERS_DISABLE", "~implicit~");
        // Tiny cases gain nothing from a pool of rasteriser threads, and the jobs need the cores.
        environment.putIfAbsent("LP_NUM_THREADS", "0");
        environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
        preload(instrumentation, folder, environment);
        return builder;
    }

    private static void preload(Instrumentation instrumentation, Path folder, Map<String, String> environment)
            throws IOException {
        String runtime = environment.getOrDefault(PRELOAD, instrumentation.runtime());
        if (instrumentation.addresses() && runtime.isEmpty() && !environment.containsKey("LD_PRELOAD")) {
            throw new EnvironmentException(
                    "the driver is built with AddressSanitizer but not linked to its runtime; set " + PRELOAD
                            + " to that library, for clang to $(clang -print-file-name=libclang_rt.asan-x86_64.so)");
        }
        // Jazzer's hooks come first, since the sanitizer's runtime has empty ones of the same names.
        String libraries = String.join(
                        " ",
                        instrumentation.coverage() ? JazzerRuntime.hooks(folder).toString() : "",
                        runtime,
                        environment.getOrDefault("LD_PRELOAD", ""))
                .strip();
        if (!libraries.isEmpty()) {
            environment.put("LD_PRELOAD", libraries);
            environment.put("ASAN_OPTIONS", ASAN_OPTIONS + ":" + environment.getOrDefault("ASAN_OPTIONS", ""));
        }
    }
}
