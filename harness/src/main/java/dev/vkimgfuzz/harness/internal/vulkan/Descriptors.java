package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
import static org.lwjgl.vulkan.VK10.VK_BORDER_COLOR_INT_TRANSPARENT_BLACK;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
import static org.lwjgl.vulkan.VK10.VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
import static org.lwjgl.vulkan.VK10.VK_LOD_CLAMP_NONE;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkAllocateDescriptorSets;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkCreateDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkCreatePipelineLayout;
import static org.lwjgl.vulkan.VK10.vkCreateSampler;
import static org.lwjgl.vulkan.VK10.vkDestroyDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkDestroyDescriptorSetLayout;
import static org.lwjgl.vulkan.VK10.vkDestroyPipelineLayout;
import static org.lwjgl.vulkan.VK10.vkDestroySampler;
import static org.lwjgl.vulkan.VK10.vkResetDescriptorPool;
import static org.lwjgl.vulkan.VK10.vkUpdateDescriptorSets;
import static org.lwjgl.vulkan.VK11.vkCreateSamplerYcbcrConversion;
import static org.lwjgl.vulkan.VK11.vkDestroySamplerYcbcrConversion;

import dev.vkimgfuzz.oracles.internal.texels.ViewReads;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDescriptorBufferInfo;
import org.lwjgl.vulkan.VkDescriptorImageInfo;
import org.lwjgl.vulkan.VkDescriptorPoolCreateInfo;
import org.lwjgl.vulkan.VkDescriptorPoolSize;
import org.lwjgl.vulkan.VkDescriptorSetAllocateInfo;
import org.lwjgl.vulkan.VkDescriptorSetLayoutBinding;
import org.lwjgl.vulkan.VkDescriptorSetLayoutCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkPipelineLayoutCreateInfo;
import org.lwjgl.vulkan.VkPushConstantRange;
import org.lwjgl.vulkan.VkSamplerCreateInfo;
import org.lwjgl.vulkan.VkSamplerYcbcrConversionInfo;
import org.lwjgl.vulkan.VkWriteDescriptorSet;

/** Samplers, layouts and descriptor sets. Binding 0 is a view, binding 1 a storage buffer. */
final class Descriptors implements AutoCloseable {
    private static final int SETS_PER_POOL = 128;
    private static final int PUSH_BYTES = 32;
    private static final int NO_VIEW = -1;

    /** {@code viewType} is the descriptor type of binding 0. */
    record Signature(long setLayout, long pipelineLayout, int stages, int viewType, long sampler) {}

    private record Key(int viewType, Optional<YcbcrConversion> conversion, boolean integers) {}

    private final VkDevice device;
    private final Map<YcbcrConversion, Long> conversions = new HashMap<>();
    private final Map<Key, Signature> signatures = new HashMap<>();
    private final List<Long> pools = new ArrayList<>();
    private int sets;

    Descriptors(VkDevice device) {
        this.device = device;
    }

    long conversion(YcbcrConversion conversion) {
        return conversions.computeIfAbsent(conversion, unused -> {
            try (MemoryStack stack = stackPush()) {
                return Structs.created(
                        stack,
                        "vkCreateSamplerYcbcrConversion",
                        out -> vkCreateSamplerYcbcrConversion(
                                device, Structs.conversion(stack, conversion), null, out));
            }
        });
    }

    Signature forView(boolean storage, View view) {
        return signatures.computeIfAbsent(
                storage
                        ? new Key(VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, Optional.empty(), false)
                        : new Key(
                                VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                view.ycbcrConversion(),
                                ViewReads.givesIntegers(view)),
                this::create);
    }

    Signature forDraw() {
        return signatures.computeIfAbsent(new Key(NO_VIEW, Optional.empty(), false), this::create);
    }

