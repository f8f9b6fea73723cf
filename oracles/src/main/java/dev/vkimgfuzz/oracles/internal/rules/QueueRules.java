package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Synchronization;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a step asks of its command buffer and of that one's queue family. */
final class QueueRules {
    private static final Field<StepFacts> QUEUE =
            new Field<>("op", "the queue", s -> s.commandBuffer().queue());

    private static final String DEPTH_COPY =
            "without graphics, this copy of depth or stencil needs maintenance10 and its format features, which a profile does not hold";

    private QueueRules() {}

    static void commandBuffer(RuleSet<StepFacts> r) {
        r.doubt("the profile lists no queue family of this kind", s -> !hasQueue(s));
        r.doubt(
                "without synchronization2 the device has no vkCmdPipelineBarrier2",
                s -> s.commandBuffer().synchronization() == Synchronization.EXACT_2
                        && !s.has(Feature.SYNCHRONIZATION_2));
    }

    static void define(RuleSet<StepFacts> any, Op op) {
        if (op.isHostCopy()) {
            return;
        }
        if (op.stepType() == ShaderAccess.class) {
            any.doubt(
                    "the render pass of a fragment shader needs a primary command buffer on the universal queue",
                    s -> Access.isInFragments(s.step)
                            && (s.commandBuffer().secondary()
                                    || s.commandBuffer().queue() != QueueKind.UNIVERSAL));
        }
        RuleSet<StepFacts> r = any.where(
                s -> s.commandBuffer().queue() != QueueKind.UNIVERSAL && hasQueue(s) && !Access.isInFragments(s.step));
        String stem = "VUID-" + op.command() + "-";
        switch (op.original()) {
            case COPY_BUFFER_TO_IMAGE -> bufferCopy(r, stem, "07737", "07738");
            case COPY_IMAGE_TO_BUFFER -> bufferCopy(r, stem, "07746", "07747");
            case COPY_IMAGE -> imageCopy(r, op, stem);
            case GET_SUBRESOURCE_LAYOUT, PIPELINE_BARRIER, BEGIN_COMMAND_BUFFER, BIND_SPARSE -> {}
            default ->
                r.rule(
                                (op.stepType() == ShaderAccess.class ? "VUID-vkCmdBindPipeline-" : stem)
                                        + "commandBuffer-cmdpool",
                                "the queue family supports the command")
                        .require(s -> Access.runsOn(s.step, s.commandBuffer().queue()))
                        .otherwise(QUEUE);
        }
        if (op.stepType() == ShaderAccess.class) {
            r.rule(
                            "VUID-vkCmdBindPipeline-pipelineBindPoint-00777",
                            "a compute pipeline needs a queue family with compute")
                    .require(s -> s.commandBuffer().queue() != QueueKind.TRANSFER)
                    .otherwise(QUEUE);
        }
        if (op == Op.RENDER_PASS) {
            any.rule(stem + "bufferlevel", "a render pass object begins in a primary command buffer")
                    .require(s -> !s.commandBuffer().secondary())
                    .otherwise(new Field<>("op", "the command buffer", s -> "secondary"));
        }
    }

    private static void bufferCopy(RuleSet<StepFacts> r, String stem, String offset, String granularity) {
        r.rule(stem + "commandBuffer-" + offset, "on a transfer queue, each buffer offset is a multiple of 4")
                .when(s -> s.commandBuffer().queue() == QueueKind.TRANSFER)
                .require(s -> regions(s).allMatch(region -> region.bufferOffset() % 4 == 0))
                .otherwise(QUEUE);
        granular(
                r,
                stem + "imageOffset-" + granularity,
                s -> regions(s)
                        .map(region -> new Side(
                                s,
                                0,
                                s.step.images().get(0),
                                region.imageSubresource(),
                                region.imageOffset(),
                                region.imageExtent())));
        r.doubt(
                DEPTH_COPY,
                s -> regions(s)
                        .anyMatch(
                                region -> region.imageSubresource().aspectMask().hasAny(Aspects.DEPTH_STENCIL)));
    }

    private static void imageCopy(RuleSet<StepFacts> r, Op op, String stem) {
        granular(r, Command.of(op).vuid("srcOffset-01783"), s -> pairs(s).map(p -> p.src));
        granular(r, Command.of(op).vuid("dstOffset-01784"), s -> pairs(s).map(p -> p.dst));
        r.gap(
                "01784 does not say how to count a block that reaches past the edge of the target",
                s -> !granularity(s).equals(Extent.ONE)
                        && pairs(s).anyMatch(p ->
                                Stream.of(Axis.values()).anyMatch(axis -> p.dst.end(axis) > axis.of(p.dst.size))));
        r.doubt(DEPTH_COPY, s -> pairs(s).anyMatch(p -> hasDepthOrStencil(p.src) != hasDepthOrStencil(p.dst)));
        r.rule(stem + "commandBuffer-12449", "only a graphics queue copies multisampled depth or stencil")
                .when(s -> s.usesAny(Image::isMultisampled))
                .require(s -> pairs(s).noneMatch(p -> hasDepthOrStencil(p.src) || hasDepthOrStencil(p.dst)))
                .otherwise(QUEUE);
    }

    private static void granular(RuleSet<StepFacts> r, String vuid, Function<StepFacts, Stream<Side>> sides) {
        r.rule(vuid, "each region keeps to the queue family's minImageTransferGranularity")
                .require(s -> sides.apply(s)
                        .allMatch(side -> Stream.of(Axis.values())
                                .allMatch(axis -> isGranular(side, axis, axis.of(granularity(s))))))
                .otherwise(QUEUE, Field.of("its granularity", QueueRules::granularity));
    }

    /** A granularity of 0 allows only whole mips. */
    private static boolean isGranular(Side side, Axis axis, long granularity) {
        long unit = granularity * (side.format.isCompressed() ? side.block(axis) : 1);
        boolean toEdge = side.end(axis) >= axis.of(side.size);
        return unit == 0
                ? side.start(axis) == 0 && toEdge
                : side.start(axis) % unit == 0 && (toEdge || side.length(axis) % unit == 0);
    }

    private static boolean hasQueue(StepFacts s) {
        QueueKind kind = s.commandBuffer().queue();
        return kind == QueueKind.UNIVERSAL || s.device.queues().containsKey(kind);
    }

    private static Extent granularity(StepFacts s) {
        return Objects.requireNonNull(s.device.queues().get(s.commandBuffer().queue()));
    }

    private static boolean hasDepthOrStencil(Side side) {
        return side.aspects.hasAny(Aspects.DEPTH_STENCIL);
    }

    private static Stream<BufferRegion> regions(StepFacts s) {
        return ((BufferCopy) s.step).regions().stream();
    }

    private static Stream<Pair> pairs(StepFacts s) {
        return Pair.ofCopy(s).stream();
    }
}
