package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program ends as the harness does, for every kind of step. */
class GeneratedCasesTest {
    private static final long SEED = Long.getLong("repro.seed", 1);
    private static final int ROUNDS = Integer.getInteger("repro.rounds", 1);
    private static final double MOST_TEXELS = 4096;

    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    private void check(String driver, Focus focus, Predicate<Case> wanted, int round) {
        DeviceProfile profile = BENCH.profile(driver);
        CaseGenerator generator = new CaseGenerator(profile, focus);
        Case subject = LongStream.range(0, 5000)
                .mapToObj(index -> generator.generate(new SeededChoices(SEED + round, index * SeededChoices.STRETCH)))
                .filter(one -> one.steps().isEmpty()
                        || one.images().stream().mapToDouble(Budget::texels).sum() <= MOST_TEXELS)
                .filter(one -> wanted.test(one) && Validity.judge(one, profile).verdict() == Verdict.VALID)
                .findFirst()
                .orElseThrow();
        int status = Bench.statusOf(BENCH.replay(subject, driver));
        Executable program = Executable.compile(folder, Reproducer.source(subject, profile, Optional.empty()));
        BENCH.expectClean(program, subject, driver, status);
    }

    private void check(String driver, Focus focus, Predicate<Case> wanted) {
        for (int round = 0; round < ROUNDS; round++) {
            check(driver, focus, wanted, round);
        }
    }

    private void check(String driver, Op op) {
        check(
                driver,
                Focus.everything().withOps(Set.of(op)),
                one -> one.steps().stream().anyMatch(step -> step.op() == op));
    }

    @ParameterizedTest
    @EnumSource
    void everyStepOnLavapipe(Op op) {
        check(Drivers.lavapipe25(), op);
    }

    @Test
    void disjointPlanesOnLavapipe() {
        check(
                Drivers.lavapipe25(),
                Focus.everything().withFormats(Set.of(Format.G8_B8R8_2PLANE_420_UNORM)),
                one -> !one.steps().isEmpty() && one.images().stream().anyMatch(Requirements::arePerPlane));
    }

    /** Device-local memory that cannot be mapped, large alignments, and a first queue family that lacks graphics. */
    @ParameterizedTest
    @EnumSource(names = {"GET_SUBRESOURCE_LAYOUT", "COPY_IMAGE", "CLEAR_COLOR_IMAGE", "STORE", "RENDER_PASS"})
    void onADiscreteGpu(Op op) {
        check(Drivers.faulty("discrete"), op);
    }

    @ParameterizedTest
    @EnumSource(names = {"COPY_IMAGE_TO_BUFFER_2", "BLIT_IMAGE_2", "HOST_COPY_MEMORY_TO_IMAGE", "DYNAMIC_RENDERING"})
    void withAliasesOnVulkan11(Op op) {
        check(Drivers.faulty("vulkan11"), op);
    }

    static Stream<Named<Predicate<Case>>> shapes() {
        return Stream.of(
                Named.of(
                        "creation", one -> one.steps().isEmpty() && !one.views().isEmpty()),
                Named.of(
                        "mapped memory",
                        one -> one.steps().isEmpty()
                                && one.images().stream()
                                        .anyMatch(image -> image.tiling() == Tiling.LINEAR
                                                && image.has(Usage.TRANSFER_SRC)
                                                && image.has(Usage.TRANSFER_DST))),
                Named.of(
                        "a conversion",
                        one -> reads(one, view -> view.ycbcrConversion().isPresent())),
                Named.of(
                        "a compressed view",
                        one -> reads(one, view -> view.format().isCompressed())),
                Named.of(
                        "a depth resolve",
                        one -> one.steps().stream()
                                .anyMatch(step -> step.op() == Op.RENDER_PASS
                                        && step.views().size() == 2
                                        && one.views()
                                                .get(step.views().get(0))
                                                .format()
                                                .isDepthOrStencil())),
                Named.of("disabled features", one -> !one.disabledFeatures().isEmpty()));
    }

    private static boolean reads(Case subject, Predicate<View> wanted) {
        return subject.steps().stream()
                .anyMatch(step -> step.op() == Op.SAMPLE
                        && wanted.test(subject.views().get(step.views().get(0))));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void everyHelperOnSwiftShader(Predicate<Case> shape) {
        check(Drivers.swiftShader(), Focus.everything(), shape);
    }
}
