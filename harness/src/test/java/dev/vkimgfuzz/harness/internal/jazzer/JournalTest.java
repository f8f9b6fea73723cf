package dev.vkimgfuzz.harness.internal.jazzer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @Test
    void anotherReaderGetsAPositionsInputUntilALaterOneTakesItsPlace(@TempDir Path folder) {
        Journal writer = new Journal(folder.resolve("journal"));
        Journal reader = new Journal(folder.resolve("journal"));
        byte[] longest = new byte[Journal.LONGEST_INPUT];
        Arrays.fill(longest, (byte) 7);

        writer.put(2, new byte[] {1, 2});
        writer.put(1, longest);

        assertThat(reader.get(0)).isEmpty();
        assertThat(reader.get(1)).contains(longest);
        assertThat(reader.get(2)).contains(new byte[] {1, 2});
        assertThat(reader.get(3)).isEmpty();

        writer.put(2 + Journal.POSITIONS, new byte[0]);

        assertThat(reader.get(2)).isEmpty();
        assertThat(reader.get(2 + Journal.POSITIONS)).contains(new byte[0]);
    }
}
