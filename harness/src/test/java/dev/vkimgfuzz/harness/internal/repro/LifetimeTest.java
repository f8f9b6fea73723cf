package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.Runs;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** StoredCasesTest has the program of each planted fault of the lifetime check. */
class LifetimeTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    @Test
    void aLeakIsAFaultAndACacheThatFillsUpIsNone() {
        Case subject = CaseFiles.read(Path.of("src/test/resources/planted/lifetime-view-leaks-heap.json"));

        assertThat(BENCH.replay(subject, Drivers.faulty("leak-always")).failures())
                .map(Failure::symptom)
                .containsExactly(Symptom.of(Check.LIFETIME, Claim.HEAP_GROWS));
        assertThat(Bench.statusOf(BENCH.replay(subject, Drivers.faulty("bounded-cache"))))
                .isEqualTo(Executable.PASS);
    }

    @Test
    void aWorkerThatGrowsInCommandsIsNotReplacedInSilence(@TempDir Path out) {
        assertThat(Runs.start(out, Drivers.faulty("leak-in-clears"), "--steps", "vkCmdClearColorImage", "--cases", 256)
                        .expect(0)
                        .out())
                .contains("replaced for their size");
    }
}