    private Signature create(Key key) {
        try (MemoryStack stack = stackPush()) {
            boolean draws = key.viewType == NO_VIEW;
            int stages =
                    draws ? VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_COMPUTE_BIT;
            long sampler = key.viewType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER ? sampler(stack, key) : 0;
            VkDescriptorSetLayoutBinding.Buffer bindings = VkDescriptorSetLayoutBinding.calloc(draws ? 1 : 2, stack);
            bindings.get(0)
                    .binding(1)
                    .descriptorType(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
                    .descriptorCount(1)
                    .stageFlags(stages);
            if (!draws) {
                bindings.get(1)
                        .descriptorType(key.viewType)
                        .pImmutableSamplers(key.conversion.isPresent() ? stack.longs(sampler) : null)
                        .descriptorCount(1)
                        .stageFlags(stages);
            }
            VkDescriptorSetLayoutCreateInfo setInfo = VkDescriptorSetLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pBindings(bindings);
            long setLayout = Structs.created(
                    stack,
                    "vkCreateDescriptorSetLayout",
                    out -> vkCreateDescriptorSetLayout(device, setInfo, null, out));
            VkPipelineLayoutCreateInfo info = VkPipelineLayoutCreateInfo.calloc(stack)
                    .sType$Default()
                    .pSetLayouts(stack.longs(setLayout))
                    .pPushConstantRanges(VkPushConstantRange.calloc(1, stack)
                            .stageFlags(stages)
                            .size(PUSH_BYTES));
            return new Signature(
                    setLayout,
                    Structs.created(
                            stack, "vkCreatePipelineLayout", out -> vkCreatePipelineLayout(device, info, null, out)),
                    stages,
                    key.viewType,
                    sampler);
        }
    }

    /** Nearest in every way, and clamped as a conversion requires. A border colour of the wrong kind makes reads undefined. */
    private long sampler(MemoryStack stack, Key key) {
        int clamp = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
        VkSamplerCreateInfo info = VkSamplerCreateInfo.calloc(stack)
                .sType$Default()
                .addressModeU(clamp)
                .addressModeV(clamp)
                .addressModeW(clamp)
                .maxLod(VK_LOD_CLAMP_NONE)
                .borderColor(
                        key.integers ? VK_BORDER_COLOR_INT_TRANSPARENT_BLACK : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK);
        key.conversion.ifPresent(one -> info.pNext(
                VkSamplerYcbcrConversionInfo.calloc(stack).sType$Default().conversion(conversion(one))));
        return Structs.created(stack, "vkCreateSampler", out -> vkCreateSampler(device, info, null, out));
    }

    /** A new set, valid until {@link #recycle}. A draw's signature ignores the view. */
    long write(MemoryStack stack, Signature signature, long view, Layout layout, long buffer) {
        if (sets == pools.size() * SETS_PER_POOL) {
            pools.add(createPool(stack));
        }
        VkDescriptorSetAllocateInfo info = VkDescriptorSetAllocateInfo.calloc(stack)
                .sType$Default()
                .descriptorPool(pools.get(sets++ / SETS_PER_POOL))
                .pSetLayouts(stack.longs(signature.setLayout));
        long set =
                Structs.created(stack, "vkAllocateDescriptorSets", out -> vkAllocateDescriptorSets(device, info, out));
        VkWriteDescriptorSet.Buffer writes = VkWriteDescriptorSet.calloc(signature.viewType == NO_VIEW ? 1 : 2, stack);
        writes.get(0)
                .sType$Default()
                .dstSet(set)
                .dstBinding(1)
                .descriptorCount(1)
                .descriptorType(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
                .pBufferInfo(
                        VkDescriptorBufferInfo.calloc(1, stack).buffer(buffer).range(VK_WHOLE_SIZE));
        if (signature.viewType != NO_VIEW) {
            writes.get(1)
                    .sType$Default()
                    .dstSet(set)
                    .descriptorCount(1)
                    .descriptorType(signature.viewType)
                    .pImageInfo(VkDescriptorImageInfo.calloc(1, stack)
                            .sampler(signature.sampler)
                            .imageView(view)
                            .imageLayout(layout.value()));
        }
        vkUpdateDescriptorSets(device, writes, null);
        return set;
    }

    private long createPool(MemoryStack stack) {
        VkDescriptorPoolSize.Buffer sizes = VkDescriptorPoolSize.malloc(3, stack);
        sizes.get(0).set(VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, SETS_PER_POOL);
        sizes.get(1).set(VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, SETS_PER_POOL);
        // A view with a conversion may take a descriptor for each plane.
        sizes.get(2).set(VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 4 * SETS_PER_POOL);
        VkDescriptorPoolCreateInfo info = VkDescriptorPoolCreateInfo.calloc(stack)
                .sType$Default()
                .maxSets(SETS_PER_POOL)
                .pPoolSizes(sizes);
        return Structs.created(stack, "vkCreateDescriptorPool", out -> vkCreateDescriptorPool(device, info, null, out));
    }

    void recycle() {
        for (int i = 0; i * SETS_PER_POOL < sets; i++) {
            vkResetDescriptorPool(device, pools.get(i), 0);
        }
        sets = 0;
    }

    @Override
    public void close() {
        pools.forEach(pool -> vkDestroyDescriptorPool(device, pool, null));
        for (Signature signature : signatures.values()) {
            vkDestroyPipelineLayout(device, signature.pipelineLayout, null);
            vkDestroyDescriptorSetLayout(device, signature.setLayout, null);
            vkDestroySampler(device, signature.sampler, null);
        }
        conversions.values().forEach(conversion -> vkDestroySamplerYcbcrConversion(device, conversion, null));
    }
}
