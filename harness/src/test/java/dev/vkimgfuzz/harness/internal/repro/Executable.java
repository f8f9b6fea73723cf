package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A reproducer, compiled with every warning as an error; or a suite, with the {@code selection} that makes it one. */
record Executable(Path file, List<String> selection) {
    static final int PASS = 0;
    static final int FAIL = 1;
    static final int SKIP = 77;

    private static final Pattern OBJECTION = Pattern.compile("Validation Error: [\\[(] (?:VUID-)?(\\S+)");

    static Executable compile(Path folder, String source, String... flags) {
        Drivers.needCompiler();
        Path c = folder.resolve("repro.c");
        AtomicFiles.write(c, source);
        Path file = folder.resolve("repro");
        Cli.exec(Map.of(), "cc", "-Wall", "-Wextra", "-Werror", List.of(flags), c, "-o", file, "-lvulkan")
                .expect(0);
        return new Executable(file, List.of());
    }

    /** Runs it with the system's loader, on a driver as {@link Drivers} names it. */
    Cli.Ended run(String driver, String... arguments) {
        return Cli.exec(DriverSpec.of(driver).environment(), file, selection, List.of(arguments));
    }

    /** Runs it where it can find the layer. The embedded loader is newer, so this also reaches Vulkan 1.4. */
    Cli.Ended runBesideLayer(String driver, Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(DriverSpec.of(driver).environment());
        all.put("VK_LAYER_PATH", Bench.layer().manifest().toString());
        all.put("LD_LIBRARY_PATH", String.valueOf(Path.of(Embedded.loader()).getParent()));
        all.putAll(variables);
        return Cli.exec(all, file, selection);
    }

    private Cli.Ended runUnderLayer(String driver) {
        return runBesideLayer(
                driver,
                Map.of(
                        "VK_INSTANCE_LAYERS", Layer.NAME,
                        "VK_LAYER_VALIDATE_SYNC", "1",
                        "VK_LAYER_SYNCVAL_SHADER_ACCESSES_HEURISTIC", "1",
                        "VK_LAYER_CHECK_SHADERS_CACHING", "0"));
    }

    /** The rules that the layer reports while the program ends with {@code status}. */
    List<String> objections(String driver, int status) {
        Cli.Ended ended = runUnderLayer(driver).expect(status);
        return OBJECTION
                .matcher(ended.out() + ended.err())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    void expectCleanUnderLayer(String driver, int status) {
        assertThat(objections(driver, status)).isEmpty();
    }
}
