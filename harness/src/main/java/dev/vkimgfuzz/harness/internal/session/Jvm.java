package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Launch;
import dev.vkimgfuzz.harness.internal.driver.Shim;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerRuntime;
import dev.vkimgfuzz.harness.internal.plan.Budget;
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

    /** The JVM handles these signals itself and never frees much of what it allocates; a case may ask for too much. */
    private static final String ASAN_OPTIONS = "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:detect_leaks=0"
            + ":allocator_may_return_null=1:verify_asan_link_order=0";

    /** What a worker needs for generated cases. Only a large written case makes it use more. */
    private static final long HEAP = 384L << 20;

    /** What a worker and the archive of its classes must agree on. */
    private static final List<String> JAVA = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xms96m",
            "-Xmx" + HEAP,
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
                "-Xmx" + (HEAP + Budget.HEAP_PER_TEXEL * setup.texels()),
                "-XX:TieredStopAtLevel=" + (setup.optimising() ? 4 : 1),
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-CreateCoredumpOnCrash",
                // A driver that damages the compiler's memory would leave a file in the working folder.
                "-XX:-DumpReplayDataOnError",
                "-XX:ErrorFile=" + crashReport.toString().replace("%", "%%"),
                Natives.option(),
                "-Dorg.lwjgl.util.NoChecks=true",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir")));
        if (Runtime.version().feature() >= 24) {
            command.add("--sun-misc-unsafe-memory-access=allow");
        }
        if (setup.guide().isPresent() || instrumentation.needsHooks()) {
            command.addAll(JazzerRuntime.options(folder, instrumentation.needsHooks()));
        }
        command.add(JazzerRuntime.coverageOption(instrumentation.coverage()));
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
        if (Launch.MESA_SELECTION.stream().anyMatch(environment::containsKey)) {
            environment.putIfAbsent("VK_LOADER_LAYERS_ALLOW", "VK_LAYER_MESA_device_select");
        }
        // Tiny cases gain nothing from a pool of rasteriser threads, and the jobs need the cores.
        environment.putIfAbsent("LP_NUM_THREADS", "0");
        environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
        List<String> libraries = preloads(setup, folder, environment.getOrDefault("LD_PRELOAD", ""));
        List<String> prefix = setup.driver().commandPrefix(libraries);
        if (!libraries.isEmpty()) {
            environment.put("ASAN_OPTIONS", ASAN_OPTIONS + ":" + environment.getOrDefault("ASAN_OPTIONS", ""));
            if (prefix.isEmpty()) {
                environment.put("LD_PRELOAD", String.join(" ", libraries));
            }
        }
        command.addAll(0, prefix);
        return builder.command(command);
    }

    private static List<String> preloads(Setup setup, Path folder, String inherited) throws IOException {
        Instrumentation instrumentation = setup.instrumentation();
        List<String> given = Stream.concat(setup.driver().preloads().stream(), Stream.of(inherited.split("[ :]")))
                .filter(library -> !library.isEmpty())
                .distinct()
                .toList();
        if (instrumentation.addresses()
                && instrumentation.runtime().isEmpty()
                && given.stream().allMatch(Shim::isShim)) {
            throw new EnvironmentException(
                    "the driver is built with AddressSanitizer but not linked to its runtime; give --preload or set "
                            + Launch.PRELOAD
                            + " to that library, for clang to $(clang -print-file-name=libclang_rt.asan-x86_64.so)");
        }
        List<String> libraries = new ArrayList<>();
        if (instrumentation.needsHooks()) {
            libraries.add(JazzerRuntime.hooks(folder).toString());
        }
        if (!instrumentation.runtime().isEmpty()
                && given.stream().noneMatch(library -> library.matches(".*asan[^/]*"))) {
            libraries.add(instrumentation.runtime());
        }
        libraries.addAll(given);
        return libraries;
    }
}
