package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest {
    @TempDir
    Path cache;

    @TempDir
    Path work;

    @Test
    void aFirstRunFillsTheCacheForLaterOnesAndDamageThereIsRepaired() throws IOException {
        run(3, "");
        assertThat(list(work)).containsExactly(work.resolve("vkimgfuzz-out"));
        assertThat(cache).isDirectoryRecursivelyContaining("glob:**/liblwjgl.so");
        List<Path> archives = list(cache.resolve("vkimgfuzz/classes"));
        assertThat(archives).hasSize(1);

        Path loaded = work.resolve("loaded");
        run(1, "-Xlog:class+load:file=" + loaded + " -Xshare:on");
        assertThat(loaded).content().contains("org.lwjgl.vulkan.VK10 source: shared objects file");

        Map<Path, byte[]> libraries = new HashMap<>();
        try (Stream<Path> files = Files.walk(cache)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(so(\\.1)?|json)"))
                    .toList()) {
                libraries.put(file, Files.readAllBytes(file));
                damage(file);
            }
        }
        assertThat(libraries).hasSizeGreaterThanOrEqualTo(4);
        byte[] damaged = damage(archives.get(0));
        run(1, "");
        libraries.forEach((file, bytes) ->
                assertThat(holds(file, bytes)).as("%s is restored", file).isTrue());
        assertThat(list(cache.resolve("vkimgfuzz/classes"))).singleElement().matches(file -> !holds(file, damaged));
    }

    /** Keeps the size and the header, which are all that a quick look would compare. */
    private static byte[] damage(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) 'x');
        Files.delete(file);
        Files.write(file, bytes);
        return bytes;
    }

    private static boolean holds(Path file, byte[] bytes) {
        try {
            return Arrays.equals(Files.readAllBytes(file), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chmod 777 .",
                "chmod 777 vkimgfuzz",
                "chown 65534 vkimgfuzz",
                "chgrp 65534 vkimgfuzz && chmod 775 vkimgfuzz"
            })
    void aCacheThatAnotherUserCanChangeIsLeftAlone(String change) throws IOException {
        Drivers.need(
                change.startsWith("chmod") || System.getProperty("user.name").equals("root"), "root");
        Path fetched = plantLayer(change);
        assertThat(runWithLayer().err()).doesNotContain("not a manifest");
        run(1, "");
        assertThat(list(cache.resolve("vkimgfuzz"))).containsExactly(fetched);
    }

    @Test
    void theFetchedLayerIsReadOnlyIfNobodyElseCanChangeIt() throws IOException {
        Path fetched = plantLayer("true");
        assertThat(runWithLayer().expect(2).err()).contains("not a manifest");
        Cli.exec(Map.of(), "chmod", "666", list(fetched)).expect(0);
        assertThat(runWithLayer().err()).doesNotContain("not a manifest");
    }

    /** A manifest that shows by its error that it was read. */
    private Path plantLayer(String change) throws IOException {
        Path fetched = Files.createDirectories(cache.resolve("vkimgfuzz/debian"));
        Files.writeString(fetched.resolve("VkLayer_khronos_validation.json"), "{}");
        Cli.exec(Map.of(), "sh", "-c", "cd \"$0\" && chmod -R go-w . && " + change, cache)
                .expect(0);
        return fetched;
    }

    private Cli.Ended runWithLayer() {
        return Cli.exec(
                Map.of("XDG_CACHE_HOME", cache.toString(), "VK_LAYER_PATH", ""),
                Cli.command("run", "--checks", "validity", "--cases", 1, "--jobs", 1, "--out", work.resolve("out")));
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
