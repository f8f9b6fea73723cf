package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateImage;
import static org.lwjgl.vulkan.VK10.vkDestroyImage;
import static org.lwjgl.vulkan.VK10.vkGetImageSparseMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkGetImageSubresourceLayout;

import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.ImageAnswers;
import dev.vkimgfuzz.oracles.internal.support.SparseFormat;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Pointer;
import org.lwjgl.vulkan.VKCapabilitiesDevice;
import org.lwjgl.vulkan.VkDeviceImageMemoryRequirements;
import org.lwjgl.vulkan.VkDeviceImageSubresourceInfo;
import org.lwjgl.vulkan.VkImageCreateInfo;
import org.lwjgl.vulkan.VkImageDrmFormatModifierExplicitCreateInfoEXT;
import org.lwjgl.vulkan.VkImageSparseMemoryRequirementsInfo2;
import org.lwjgl.vulkan.VkImageSubresource2;
import org.lwjgl.vulkan.VkSparseImageMemoryRequirements;
import org.lwjgl.vulkan.VkSparseImageMemoryRequirements2;
import org.lwjgl.vulkan.VkSubresourceLayout;
import org.lwjgl.vulkan.VkSubresourceLayout2;

/** Asks a device each form of its queries about one created image. */
public final class CreatedAnswers implements ImageAnswers {
    private final Device device;
    private final ImageHandle created;

    public CreatedAnswers(Device device, ImageHandle created) {
        this.device = device;
        this.created = created;
    }

    @Override
    public long modifier() {
        return created.modifier();
    }

    @Override
    public Explicit createExplicit(long modifier, List<SubresourceLayout> planes) {
        try (MemoryStack stack = stackPush()) {
            VkSubresourceLayout.Buffer layouts = VkSubresourceLayout.calloc(planes.size(), stack);
            for (int i = 0; i < planes.size(); i++) {
                layouts.get(i)
                        .offset(planes.get(i).offset())
                        .rowPitch(planes.get(i).rowPitch());
            }
            VkImageCreateInfo info = Structs.image(stack, created.image.withDrmFormatModifiers(List.of()));
            Structs.chain(
                    info,
                    VkImageDrmFormatModifierExplicitCreateInfoEXT.calloc(stack)
                            .sType$Default()
                            .drmFormatModifier(modifier)
                            .pPlaneLayouts(layouts));
            LongBuffer twin = stack.mallocLong(1);
            int result = vkCreateImage(device.handle, info, null, twin);
            if (result != VK_SUCCESS) {
                return new Explicit(result, List.of());
            }
            List<SubresourceLayout> got = new ArrayList<>();
            for (SubresourceLayout plane : planes) {
                Subresource of = new Subresource(Flags.of(plane.aspect()), 0, 0);
                VkSubresourceLayout out = VkSubresourceLayout.calloc(stack);
                vkGetImageSubresourceLayout(device.handle, twin.get(0), Structs.subresource(stack, of), out);
                got.add(Structs.read(of, out));
            }
            vkDestroyImage(device.handle, twin.get(0), null);
            return new Explicit(result, got);
        }
    }

    @Override
    public List<SparseFormat> sparse(Answers.Form form) {
        try (MemoryStack stack = stackPush()) {
            if (form == Answers.Form.VERSION_2) {
                return sparse(
                        stack,
                        VkImageSparseMemoryRequirementsInfo2.calloc(stack)
                                .sType$Default()
                                .image(created.handle),
                        device.functions.vkGetImageSparseMemoryRequirements2);
            }
            IntBuffer count = stack.ints(DeviceAnswers.MOST_SPARSE_FORMATS);
            VkSparseImageMemoryRequirements.Buffer out = VkSparseImageMemoryRequirements.calloc(count.get(0), stack);
            vkGetImageSparseMemoryRequirements(device.handle, created.handle, count, out);
            return out.stream()
                    .limit(Uint32.of(count.get(0)))
                    .map(one -> Structs.read(one.formatProperties()))
                    .toList();
        }
    }

    @Override
    public List<SparseFormat> sparseWithoutImage() {
        try (MemoryStack stack = stackPush()) {
            return sparse(
                    stack,
                    VkDeviceImageMemoryRequirements.calloc(stack)
                            .sType$Default()
                            .pCreateInfo(Structs.image(stack, created.image)),
                    Device.either(
                            device.functions.vkGetDeviceImageSparseMemoryRequirements,
                            device.functions.vkGetDeviceImageSparseMemoryRequirementsKHR,
                            "vkGetDeviceImageSparseMemoryRequirements"));
        }
    }

    private List<SparseFormat> sparse(MemoryStack stack, Pointer info, long function) {
        IntBuffer count = stack.ints(DeviceAnswers.MOST_SPARSE_FORMATS);
        VkSparseImageMemoryRequirements2.Buffer out = VkSparseImageMemoryRequirements2.calloc(count.get(0), stack);
        out.forEach(VkSparseImageMemoryRequirements2::sType$Default);
        JNI.callPPPPV(device.handle.address(), info.address(), memAddress(count), out.address(), function);
        return out.stream()
                .limit(Uint32.of(count.get(0)))
                .map(one -> Structs.read(one.memoryRequirements().formatProperties()))
                .toList();
    }

    @Override
    public SubresourceLayout layout(Subresource of, Answers.Form form) {
        if (form == Answers.Form.ORIGINAL) {
            return created.layout(of);
        }
        VKCapabilitiesDevice functions = device.functions;
        long alias = functions.vkGetImageSubresourceLayout2KHR != 0
                ? functions.vkGetImageSubresourceLayout2KHR
                : functions.vkGetImageSubresourceLayout2EXT;
        try (MemoryStack stack = stackPush()) {
            VkSubresourceLayout2 out = VkSubresourceLayout2.calloc(stack).sType$Default();
            JNI.callPJPPV(
                    device.handle.address(),
                    created.handle,
                    subresource(stack, of).address(),
                    out.address(),
                    Device.either(functions.vkGetImageSubresourceLayout2, alias, "vkGetImageSubresourceLayout2"));
            return Structs.read(of, out.subresourceLayout());
        }
    }

    @Override
    public SubresourceLayout layoutWithoutImage(Subresource of) {
        try (MemoryStack stack = stackPush()) {
            VkDeviceImageSubresourceInfo info = VkDeviceImageSubresourceInfo.calloc(stack)
                    .sType$Default()
                    .pCreateInfo(Structs.image(stack, created.image))
                    .pSubresource(subresource(stack, of));
            VkSubresourceLayout2 out = VkSubresourceLayout2.calloc(stack).sType$Default();
            JNI.callPPPV(
                    device.handle.address(),
                    info.address(),
                    out.address(),
                    Device.either(
                            device.functions.vkGetDeviceImageSubresourceLayout,
                            device.functions.vkGetDeviceImageSubresourceLayoutKHR,
                            "vkGetDeviceImageSubresourceLayout"));
            return Structs.read(of, out.subresourceLayout());
        }
    }

    private static VkImageSubresource2 subresource(MemoryStack stack, Subresource of) {
        return VkImageSubresource2.calloc(stack).sType$Default().imageSubresource(Structs.subresource(stack, of));
    }
}
