package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A program ends as the harness does, for every kind of step. */
class GeneratedCasesTest {
    private static final long SEED = Long.getLong("repro.seed", 1);
    private static final int ROUNDS = Integer.getInteger("repro.rounds", 1);
    private static final double MOST_TEXELS = 4096;

    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    /** A kind of case: the generator's first that is {@code wanted}. */
    private record Kind(String name, Focus focus, Predicate<Case> wanted) {
        Kind(String name, Predicate<Case> wanted) {
            this(name, Focus.everything(), wanted);
        }

        Kind(Op op) {
            this(
                    op.name(),
                    Focus.everything().withOps(Set.of(op)),
                    one -> one.steps().stream().anyMatch(step -> step.op() == op));
        }

        Case generate(DeviceProfile profile, int round) {
            CaseGenerator generator = new CaseGenerator(profile, focus);
            return LongStream.range(0, 5000)
                    .mapToObj(
                            index -> generator.generate(new SeededChoices(SEED + round, index * SeededChoices.STRETCH)))
                    .filter(one -> one.steps().isEmpty()
                            || one.images().stream().mapToDouble(Budget::texels).sum() <= MOST_TEXELS)
                    .filter(one ->
                            wanted.test(one) && Validity.judge(one, profile).verdict() == Verdict.VALID)
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** One suite has them all, since compiling costs more than running. */
    private Stream<DynamicTest> check(String driver, Stream<Kind> kinds) {
        DeviceProfile profile = BENCH.profile(driver);
        Map<String, Case> cases = new LinkedHashMap<>();
        kinds.forEach(kind -> IntStream.range(0, ROUNDS)
                .forEach(round -> cases.put(kind.name + "_" + round, kind.generate(profile, round))));
        CompiledSuite suite = CompiledSuite.of(cases, List.of(profile), folder);
        return cases.entrySet().stream()
                .map(one -> DynamicTest.dynamicTest(
                        one.getKey(),
                        () -> BENCH.expectClean(
                                suite.only("cases." + one.getKey()),
                                one.getValue(),
                                driver,
                                Bench.statusOf(BENCH.replay(one.getValue(), driver)))));
    }

    private Stream<DynamicTest> check(String driver, Op... ops) {
        return check(driver, Stream.of(ops).map(Kind::new));
    }

    @TestFactory
    Stream<DynamicTest> everyStepOnLavapipe() {
        Kind disjoint = new Kind(
                "disjoint_planes",
                Focus.everything().withFormats(Set.of(Format.G8_B8R8_2PLANE_420_UNORM)),
                one -> !one.steps().isEmpty() && one.images().stream().anyMatch(Requirements::arePerPlane));
        Kind layered = new Kind(
                "a_loop_of_draws_over_layers",
                Focus.everything().withOps(Set.of(Op.RENDER_PASS)),
                one -> one.steps().stream()
                        .anyMatch(step -> step instanceof Render render
                                && render.draw() == Draw.EVERY_LAYER
                                && render.layerCount() > 2));
        return check(
                Drivers.lavapipe25(),
                Stream.concat(Stream.of(Op.values()).map(Kind::new), Stream.of(disjoint, layered)));
    }

    /** Device-local memory that cannot be mapped, large alignments, and a first queue family that lacks graphics. */
    @TestFactory
    Stream<DynamicTest> onADiscreteGpu() {
        return check(
                Drivers.faulty("discrete"),
                Op.GET_SUBRESOURCE_LAYOUT,
                Op.COPY_IMAGE,
                Op.CLEAR_COLOR_IMAGE,
                Op.STORE,
                Op.RENDER_PASS);
    }

    @TestFactory
    Stream<DynamicTest> withAliasesOnVulkan11() {
        return check(
                Drivers.faulty("vulkan11"),
                Op.COPY_IMAGE_TO_BUFFER_2,
                Op.BLIT_IMAGE_2,
                Op.HOST_COPY_MEMORY_TO_IMAGE,
                Op.DYNAMIC_RENDERING);
    }

    private static Stream<Kind> shapes() {
        return Stream.of(
                new Kind(
                        "creation", one -> one.steps().isEmpty() && !one.views().isEmpty()),
                new Kind(
                        "mapped_memory",
                        one -> one.steps().isEmpty()
                                && one.images().stream()
                                        .anyMatch(image -> image.tiling() == Tiling.LINEAR
                                                && image.has(Usage.TRANSFER_SRC)
                                                && image.has(Usage.TRANSFER_DST))),
                new Kind(
                        "a_conversion",
                        one -> reads(one, view -> view.ycbcrConversion().isPresent())),
                new Kind(
                        "a_compressed_view",
                        one -> reads(one, view -> view.format().isCompressed())),
                new Kind(
                        "a_depth_resolve",
                        one -> one.steps().stream()
                                .anyMatch(step -> step.op() == Op.RENDER_PASS
                                        && step.views().size() == 2
                                        && one.views()
                                                .get(step.views().get(0))
                                                .format()
                                                .isDepthOrStencil())),
                new Kind("disabled_features", one -> !one.disabledFeatures().isEmpty()));
    }

    private static boolean reads(Case subject, Predicate<View> wanted) {
        return subject.steps().stream()
                .anyMatch(step -> step.op() == Op.SAMPLE
                        && wanted.test(subject.views().get(step.views().get(0))));
    }

    @TestFactory
    Stream<DynamicTest> everyHelperOnSwiftShader() {
        return check(Drivers.swiftShader(), shapes());
    }

    @TestFactory
    Stream<DynamicTest> sharedMemoryOnLavapipe() {
        return check(
                Drivers.lavapipe25(),
                Stream.of(
                                Trait.TWINS,
                                Trait.PLANE_ALIAS,
                                Trait.REUSED_MEMORY,
                                Trait.NEIGHBOURS,
                                Trait.BUFFER_PEER,
                                Trait.HOST_POINTER,
                                Trait.SECOND_DEVICE)
                        .map(GeneratedCasesTest::with));
    }

    private static Kind with(Trait trait) {
        return new Kind(trait.name(), one -> Traits.of(one).has(trait));
    }
}
