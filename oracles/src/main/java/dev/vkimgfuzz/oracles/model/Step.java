package dev.vkimgfuzz.oracles.model;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** One use of the images and views of a case. */
public sealed interface Step
        permits LayoutQuery,
                BufferCopy,
                ImageCopy,
                Blit,
                Clear,
                ShaderAccess,
                Render,
                ImageBarrier,
                CommandBuffer,
                SparseBind {
    Op op();

    /** The images that this step names itself, the source first. */
    default List<Integer> images() {
        return List.of();
    }

    /** The views that this step names. */
    default List<Integer> views() {
        return List.of();
    }

    /** This step with its references to images and views translated, in the order of their lists. */
    Step renumber(IntUnaryOperator images, IntUnaryOperator views);

    /** Calls the method of {@code visitor} for this type of step. */
    <R> R accept(Visitor<R> visitor);

    /** One method for each type of step. It gains a method with each new type, so the compiler names its users. */
    interface Visitor<R> {
        R layoutQuery(LayoutQuery query);

        R bufferCopy(BufferCopy copy);

        R imageCopy(ImageCopy copy);

        R blit(Blit blit);

        R clear(Clear clear);

        R shaderAccess(ShaderAccess access);

        R render(Render render);

        R imageBarrier(ImageBarrier barrier);

        R commandBuffer(CommandBuffer buffer);

        R sparseBind(SparseBind bind);
    }
}
