package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    @TempDir
    Path cache;

    @TempDir
    Path work;

    @Test
    void aFirstRunFillsTheCacheForLaterOnesAndDamageThereDoesNoHarm() throws IOException {
        run(3, "");
        assertThat(list(work)).containsExactly(work.resolve("vkimgfuzz-out"));
        assertThat(cache).isDirectoryRecursivelyContaining("glob:**/liblwjgl.so");
        List<Path> archives = list(cache.resolve("vkimgfuzz/classes"));
        assertThat(archives).hasSize(1);

        Path loaded = work.resolve("loaded");
        run(1, "-Xlog:class+load:file=" + loaded + " -Xshare:on");
        assertThat(loaded).content().contains("org.lwjgl.vulkan.VK10 source: shared objects file");

        Files.delete(archives.get(0));
        Files.writeString(archives.get(0), "damaged");
        run(1, "");
    }

    /** No finding comes of these cases, so no further worker starts after the jobs. */
    private void run(int jobs, String workerOptions) {
        Cli.exec(
                        Map.of("XDG_CACHE_HOME", cache.toString(), "VKIMGFUZZ_WORKER_OPTIONS", workerOptions),
                        List.of("sh", "-c", "cd \"$0\" && exec \"$@\"", work),
                        Cli.command("run", "--driver", Drivers.swiftShader(), "--checks", "layout", "--layer", "none"),
                        List.of("--cases", 128, "--seed", 1, "--jobs", jobs))
                .expect(0);
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
