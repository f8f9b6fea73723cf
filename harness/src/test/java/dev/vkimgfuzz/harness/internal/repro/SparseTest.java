package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each claim about sparse memory requirements finds its wrong answer, in the harness and in a C program. */
class SparseTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "WRONG_SPARSE_ASPECTS, R8_UNORM, 1",
        "NONSTANDARD_SPARSE_BLOCK, R8_UINT, 1",
        "BAD_SPARSE_BLOCK, R8_SINT, 1",
        "EARLY_MIP_TAIL, R32G32B32A32_UINT, 64",
        "BAD_MIP_TAIL, R8G8_UNORM, 1",
        "MIP_TAIL_OUTSIDE, R8G8_UINT, 1",
        "SPARSE_SIZE_TOO_SMALL, R8G8_SINT, 2"
    })
    void aClaimFindsItsWrongAnswer(Claim claim, Format format, int side) {
        String faulty = Drivers.faulty("sparse-wrong-answers");
        String sound = Drivers.faulty("sparse-none");
        Case subject = Case.of(Image.of(ImageType.TYPE_2D, format, new Extent(side, side, 1), Flags.of(Usage.SAMPLED))
                .withMipLevels(Math.min(side, 2))
                .withFlags(Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY)));
        Symptom symptom = Symptom.of(Check.MEMORY, claim);

        assertThat(BENCH.replay(subject, faulty).failures())
                .map(Failure::symptom)
                .contains(symptom);
        assertThat(Bench.statusOf(BENCH.replay(subject, sound))).isEqualTo(Executable.PASS);

        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(sound), Optional.of(symptom)));
        assertThat(program.run(faulty).expect(Executable.FAIL).out()).contains("expected: " + claim.statement());
        program.run(sound).expect(Executable.PASS);
    }

    /** The model and the imitation were written apart, so each checks the other. */
    @Test
    void generatedBindsPassOnASoundDriver() {
        String sound = Drivers.faulty("sparse-none");
        CaseGenerator generator = new CaseGenerator(
                BENCH.profile(sound),
                Focus.everything()
                        .withCreation(false)
                        .withLayouts(false)
                        .withOps(Set.of(
                                Op.BIND_SPARSE, Op.COPY_BUFFER_TO_IMAGE, Op.COPY_IMAGE_TO_BUFFER, Op.COPY_IMAGE)));
        List<Case> cases = LongStream.iterate(0, index -> index + 7)
                .mapToObj(index -> generator.generate(new SeededChoices(1, index)))
                .filter(one -> one.steps().stream().anyMatch(step -> step.op() == Op.BIND_SPARSE))
                .limit(40)
                .toList();

        assertThat(cases).anyMatch(one -> Traits.of(one).containsAll(Traits.of(Trait.ALIASED_BLOCKS, Trait.UNBOUND)));
        assertThat(cases)
                .allSatisfy(one ->
                        assertThat(Bench.statusOf(BENCH.replay(one, sound))).isEqualTo(Executable.PASS));
    }
}
