package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.vulkan.VK10.vkCmdExecuteCommands;
import static org.lwjgl.vulkan.VK10.vkEndCommandBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.vulkan.VkCommandBuffer;

/** What cases have recorded since the last wait. Nothing reaches a queue before {@link #submit}, so a crash in the device's work comes there. */
final class Recording {
    private record Submit(Queue queue, List<VkCommandBuffer> primaries) {}

    private final List<Submit> submits = new ArrayList<>();
    private final Queue universal;
    private Queue queue;
    private boolean inSecondary;
    private boolean inNewSubmit;
    private @Nullable VkCommandBuffer primary;
    private @Nullable VkCommandBuffer secondary;

    Recording(Queue universal) {
        this.universal = universal;
        queue = universal;
    }

    /** The command buffer, ready to record. */
    VkCommandBuffer commands() {
        if (primary == null) {
            primary = queue.begin(false);
            if (inNewSubmit || submits.isEmpty() || submits.get(submits.size() - 1).queue != queue) {
                submits.add(new Submit(queue, new ArrayList<>(1)));
            }
            submits.get(submits.size() - 1).primaries.add(primary);
            inNewSubmit = false;
        }
        if (inSecondary && secondary == null) {
            secondary = queue.begin(true);
        }
        return secondary != null ? secondary : primary;
    }

    /** A secondary command buffer runs within the last primary one, if that is of its queue and submit. */
    void next(Queue on, boolean isSecondary, boolean isNewSubmit) {
        if (secondary != null) {
            VulkanException.check(vkEndCommandBuffer(secondary), "vkEndCommandBuffer");
            vkCmdExecuteCommands(Objects.requireNonNull(primary), secondary);
            secondary = null;
        }
        if (primary != null && (!isSecondary || isNewSubmit || on != queue)) {
            VulkanException.check(vkEndCommandBuffer(primary), "vkEndCommandBuffer");
            primary = null;
        }
        queue = on;
        inSecondary = isSecondary;
        inNewSubmit |= isNewSubmit;
    }

    /** Submits all in order. It waits before it turns to another queue, and at the end. */
    void submit() {
        next(universal, false, false);
        for (int i = 0; i < submits.size(); i++) {
            Submit one = submits.get(i);
            try {
                one.queue.submit(one.primaries);
            } catch (VulkanException e) {
                if (i > 0 && !e.isDeviceLost()) {
                    one.queue.waitIdle();
                }
                throw e;
            }
            if (i + 1 == submits.size() || submits.get(i + 1).queue != one.queue) {
                one.queue.waitIdle();
            }
        }
    }
}
