package dev.vkimgfuzz.harness.internal.vulkan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShaderCacheTest {
    @TempDir
    Path folder;

    /** What a new process gets whose compiler gives {@code compiled}. */
    private int[] get(String key, int compiled) {
        return new ShaderCache(Optional.of(folder.resolve("cache"))).get(key, () -> new int[] {compiled, 7});
    }

    @Test
    void aLaterProcessGetsWhatAnEarlierOneCompiled() {
        get("Aa", 1);
        get("other", 2);
        assertThat(get("Aa", 3)).containsExactly(1, 7);
        assertThat(get("BB", 4)).as("a key with the same hash").containsExactly(4, 7);
    }

    @Test
    void noDamagedByteReachesADriverAndTheCacheRecovers() throws IOException {
        Path file = folder.resolve("cache");
        get("key", 1);
        byte[] intact = Files.readAllBytes(file);
        for (int at = 0; at < intact.length; at++) {
            byte[] damaged = intact.clone();
            damaged[at] ^= 0x10;
            Files.delete(file);
            Files.write(file, damaged);
            assertThat(get("key", 2)).containsExactly(2, 7);
            assertThat(get("key", 3)).containsExactly(2, 7);
        }
    }
}
