package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.List;
import java.util.Optional;

/**
 * Has a twin of a released image on a second device acquire the memory, copy it to one buffer, copy another buffer over it,
 * and release it again.
 *
 * @param regions tightly packed in both buffers
 */
record SecondDeviceCopy(int image, int output, int input, int bytes, List<BufferRegion> regions) implements Command {
    @Override
    public void issue(Scene first) {
        CreatedMemory memory = first.memoryOf(image);
        Num file = memory.export();
        first.machine.memoryCalls().onSecondDevice(second -> {
            Machine machine = second.machine();
            Scene scene = new Scene(machine, second.device());
            CreatedImage twin = first.images.get(image).again(machine, second.device());
            scene.images.add(twin);

            memory.bind(twin, memory.importFile(file, twin, machine));
            CreatedBuffer read = CreatedBuffer.of(machine, second.device(), bytes);
            CreatedBuffer written = CreatedBuffer.of(machine, second.device(), bytes);
            scene.buffers.addAll(List.of(read, written));
            read.memory().poison();
            machine.copy(written.address(), first.buffers.get(input).address(), Num.of(bytes));

            Dependency.acquire(0, twin.image).issue(scene);
            copy(Op.COPY_IMAGE_TO_BUFFER, 0).issue(scene);
            Barrier.PLAIN.issue(scene);
            copy(Op.COPY_BUFFER_TO_IMAGE, 1).issue(scene);
            Barrier.PLAIN.issue(scene);
            Dependency.release(0, twin.image).issue(scene);
            second.submitAndWait().run();
            machine.copy(first.buffers.get(output).address(), read.address(), Num.of(bytes));
        });
    }

    private Command copy(Op op, int buffer) {
        return new BufferCopyPlan(new BufferCopy(op, 0, regions, Optional.empty())).command(buffer, Layout.GENERAL);
    }
}
