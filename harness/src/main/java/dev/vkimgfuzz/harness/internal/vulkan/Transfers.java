package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.vulkan.VK10.nvkCmdBlitImage;
import static org.lwjgl.vulkan.VK10.nvkCmdCopyBufferToImage;
import static org.lwjgl.vulkan.VK10.nvkCmdCopyImage;
import static org.lwjgl.vulkan.VK10.nvkCmdCopyImageToBuffer;
import static org.lwjgl.vulkan.VK10.nvkCmdResolveImage;
import static org.lwjgl.vulkan.VK10.vkCmdClearColorImage;
import static org.lwjgl.vulkan.VK10.vkCmdClearDepthStencilImage;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_BUFFER_IMAGE_COPY_2;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_IMAGE_BLIT_2;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_IMAGE_COPY_2;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_IMAGE_RESOLVE_2;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VkBlitImageInfo2;
import org.lwjgl.vulkan.VkBufferImageCopy2;
import org.lwjgl.vulkan.VkClearValue;
import org.lwjgl.vulkan.VkCopyBufferToImageInfo2;
import org.lwjgl.vulkan.VkCopyImageInfo2;
import org.lwjgl.vulkan.VkCopyImageToBufferInfo2;
import org.lwjgl.vulkan.VkImageBlit2;
import org.lwjgl.vulkan.VkImageCopy2;
import org.lwjgl.vulkan.VkImageResolve2;
import org.lwjgl.vulkan.VkImageSubresourceRange;
import org.lwjgl.vulkan.VkResolveImageInfo2;

/** Records copies, blits, resolves and clears. */
final class Transfers {
    private Transfers() {}

    static void issue(MemoryStack stack, Resources resources, Command.Transfer transfer) {
        Step step = transfer.step();
        if (step instanceof LayoutQuery query) {
            resources.image(query.image()).layout(query.subresource());
        } else if (step.op().isHostCopy()) {
            HostAccess.copy(stack, resources, transfer);
        } else if (step instanceof BufferCopy copy) {
            buffer(stack, resources, copy, transfer);
        } else if (step instanceof ImageCopy copy) {
            image(stack, resources, copy, transfer);
        } else if (step instanceof Blit blit) {
            blit(stack, resources, blit, transfer);
        } else {
            clear(stack, resources, (Clear) step, transfer);
        }
    }

    private static void buffer(MemoryStack stack, Resources resources, BufferCopy copy, Command.Transfer transfer) {
        Device device = resources.device;
        long image = resources.image(copy.image()).handle;
        long buffer = resources.buffer(transfer.buffer()).handle();
        int layout = transfer.source().value();
        int count = copy.regions().size();
        long regions = Regions.buffer(
                stack, copy.regions(), copy.op().isVersion2() ? VK_STRUCTURE_TYPE_BUFFER_IMAGE_COPY_2 : 0, 0);
        switch (copy.op()) {
            case COPY_BUFFER_TO_IMAGE ->
                nvkCmdCopyBufferToImage(device.commands(), buffer, image, layout, count, regions);
            case COPY_IMAGE_TO_BUFFER ->
                nvkCmdCopyImageToBuffer(device.commands(), image, layout, buffer, count, regions);
            case COPY_BUFFER_TO_IMAGE_2 ->
                record(
                        device,
                        copy,
                        device.functions.vkCmdCopyBufferToImage2,
                        device.functions.vkCmdCopyBufferToImage2KHR,
                        VkCopyBufferToImageInfo2.calloc(stack)
                                .sType$Default()
                                .srcBuffer(buffer)
                                .dstImage(image)
                                .dstImageLayout(layout)
                                .pRegions(VkBufferImageCopy2.create(regions, count)));
            default ->
                record(
                        device,
                        copy,
                        device.functions.vkCmdCopyImageToBuffer2,
                        device.functions.vkCmdCopyImageToBuffer2KHR,
                        VkCopyImageToBufferInfo2.calloc(stack)
                                .sType$Default()
                                .srcImage(image)
                                .srcImageLayout(layout)
                                .dstBuffer(buffer)
                                .pRegions(VkBufferImageCopy2.create(regions, count)));
        }
    }

