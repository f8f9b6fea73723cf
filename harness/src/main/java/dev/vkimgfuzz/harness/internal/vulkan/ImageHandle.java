package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTImageDrmFormatModifier.vkGetImageDrmFormatModifierPropertiesEXT;
import static org.lwjgl.vulkan.VK10.vkBindImageMemory;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkGetImageSubresourceLayout;
import static org.lwjgl.vulkan.VK11.vkBindImageMemory2;
import static org.lwjgl.vulkan.VK11.vkGetImageMemoryRequirements2;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBindImageMemoryInfo;
import org.lwjgl.vulkan.VkBindImagePlaneMemoryInfo;
import org.lwjgl.vulkan.VkDeviceImageMemoryRequirements;
import org.lwjgl.vulkan.VkImageDrmFormatModifierPropertiesEXT;
import org.lwjgl.vulkan.VkImageMemoryRequirementsInfo2;
import org.lwjgl.vulkan.VkImagePlaneMemoryRequirementsInfo;
import org.lwjgl.vulkan.VkMemoryDedicatedRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements;
import org.lwjgl.vulkan.VkMemoryRequirements2;
import org.lwjgl.vulkan.VkSubresourceLayout;

/** A VkImage. */
public final class ImageHandle implements AutoCloseable {
    final long handle;
    final Image image;

    private final Device device;
    private List<Requirements> requirements = List.of();
    private List<Allocation> allocations = List.of();
    private boolean needsDedicated;

    public ImageHandle(Device device, Image image) {
        this.device = device;
        this.image = image;
        try (MemoryStack stack = stackPush()) {
            LongBuffer out = stack.mallocLong(1);
            VulkanException.check(
                    vkCreateImage(device.handle, Structs.image(stack, image), null, out), "vkCreateImage");
            handle = out.get(0);
        }
    }

    /** The answer of vkGetDeviceImageMemoryRequirements. Needs maintenance4, and tiling other than a DRM modifier. */
    public static List<Requirements> requirementsWithoutImage(Device device, Image image) {
        String call = "vkGetDeviceImageMemoryRequirements";
        long function = Device.either(
                device.functions.vkGetDeviceImageMemoryRequirements,
                device.functions.vkGetDeviceImageMemoryRequirementsKHR,
                call);
        List<Requirements> all = new ArrayList<>(1);
        for (int plane : planeAspects(image, 0)) {
            try (MemoryStack stack = stackPush()) {
                VkMemoryRequirements2 out = VkMemoryRequirements2.calloc(stack).sType$Default();
                VkDeviceImageMemoryRequirements info = VkDeviceImageMemoryRequirements.calloc(stack)
                        .sType$Default()
                        .pCreateInfo(Structs.image(stack, image))
                        .planeAspect(plane);
                JNI.callPPPV(device.handle.address(), info.address(), out.address(), function);
                all.add(read(out.memoryRequirements()));
            }
        }
        return all;
    }

    /** The aspect of each part that has memory of its own; a single 0 if the image is one part. */
    private static int[] planeAspects(Image image, long memoryPlanes) {
        if (memoryPlanes > 0) {
            return IntStream.range(0, (int) memoryPlanes)
                    .map(i -> Aspect.MEMORY_PLANE_0.value() << i)
                    .toArray();
        }
        return Requirements.arePerPlane(image)
                ? image.format().aspects().stream().mapToInt(Aspect::value).toArray()
                : new int[1];
    }

    private int[] planeAspects() {
        if (image.tiling() != Tiling.DRM_FORMAT_MODIFIER || !image.has(ImageFlag.DISJOINT)) {
            return planeAspects(image, 0);
        }
        long chosen = modifier();
        return planeAspects(
                image,
                device.profile().support(image.format()).modifiers().stream()
                        .filter(modifier -> modifier.drmFormatModifier() == chosen)
                        .mapToLong(modifier -> Math.min(modifier.planeCount(), 4))
                        .findFirst()
                        .orElse(1));
    }

