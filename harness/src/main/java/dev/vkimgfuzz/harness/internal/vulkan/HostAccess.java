package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memCopy;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_IMAGE_COPY_2;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_IMAGE_TO_MEMORY_COPY;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_MEMORY_TO_IMAGE_COPY;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VkCopyImageToImageInfo;
import org.lwjgl.vulkan.VkCopyImageToMemoryInfo;
import org.lwjgl.vulkan.VkCopyMemoryToImageInfo;
import org.lwjgl.vulkan.VkImageCopy2;
import org.lwjgl.vulkan.VkImageToMemoryCopy;
import org.lwjgl.vulkan.VkMemoryToImageCopy;

/** What the host does to images itself: host image copies, and reading and writing mapped memory. */
final class HostAccess {
    private HostAccess() {}

    static void copy(MemoryStack stack, Resources resources, Command.Transfer transfer) {
        Device device = resources.device;
        int layout = transfer.source().value();
        if (transfer.step() instanceof ImageCopy copy) {
            call(
                    device,
                    copy,
                    device.functions.vkCopyImageToImage,
                    device.functions.vkCopyImageToImageEXT,
                    VkCopyImageToImageInfo.calloc(stack)
                            .sType$Default()
                            .srcImage(resources.image(copy.srcImage()).handle)
                            .srcImageLayout(layout)
                            .dstImage(resources.image(copy.dstImage()).handle)
                            .dstImageLayout(transfer.target().value())
                            .pRegions(VkImageCopy2.create(
                                    Regions.image(stack, copy.regions(), VK_STRUCTURE_TYPE_IMAGE_COPY_2),
                                    copy.regions().size())));
            return;
        }
        BufferCopy copy = (BufferCopy) transfer.step();
        long image = resources.image(copy.image()).handle;
        int sType =
                copy.writesImage() ? VK_STRUCTURE_TYPE_MEMORY_TO_IMAGE_COPY : VK_STRUCTURE_TYPE_IMAGE_TO_MEMORY_COPY;
        // On a 64-bit host the pointer takes the place of the buffer offset.
        long regions = Regions.buffer(
                stack,
                copy.regions(),
                sType,
                resources.buffer(transfer.buffer()).address());
        if (copy.writesImage()) {
            call(
                    device,
                    copy,
                    device.functions.vkCopyMemoryToImage,
                    device.functions.vkCopyMemoryToImageEXT,
                    VkCopyMemoryToImageInfo.calloc(stack)
                            .sType$Default()
                            .dstImage(image)
                            .dstImageLayout(layout)
                            .pRegions(VkMemoryToImageCopy.create(
                                    regions, copy.regions().size())));
        } else {
            call(
                    device,
                    copy,
                    device.functions.vkCopyImageToMemory,
                    device.functions.vkCopyImageToMemoryEXT,
                    VkCopyImageToMemoryInfo.calloc(stack)
                            .sType$Default()
                            .srcImage(image)
                            .srcImageLayout(layout)
                            .pRegions(VkImageToMemoryCopy.create(
                                    regions, copy.regions().size())));
        }
    }

    private static void call(Device device, Step step, long core, long extension, Pointer info) {
        String call = step.op().command();
        VulkanException.check(
                JNI.callPPI(device.handle.address(), info.address(), Device.either(core, extension, call)), call);
    }

    /** False if the image's memory is not mapped, or a row would lie outside it. */
    static boolean move(Resources resources, Command.Mapped command) {
        ImageHandle image = resources.image(command.image());
        for (BufferRegion region : command.regions()) {
            SubresourceLayers layers = region.imageSubresource();
            SubresourceLayout layout =
                    image.layout(new Subresource(layers.aspectMask(), layers.mipLevel(), layers.baseArrayLayer()));
            Allocation memory = image.allocations()
                    .get(image.allocations().size() == 1 ? 0 : layout.aspect().plane());
            Extent blocks =
                    region.imageExtent().inBlocks(region.formatIn(image.image).blockExtent());
            long length = region.rowPitch(image.image);
            long packed = resources.buffer(command.buffer()).address() + region.bufferOffset();
            for (long row = 0; row < blocks.height() * blocks.depth(); row++, packed += length) {
                long start = layout.rowAddress(row % blocks.height(), row / blocks.height());
                if (memory.block().mapped() == 0 || Bytes.sum(start, length) > memory.size()) {
                    return false;
                }
                long texels = memory.address() + start;
                memCopy(command.writesImage() ? packed : texels, command.writesImage() ? texels : packed, length);
            }
        }
        return true;
    }
}
