package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each claim of the lifetime check finds its planted fault, in the harness and in a C program. */
class LifetimeTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    private static Case planted(String fault) {
        return CaseFiles.read(Path.of("src/test/resources/planted", fault + ".json"));
    }

    @ParameterizedTest
    @CsvSource({
        "lifetime-view-keeps-allocation, ALLOCATION_LEAKED",
        "lifetime-failure-leaks, ALLOCATION_LEAKED",
        "lifetime-wrong-error, WRONG_ALLOCATION_ERROR",
        "lifetime-double-free, FOREIGN_FREE",
        "lifetime-view-leaks-heap, HEAP_GROWS"
    })
    void aClaimFindsItsFault(String fault, Claim claim) {
        String faulty = Drivers.faulty(fault);
        String sound = Drivers.faulty("bounded-cache");
        Case subject = planted(fault);
        Symptom symptom = Symptom.of(Check.LIFETIME, claim);

        assertThat(BENCH.replay(subject, faulty).failures())
                .map(Failure::symptom)
                .containsExactly(symptom);
        assertThat(Bench.statusOf(BENCH.replay(subject, sound))).isEqualTo(Executable.PASS);

        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(sound), Optional.of(symptom)));
        assertThat(program.run(faulty).expect(Executable.FAIL).out()).contains("expected: " + claim.statement());
        program.run(sound).expect(Executable.PASS);
    }
}
