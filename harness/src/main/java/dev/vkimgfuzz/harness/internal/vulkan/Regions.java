package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memPutInt;

import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VkBufferImageCopy;
import org.lwjgl.vulkan.VkImageBlit;
import org.lwjgl.vulkan.VkImageCopy;

/** Writes the regions of transfers. Each {@code 2} form is its original behind an sType and a pNext. */
final class Regions {
    private static final int HEADER = 2 * Pointer.POINTER_SIZE;

    private Regions() {}

    /** An array of VkBufferImageCopy; with an {@code sType}, of a struct that wraps it. {@code base} adds to each offset. */
    static long buffer(MemoryStack stack, List<BufferRegion> regions, int sType, long base) {
        return array(stack, regions, sType, VkBufferImageCopy.SIZEOF, (region, address) -> {
            VkBufferImageCopy out = VkBufferImageCopy.create(address)
                    .bufferOffset(base + region.bufferOffset())
                    .bufferRowLength(Uint32.bits(region.bufferRowLength()))
                    .bufferImageHeight(Uint32.bits(region.bufferImageHeight()));
            Structs.set(out.imageSubresource(), region.imageSubresource());
            Structs.set(out.imageOffset(), region.imageOffset());
            Structs.set(out.imageExtent(), region.imageExtent());
        });
    }

    /** An array of VkImageCopy, which is also one of VkImageResolve. */
    static long image(MemoryStack stack, List<ImageRegion> regions, int sType) {
        return array(stack, regions, sType, VkImageCopy.SIZEOF, (region, address) -> {
            VkImageCopy out = VkImageCopy.create(address);
            Structs.set(out.srcSubresource(), region.srcSubresource());
            Structs.set(out.srcOffset(), region.srcOffset());
            Structs.set(out.dstSubresource(), region.dstSubresource());
            Structs.set(out.dstOffset(), region.dstOffset());
            Structs.set(out.extent(), region.extent());
        });
    }

    static long blit(MemoryStack stack, List<BlitRegion> regions, int sType) {
        return array(stack, regions, sType, VkImageBlit.SIZEOF, (region, address) -> {
            VkImageBlit out = VkImageBlit.create(address);
            Structs.set(out.srcSubresource(), region.srcSubresource());
            Structs.set(out.dstSubresource(), region.dstSubresource());
            for (int corner = 0; corner < 2; corner++) {
                Structs.set(out.srcOffsets(corner), region.srcOffsets().get(corner));
                Structs.set(out.dstOffsets(corner), region.dstOffsets().get(corner));
            }
        });
    }

    private static <T> long array(MemoryStack stack, List<T> regions, int sType, int size, ObjLongConsumer<T> write) {
        int stride = sType == 0 ? size : (int) Bytes.alignUp((long) HEADER + size, Long.BYTES);
        long array = stack.ncalloc(Long.BYTES, Math.max(1, regions.size()), stride);
        for (int i = 0; i < regions.size(); i++) {
            long address = array + (long) i * stride;
            memPutInt(address, sType);
            write.accept(regions.get(i), address + (sType == 0 ? 0 : HEADER));
        }
        return array;
    }
}
