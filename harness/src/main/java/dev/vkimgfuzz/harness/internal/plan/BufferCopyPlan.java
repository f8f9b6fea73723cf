package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Copies;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Usage;
import java.nio.ByteBuffer;
import java.util.Optional;

/** A copy between an image and a buffer, or host memory. */
record BufferCopyPlan(BufferCopy step) implements StepPlan {
    @Override
    public void charge(Cost cost) {
        Image image = cost.image(step.image());
        cost.held += step.bufferSizeFor(image) / 16.0;
        for (BufferRegion region : step.regions()) {
            cost.work(
                    image,
                    region.imageExtent().volume(),
                    region.imageSubresource().layersIn(image));
        }
    }

    @Override
    public void add(Script script, int index) {
        addCommand(
                script,
                step.writesImage()
                        ? HostBuffer.input(ByteBuffer.wrap(Copies.bufferToImage(script.state, index, step)))
                        : HostBuffer.output(
                                (int) step.bufferSizeFor(script.images.get(step.image())),
                                Copies.imageToBuffer(script.state, step)));
    }

    /** Leaves the model as it is. */
    void addCommand(Script script, HostBuffer content) {
        Usage use = isOnHost() ? Usage.HOST_TRANSFER : step.writesImage() ? Usage.TRANSFER_DST : Usage.TRANSFER_SRC;
        Layout layout = script.prepare(step.image(), use);
        int buffer = script.add(content.withUnit(
                step.regions().get(0).formatIn(script.images.get(step.image())).blockSize()));
        script.add(step, buffer, command(buffer, layout));
    }

    @Override
    public Command alone(DryPlanner planner, Layout layout) {
        // The layer cannot see where host memory ends, so that always holds the regions.
        BufferCopy sized = isOnHost() ? step.withBufferSize(Optional.empty()) : step;
        return command(
                planner.buffer(sized.bufferSizeFor(planner.subject.images().get(step.image()))), layout);
    }

    Command command(int buffer, Layout layout) {
        boolean writes = step.writesImage();
        return scene -> scene.machine.call(Structs.transfer(step.op(), operands -> {
            operands.set(writes ? "dstImage" : "srcImage", scene.image(step.image()))
                    .set(writes ? "dstImageLayout" : "srcImageLayout", layout)
                    .setEach("pRegions", step.regions(), (out, region) -> fill(out, region, scene.buffers.get(buffer)));
            if (!isOnHost()) {
                operands.set(writes ? "srcBuffer" : "dstBuffer", scene.buffer(buffer));
            }
        }));
    }

    private void fill(Struct out, BufferRegion region, CreatedBuffer buffer) {
        if (isOnHost()) {
            out.set("pHostPointer", buffer.address().offsetBy(Num.of(region.bufferOffset())))
                    .set("memoryRowLength", region.bufferRowLength())
                    .set("memoryImageHeight", region.bufferImageHeight());
        } else {
            out.set("bufferOffset", region.bufferOffset())
                    .set("bufferRowLength", region.bufferRowLength())
                    .set("bufferImageHeight", region.bufferImageHeight());
        }
        out.set("imageSubresource", Structs.of(region.imageSubresource()))
                .set("imageOffset", Structs.of(region.imageOffset()))
                .set("imageExtent", Structs.of(region.imageExtent()));
    }
}
