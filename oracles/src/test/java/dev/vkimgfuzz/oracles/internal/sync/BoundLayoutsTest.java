package dev.vkimgfuzz.oracles.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** When the layout of a barrier step binds later steps. */
class BoundLayoutsTest {
    private static final Image IMAGE = Image.of(
                    ImageType.TYPE_2D,
                    Format.D24_UNORM_S8_UINT,
                    Extent.ONE,
                    Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST))
            .withArrayLayers(2);
    private static final SubresourceRange DEPTH = SubresourceRange.first(Flags.of(Aspect.DEPTH));
    private static final ImageBarrier TO_SOURCE =
            new ImageBarrier(Op.PIPELINE_BARRIER, 0, Layout.GENERAL, Layout.TRANSFER_SRC_OPTIMAL, DEPTH);
    private static final Clear UNNAMED = new Clear(Op.CLEAR_DEPTH_STENCIL_IMAGE, 0, List.of(DEPTH), ClearValue.ONE);
    private static final Clear NAMED = UNNAMED.withImageLayout(Optional.of(Layout.TRANSFER_DST_OPTIMAL));

    private static Verdict verdict(DeviceProfile device, Step... steps) {
        return Validity.judge(Case.of(IMAGE).withSteps(List.of(steps)), device).verdict();
    }

    private static Verdict verdict(Step... steps) {
        return verdict(ReferenceProfiles.everything(), steps);
    }

    @Test
    void onlyWithinItsRange() {
        assertThat(verdict(TO_SOURCE, NAMED)).isEqualTo(Verdict.INVALID);
        assertThat(verdict(TO_SOURCE.withSubresourceRange(DEPTH.withBaseArrayLayer(1)), NAMED))
                .isEqualTo(Verdict.VALID);
        assertThat(verdict(TO_SOURCE.withSubresourceRange(DEPTH.withAspectMask(Flags.of(Aspect.STENCIL))), NAMED))
                .isEqualTo(Verdict.VALID);
    }

    @Test
    void untilAStepThatNamesNoLayout() {
        assertThat(verdict(TO_SOURCE, UNNAMED, NAMED)).isEqualTo(Verdict.VALID);
    }

    @Test
    void equalLayoutsOnlyWithoutSynchronization2() {
        ImageBarrier same = TO_SOURCE.withNewLayout(Layout.GENERAL);
        assertThat(verdict(same, NAMED)).isEqualTo(Verdict.VALID);
        assertThat(verdict(ReferenceProfiles.everything().without(List.of(Feature.SYNCHRONIZATION_2)), same, NAMED))
                .isEqualTo(Verdict.INVALID);
    }

    @Test
    void aProfileWithoutQueuesLeavesOnlyOtherQueuesUnspecified() {
        DeviceProfile silent = ReferenceProfiles.everything().withQueues(Map.of());
        assertThat(verdict(silent, CommandBuffer.FIRST, UNNAMED)).isEqualTo(Verdict.VALID);
        assertThat(verdict(silent, CommandBuffer.FIRST.withQueue(QueueKind.COMPUTE), UNNAMED))
                .isEqualTo(Verdict.UNSPECIFIED);
    }
}
