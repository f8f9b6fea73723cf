package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;

/** All that the harness knows of one type of step. */
interface StepPlan {
    Step.Visitor<StepPlan> TYPES = new Step.Visitor<>() {
        @Override
        public StepPlan layoutQuery(LayoutQuery step) {
            return new LayoutQueryPlan(step);
        }

        @Override
        public StepPlan bufferCopy(BufferCopy step) {
            return new BufferCopyPlan(step);
        }

        @Override
        public StepPlan imageCopy(ImageCopy step) {
            return new ImageCopyPlan(step);
        }

        @Override
        public StepPlan blit(Blit step) {
            return new BlitPlan(step);
        }

        @Override
        public StepPlan clear(Clear step) {
            return new ClearPlan(step);
        }

        @Override
        public StepPlan shaderAccess(ShaderAccess step) {
            return new ShaderAccessPlan(step);
        }

        @Override
        public StepPlan render(Render step) {
            return new RenderPlan(step);
        }

        @Override
        public StepPlan imageBarrier(ImageBarrier step) {
            return new ImageBarrierPlan(step);
        }

        @Override
        public StepPlan commandBuffer(CommandBuffer step) {
            return new CommandBufferPlan(step);
        }

        @Override
        public StepPlan sparseBind(SparseBind step) {
            return new SparseBindPlan(step);
        }
    };

    static StepPlan of(Step step) {
        return step.accept(TYPES);
    }

    Step step();

    /** Adds the work that the step asks of a worker. */
    void charge(Cost cost);

    /** Applies the step to the model and adds its command. {@code index} is its place in the case, or -1 for a helper. */
    void add(Script script, int index);

    /** Its calls alone, for the validation layer, with its first image in {@code layout}. The step may be invalid. */
    Command alone(DryPlanner planner, Layout layout);

    /** Whether its images need content. */
    default boolean touchesTexels() {
        return true;
    }

    /** Whether it keeps as many texels as its image has until the case ends. */
    default boolean keepsCopyOfImage() {
        return false;
    }

    /** Whether it acts at once, and not when a command buffer runs. */
    default boolean isOnHost() {
        return step().op().isHostCopy();
    }
}
