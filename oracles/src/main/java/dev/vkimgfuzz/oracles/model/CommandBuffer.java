package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.function.IntUnaryOperator;

/**
 * Starts the command buffer of the steps that follow.
 *
 * @param queue where it differs from the last one, the images change their owner
 * @param newSubmit whether it goes into a vkQueueSubmit of its own, as it always does on another queue
 * @param synchronization the barriers between those steps
 */
@Withers
public record CommandBuffer(
        Op op,
        @Omittable QueueKind queue,
        @Omittable boolean secondary,
        @Omittable boolean newSubmit,
        @Omittable Synchronization synchronization)
        implements Step, CommandBufferBuilder.With {
    /** What a case starts in. */
    public static final CommandBuffer FIRST =
            new CommandBuffer(Op.BEGIN_COMMAND_BUFFER, QueueKind.UNIVERSAL, false, false, Synchronization.FULL);

    public CommandBuffer {
        op.require(CommandBuffer.class);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return this;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.commandBuffer(this);
    }
}
