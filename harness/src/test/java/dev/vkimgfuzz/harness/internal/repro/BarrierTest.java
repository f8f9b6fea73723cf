package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.rules.examples.Examples;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Barriers, command buffers and queues, on a driver that has all three kinds of queue. */
class BarrierTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    private static final SubresourceRange SECOND_LAYER =
            SubresourceRange.first(Flags.of(Aspect.COLOR)).withBaseArrayLayer(1);

    @TempDir
    private Path folder;

    @Test
    void aProgramFollowsACaseOverEveryQueueAndKindOfCommandBuffer() {
        Image image = Image.of(
                        ImageType.TYPE_2D,
                        Format.R8G8B8A8_UNORM,
                        new Extent(8, 8, 1),
                        Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST, Usage.HOST_TRANSFER))
                .withArrayLayers(3);
        Clear clear = new Clear(Op.CLEAR_COLOR_IMAGE, 0, List.of(SECOND_LAYER), ClearValue.DISTINCT);
        SubresourceLayers layer = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 1, 1);
        ImageCopy copy = new ImageCopy(
                Op.COPY_IMAGE,
                0,
                0,
                List.of(new ImageRegion(layer, Offset.ZERO, layer.withBaseArrayLayer(2), Offset.ZERO, image.extent())));
        Case subject = Case.of(image)
                .withSteps(List.of(
                        CommandBuffer.FIRST
                                .withQueue(QueueKind.COMPUTE)
                                .withSecondary(true)
                                .withSynchronization(Synchronization.EXACT_2),
                        new ImageBarrier(Op.PIPELINE_BARRIER_2, 0, Layout.UNDEFINED, Layout.GENERAL, SECOND_LAYER),
                        clear.withImageLayout(Optional.of(Layout.GENERAL)),
                        CommandBuffer.FIRST.withQueue(QueueKind.TRANSFER).withSynchronization(Synchronization.EXACT),
                        new ImageBarrier(Op.HOST_TRANSITION, 0, Layout.GENERAL, Layout.GENERAL, SECOND_LAYER),
                        copy,
                        CommandBuffer.FIRST,
                        clear,
                        CommandBuffer.FIRST.withNewSubmit(true).withSecondary(true)));
        String driver = Drivers.faulty("discrete");
        assertThat(Bench.statusOf(BENCH.replay(subject, driver))).isEqualTo(Executable.PASS);
        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(driver), Optional.empty()));
        program.expectCleanUnderLayer(driver, Executable.PASS);
        assertThat(program.run(Drivers.faulty("none")).expect(Executable.SKIP).out())
                .contains("a compute queue family");
    }

    @Test
    void aProgramShowsTheLayerACommandOnTheWrongQueue() {
        String driver = Drivers.faulty("discrete");
        Case broken = Examples.of("VUID-vkCmdClearColorImage-commandBuffer-cmdpool")
                .orElseThrow()
                .broken();
        Executable.compile(folder, Reproducer.source(broken, BENCH.profile(driver), Optional.empty()))
                .runBesideLayer(driver, Map.of())
                .expect(Executable.PASS);
    }

    @Test
    void exactBarriersAndOtherQueuesAreCleanUnderSynchronisationValidation() {
        try (Session session = new Session(
                Setup.of(DriverSpec.of(Drivers.faulty("discrete")), Optional.of(Bench.layer())), new Stop())) {
            CaseGenerator generator = new CaseGenerator(session.profile(), Focus.everything());
            LongStream.range(0, 10_000)
                    .mapToObj(index -> generator.generate(new SeededChoices(1, index)))
                    .filter(subject -> Traits.of(subject).has(Trait.EXACT_BARRIERS))
                    .limit(60)
                    .forEach(subject -> {
                        Trial trial = session.examine(subject, Scope.UNDER_LAYER);
                        assertThat(trial.ran()).isTrue();
                        assertThat(trial.failures())
                                .as("%s", CaseText.lines(subject))
                                .allMatch(failure -> Expectations.isShippedForLayer(
                                        failure.symptom().label()));
                    });
        }
    }
}
