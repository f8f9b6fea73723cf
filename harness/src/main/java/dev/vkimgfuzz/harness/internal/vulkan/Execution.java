package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_MEMORY_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_BIND_POINT_COMPUTE;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_QUEUE_FAMILY_IGNORED;
import static org.lwjgl.vulkan.VK10.vkCmdBindDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCmdBindPipeline;
import static org.lwjgl.vulkan.VK10.vkCmdDispatch;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;
import static org.lwjgl.vulkan.VK10.vkCmdPushConstants;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkCommandBuffer;
import org.lwjgl.vulkan.VkImageMemoryBarrier;
import org.lwjgl.vulkan.VkMemoryBarrier;

/** Carries out one plan. It pauses at each wait, so that many plans can share a submit. */
public final class Execution {
    private final Plan plan;
    private final Resources resources;
    private final Device device;
    private final Guards guards;
    private int next;
    private boolean collected;
    private boolean mapped = true;

    /** Adds the helpers and the buffers to {@code resources}, which holds the case's own images, bound, and views. */
    public Execution(Plan plan, Resources resources) {
        this.plan = plan;
        this.resources = resources;
        device = resources.device;
        guards = new Guards(resources);
        while (resources.imageCount() < plan.images().size()) {
            resources.add(plan.images().get(resources.imageCount())).bind(true);
        }
        while (resources.viewCount() < plan.views().size()) {
            resources.add(plan.views().get(resources.viewCount()));
        }
        plan.buffers().forEach(buffer -> resources.addBuffer(buffer.size()));
    }

    /** Poisons the memory and gives the buffers their content. A plan that is never submitted needs neither. */
    public void prepare() {
        for (int i = 0; i < plan.buffers().size(); i++) {
            guards.arm("buffers", i, resources.buffer(i).allocation());
            ByteBuffer initial = plan.buffers().get(i).initial();
            memByteBuffer(resources.buffer(i).address(), initial.capacity()).put(0, initial, 0, initial.capacity());
        }
        for (int image : plan.used()) {
            resources.image(image).allocations().forEach(allocation -> guards.arm("images", image, allocation));
        }
    }

    /** Goes on to the next wait. True if the device must then run what was recorded, false at the end of the plan. */
    public boolean advance() {
        while (next < plan.commands().size()) {
            Command command = plan.commands().get(next++);
            if (command instanceof Command.Wait) {
                return true;
            }
            try (MemoryStack stack = stackPush()) {
                issue(stack, command);
            }
            device.heed("a command");
        }
        if (collected || !guards.collect()) {
            return false;
        }
        collected = true;
        try (MemoryStack stack = stackPush()) {
            barrier(stack, List.of());
        }
        return true;
    }

    private void issue(MemoryStack stack, Command command) {
        if (command instanceof Command.Barrier barrier) {
            barrier(stack, barrier.transitions());
        } else if (command instanceof Command.Drop) {
            device.discard();
        } else if (command instanceof Command.Transfer transfer) {
            Transfers.issue(stack, resources, transfer);
        } else if (command instanceof Command.Dispatch dispatch) {
            dispatch(stack, dispatch);
        } else if (command instanceof Command.Pass pass) {
            Passes.record(stack, resources, pass);
        } else {
            mapped = mapped && HostAccess.move(resources, (Command.Mapped) command);
        }
    }

    private void barrier(MemoryStack stack, List<Command.Transition> transitions) {
        int access = VK_ACCESS_MEMORY_READ_BIT
                | VK_ACCESS_MEMORY_WRITE_BIT
                | VK_ACCESS_HOST_READ_BIT
                | VK_ACCESS_HOST_WRITE_BIT;
        VkMemoryBarrier.Buffer memory = VkMemoryBarrier.calloc(1, stack)
                .sType$Default()
                .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
                .dstAccessMask(access);
        VkImageMemoryBarrier.Buffer images = VkImageMemoryBarrier.calloc(transitions.size(), stack);
        for (int i = 0; i < transitions.size(); i++) {
            Command.Transition transition = transitions.get(i);
            ImageHandle image = resources.image(transition.image());
            Structs.setWhole(
                    images.get(i)
                            .sType$Default()
                            .srcAccessMask(VK_ACCESS_MEMORY_WRITE_BIT)
                            .dstAccessMask(access)
                            .oldLayout(transition.from().value())
                            .newLayout(transition.to().value())
                            .srcQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                            .dstQueueFamilyIndex(VK_QUEUE_FAMILY_IGNORED)
                            .image(image.handle)
                            .subresourceRange(),
                    image.image);
        }
        vkCmdPipelineBarrier(
                device.commands(),
                VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT,
                0,
                memory,
                null,
                images);
    }

    private void dispatch(MemoryStack stack, Command.Dispatch dispatch) {
        boolean storage = dispatch.shader().op().usesStorageImage();
        Descriptors.Signature signature =
                device.descriptors.forView(storage, plan.views().get(dispatch.view()));
        long set = device.descriptors.write(
                stack,
                signature,
                resources.view(dispatch.view()),
                dispatch.layout(),
                resources.buffer(dispatch.buffer()).handle());
        device.heed("vkUpdateDescriptorSets");
        VkCommandBuffer commands = device.commands();
        vkCmdBindPipeline(
                commands, VK_PIPELINE_BIND_POINT_COMPUTE, device.pipelines.compute(dispatch.shader(), signature));
        vkCmdBindDescriptorSets(
                commands, VK_PIPELINE_BIND_POINT_COMPUTE, signature.pipelineLayout(), 0, stack.longs(set), null);
        for (Command.Level level : dispatch.levels()) {
            // The levels write to separate parts of the buffer, which synchronisation validation cannot see.
            if (level.level() > 0) {
                barrier(stack, List.of());
            }
            vkCmdPushConstants(
                    commands,
                    signature.pipelineLayout(),
                    signature.stages(),
                    0,
                    stack.ints(
                            level.width(),
                            level.height(),
                            level.slices(),
                            level.samples(),
                            level.level(),
                            level.first()));
            vkCmdDispatch(commands, level.groups(), 1, 1);
        }
    }

    /** Leaves out the accesses to mapped memory, for a layout that is already known to be wrong. */
    public void forgoMapping() {
        mapped = false;
    }

    /** Whether every access to mapped memory took place. */
    public boolean wasMapped() {
        return mapped;
    }

    /** What one of the plan's buffers holds now. */
    public byte[] read(int buffer) {
        byte[] bytes = new byte[plan.buffers().get(buffer).size()];
        memByteBuffer(resources.buffer(buffer).address(), bytes.length).get(bytes);
        return bytes;
    }

    /** Describes a write outside the memory of the images and buffers, if there was one. Without a {@code gpu}, only of mapped memory. */
    public Optional<String> breach(boolean gpu) {
        return guards.breach(gpu);
    }
}