    private static void image(MemoryStack stack, Resources resources, ImageCopy copy, Command.Transfer transfer) {
        Device device = resources.device;
        long source = resources.image(copy.srcImage()).handle;
        long target = resources.image(copy.dstImage()).handle;
        int from = transfer.source().value();
        int to = transfer.target().value();
        int count = copy.regions().size();
        int sType = copy.isResolve() ? VK_STRUCTURE_TYPE_IMAGE_RESOLVE_2 : VK_STRUCTURE_TYPE_IMAGE_COPY_2;
        long regions = Regions.image(stack, copy.regions(), copy.op().isVersion2() ? sType : 0);
        switch (copy.op()) {
            case COPY_IMAGE -> nvkCmdCopyImage(device.commands(), source, from, target, to, count, regions);
            case RESOLVE_IMAGE -> nvkCmdResolveImage(device.commands(), source, from, target, to, count, regions);
            case COPY_IMAGE_2 ->
                record(
                        device,
                        copy,
                        device.functions.vkCmdCopyImage2,
                        device.functions.vkCmdCopyImage2KHR,
                        VkCopyImageInfo2.calloc(stack)
                                .sType$Default()
                                .srcImage(source)
                                .srcImageLayout(from)
                                .dstImage(target)
                                .dstImageLayout(to)
                                .pRegions(VkImageCopy2.create(regions, count)));
            default ->
                record(
                        device,
                        copy,
                        device.functions.vkCmdResolveImage2,
                        device.functions.vkCmdResolveImage2KHR,
                        VkResolveImageInfo2.calloc(stack)
                                .sType$Default()
                                .srcImage(source)
                                .srcImageLayout(from)
                                .dstImage(target)
                                .dstImageLayout(to)
                                .pRegions(VkImageResolve2.create(regions, count)));
        }
    }

    private static void blit(MemoryStack stack, Resources resources, Blit blit, Command.Transfer transfer) {
        Device device = resources.device;
        long source = resources.image(blit.srcImage()).handle;
        long target = resources.image(blit.dstImage()).handle;
        int count = blit.regions().size();
        if (blit.op().isVersion2()) {
            record(
                    device,
                    blit,
                    device.functions.vkCmdBlitImage2,
                    device.functions.vkCmdBlitImage2KHR,
                    VkBlitImageInfo2.calloc(stack)
                            .sType$Default()
                            .srcImage(source)
                            .srcImageLayout(transfer.source().value())
                            .dstImage(target)
                            .dstImageLayout(transfer.target().value())
                            .pRegions(VkImageBlit2.create(
                                    Regions.blit(stack, blit.regions(), VK_STRUCTURE_TYPE_IMAGE_BLIT_2), count))
                            .filter(blit.filter().value()));
        } else {
            nvkCmdBlitImage(
                    device.commands(),
                    source,
                    transfer.source().value(),
                    target,
                    transfer.target().value(),
                    count,
                    Regions.blit(stack, blit.regions(), 0),
                    blit.filter().value());
        }
    }

    private static void clear(MemoryStack stack, Resources resources, Clear clear, Command.Transfer transfer) {
        VkImageSubresourceRange.Buffer ranges =
                VkImageSubresourceRange.malloc(clear.ranges().size(), stack);
        for (int i = 0; i < clear.ranges().size(); i++) {
            Structs.set(ranges.get(i), clear.ranges().get(i));
        }
        long image = resources.image(clear.image()).handle;
        VkClearValue value = Structs.clearValue(stack, transfer.clear());
        if (clear.op() == Op.CLEAR_COLOR_IMAGE) {
            vkCmdClearColorImage(
                    resources.device.commands(), image, transfer.target().value(), value.color(), ranges);
        } else {
            vkCmdClearDepthStencilImage(
                    resources.device.commands(), image, transfer.target().value(), value.depthStencil(), ranges);
        }
    }

    private static void record(Device device, Step step, long core, long extension, Pointer info) {
        JNI.callPPV(
                device.commands().address(),
                info.address(),
                Device.either(core, extension, step.op().command()));
    }
}
