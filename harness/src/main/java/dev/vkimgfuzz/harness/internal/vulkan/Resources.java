package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyBuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyFramebuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;

import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.View;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;

/** The images, views, buffers and framebuffers of one case, numbered as in its plan. */
public final class Resources implements AutoCloseable {
    /** A VkBuffer and its mapped memory. */
    record HostMemory(long handle, Allocation allocation) {
        long address() {
            return allocation.address();
        }
    }

    final Device device;

    private final List<ImageHandle> images = new ArrayList<>(2);
    private final List<Long> views = new ArrayList<>(2);
    private final List<HostMemory> buffers = new ArrayList<>(0);
    private final List<Long> framebuffers = new ArrayList<>(0);

    public Resources(Device device) {
        this.device = device;
    }

    /** Creates the next image. */
    public ImageHandle add(Image image) {
        ImageHandle created = new ImageHandle(device, image);
        images.add(created);
        return created;
    }

    /** Creates the next view. */
    public void add(View view) {
        long conversion = view.ycbcrConversion().isPresent()
                ? device.descriptors.conversion(view.ycbcrConversion().get())
                : 0;
        try (MemoryStack stack = stackPush()) {
            LongBuffer out = stack.mallocLong(1);
            VulkanException.check(
                    vkCreateImageView(
                            device.handle,
                            Structs.view(stack, view, image(view.image()).handle, conversion),
                            null,
                            out),
                    "vkCreateImageView");
            views.add(out.get(0));
        }
    }

    HostMemory addBuffer(int size) {
        long handle = device.memory.createBuffer(size);
        try {
            Requirements needs = device.memory.requirementsOf(handle);
            Allocation padded = device.memory.forBuffer(
                    new Requirements(Math.max(size, needs.size()), needs.alignment(), needs.memoryTypeBits()));
            VulkanException.check(
                    vkBindBufferMemory(device.handle, handle, padded.block().memory(), padded.offset()),
                    "vkBindBufferMemory");
            buffers.add(new HostMemory(handle, padded));
            return buffer(buffers.size() - 1);
        } catch (VulkanException e) {
            vkDestroyBuffer(device.handle, handle, null);
            throw e;
        }
    }

    void keepFramebuffer(long handle) {
        framebuffers.add(handle);
    }

    public ImageHandle image(int index) {
        return images.get(index);
    }

    int imageCount() {
        return images.size();
    }

    long view(int index) {
        return views.get(index);
    }

    int viewCount() {
        return views.size();
    }

    HostMemory buffer(int index) {
        return buffers.get(index);
    }

    @Override
    public void close() {
        for (long framebuffer : framebuffers) {
            vkDestroyFramebuffer(device.handle, framebuffer, null);
        }
        for (long view : views) {
            vkDestroyImageView(device.handle, view, null);
        }
        for (HostMemory buffer : buffers) {
            vkDestroyBuffer(device.handle, buffer.handle, null);
        }
        for (ImageHandle image : images) {
            image.close();
        }
    }
}
