package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_HOST_READ_BIT;
import static org.lwjgl.vulkan.VK10.VK_ACCESS_TRANSFER_WRITE_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_HOST_BIT;
import static org.lwjgl.vulkan.VK10.VK_PIPELINE_STAGE_TRANSFER_BIT;
import static org.lwjgl.vulkan.VK10.vkCmdCopyBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdFillBuffer;
import static org.lwjgl.vulkan.VK10.vkCmdPipelineBarrier;

import dev.vkimgfuzz.harness.internal.plan.CreatedBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCopy;
import org.lwjgl.vulkan.VkMemoryBarrier;

/** Tells a device that executes nothing from one that gets images wrong, by commands that involve no image. */
public final class ExecutionProbe {
    private static final int WORD = Integer.BYTES;

    private ExecutionProbe() {}

    /** Whether neither a fill nor a copy of a buffer has any effect. No case may be using {@code device}. */
    public static boolean isIdle(Device device) {
        try (Executor executor = new Executor(device);
                MemoryStack stack = stackPush()) {
            CreatedBuffer created = CreatedBuffer.of(executor, device.facts(), 3 * WORD);
            long buffer = created.handle().value();
            long filled = created.address().value();
            long copied = filled + WORD;
            memPutInt(filled, 0);
            memPutInt(copied, 0);
            memPutInt(copied + WORD, 1);
            vkCmdFillBuffer(device.commands(), buffer, 0, WORD, 1);
            vkCmdCopyBuffer(
                    device.commands(),
                    buffer,
                    buffer,
                    VkBufferCopy.calloc(1, stack)
                            .srcOffset(2 * WORD)
                            .dstOffset(WORD)
                            .size(WORD));
            vkCmdPipelineBarrier(
                    device.commands(),
                    VK_PIPELINE_STAGE_TRANSFER_BIT,
                    VK_PIPELINE_STAGE_HOST_BIT,
                    0,
                    VkMemoryBarrier.calloc(1, stack)
                            .sType$Default()
                            .srcAccessMask(VK_ACCESS_TRANSFER_WRITE_BIT)
                            .dstAccessMask(VK_ACCESS_HOST_READ_BIT),
                    null,
                    null);
            device.submit();
            return memGetInt(filled) == 0 && memGetInt(copied) == 0;
        } catch (VulkanException e) {
            if (e.isDeviceLost()) {
                throw e;
            }
            device.discard();
            return false;
        } finally {
            device.recycle();
        }
    }
}