    /** The DRM format modifier that the driver chose. */
    long modifier() {
        try (MemoryStack stack = stackPush()) {
            VkImageDrmFormatModifierPropertiesEXT chosen =
                    VkImageDrmFormatModifierPropertiesEXT.calloc(stack).sType$Default();
            VulkanException.check(
                    vkGetImageDrmFormatModifierPropertiesEXT(device.handle, handle, chosen),
                    "vkGetImageDrmFormatModifierPropertiesEXT");
            return chosen.drmFormatModifier();
        }
    }

    private static Requirements read(VkMemoryRequirements out) {
        return new Requirements(out.size(), out.alignment(), out.memoryTypeBits());
    }

    /** One for each plane of a disjoint image, otherwise one in all. */
    public List<Requirements> requirements() {
        if (requirements.isEmpty()) {
            int[] planes = planeAspects();
            requirements = planes.length == 1
                    ? List.of(query(planes[0]))
                    : Arrays.stream(planes).mapToObj(this::query).toList();
        }
        return requirements;
    }

    private Requirements query(int plane) {
        try (MemoryStack stack = stackPush()) {
            VkImageMemoryRequirementsInfo2 info =
                    VkImageMemoryRequirementsInfo2.calloc(stack).sType$Default().image(handle);
            if (plane != 0) {
                info.pNext(VkImagePlaneMemoryRequirementsInfo.calloc(stack)
                        .sType$Default()
                        .planeAspect(plane));
            }
            VkMemoryDedicatedRequirements dedicated =
                    VkMemoryDedicatedRequirements.calloc(stack).sType$Default();
            VkMemoryRequirements2 out =
                    VkMemoryRequirements2.calloc(stack).sType$Default().pNext(dedicated);
            vkGetImageMemoryRequirements2(device.handle, info, out);
            needsDedicated = plane == 0 && dedicated.requiresDedicatedAllocation();
            return read(out.memoryRequirements());
        }
    }

    /** vkGetImageSubresourceLayout. */
    public SubresourceLayout layout(Subresource of) {
        try (MemoryStack stack = stackPush()) {
            VkSubresourceLayout out = VkSubresourceLayout.calloc(stack);
            vkGetImageSubresourceLayout(device.handle, handle, Structs.subresource(stack, of), out);
            device.heed("vkGetImageSubresourceLayout");
            return Structs.read(of, out);
        }
    }

    /** Only an image that commands will have {@code accessed} gets memory of its own. */
    public void bind(boolean accessed) {
        List<Allocation> taken = new ArrayList<>(1);
        for (Requirements needs : requirements()) {
            taken.add(
                    needsDedicated
                            ? device.memory.dedicated(image, handle, needs)
                            : device.memory.forImage(image, needs, accessed));
        }
        int[] planes = planeAspects();
        if (planes[0] == 0) {
            VulkanException.check(
                    vkBindImageMemory(
                            device.handle,
                            handle,
                            taken.get(0).block().memory(),
                            taken.get(0).offset()),
                    "vkBindImageMemory");
        } else {
            try (MemoryStack stack = stackPush()) {
                VkBindImageMemoryInfo.Buffer infos = VkBindImageMemoryInfo.calloc(planes.length, stack);
                for (int i = 0; i < planes.length; i++) {
                    infos.get(i)
                            .sType$Default()
                            .image(handle)
                            .memory(taken.get(i).block().memory())
                            .memoryOffset(taken.get(i).offset())
                            .pNext(VkBindImagePlaneMemoryInfo.calloc(stack)
                                    .sType$Default()
                                    .planeAspect(planes[i]));
                }
                VulkanException.check(vkBindImageMemory2(device.handle, infos), "vkBindImageMemory2");
            }
        }
        allocations = taken;
    }

    /** Whether the image is small enough to be given memory. */
    public boolean isWithinBudget() {
        for (Requirements plane : requirements()) {
            if (Bytes.of(plane.size()) > Budget.BYTES) {
                return false;
            }
        }
        return true;
    }

    public boolean isBound() {
        return !allocations.isEmpty();
    }

    List<Allocation> allocations() {
        return allocations;
    }

    @Override
    public void close() {
        vkDestroyImage(device.handle, handle, null);
    }
}
