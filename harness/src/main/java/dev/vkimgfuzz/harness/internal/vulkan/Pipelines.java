package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.vulkan.VK10.VK_COMPARE_OP_ALWAYS;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_SCISSOR;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_STENCIL_REFERENCE;
import static org.lwjgl.vulkan.VK10.VK_DYNAMIC_STATE_VIEWPORT;
import static org.lwjgl.vulkan.VK10.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_COMPUTE_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_FRAGMENT_BIT;
import static org.lwjgl.vulkan.VK10.VK_SHADER_STAGE_VERTEX_BIT;
import static org.lwjgl.vulkan.VK10.VK_STENCIL_OP_REPLACE;
import static org.lwjgl.vulkan.VK10.vkCreateComputePipelines;
import static org.lwjgl.vulkan.VK10.vkCreateGraphicsPipelines;
import static org.lwjgl.vulkan.VK10.vkCreateShaderModule;
import static org.lwjgl.vulkan.VK10.vkDestroyPipeline;
import static org.lwjgl.vulkan.VK10.vkDestroyRenderPass;
import static org.lwjgl.vulkan.VK10.vkDestroyShaderModule;

import dev.vkimgfuzz.harness.internal.plan.ComputeShader;
import dev.vkimgfuzz.harness.internal.plan.PassSetup;
import dev.vkimgfuzz.oracles.model.Format;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkComputePipelineCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkGraphicsPipelineCreateInfo;
import org.lwjgl.vulkan.VkPipelineColorBlendAttachmentState;
import org.lwjgl.vulkan.VkPipelineColorBlendStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDepthStencilStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineDynamicStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineInputAssemblyStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineMultisampleStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRasterizationStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineRenderingCreateInfo;
import org.lwjgl.vulkan.VkPipelineShaderStageCreateInfo;
import org.lwjgl.vulkan.VkPipelineVertexInputStateCreateInfo;
import org.lwjgl.vulkan.VkPipelineViewportStateCreateInfo;
import org.lwjgl.vulkan.VkShaderModuleCreateInfo;

/** Pipelines and render pass objects, kept from case to case because a driver compiles code for each. */
final class Pipelines implements AutoCloseable {
    private static final int MOST_KEPT = 768;

    private record Compute(ComputeShader shader, Descriptors.Signature signature) {}

    private final VkDevice device;
    private final Descriptors descriptors;
    /** In order of use, the oldest first. */
    private final Map<Record, Long> pipelines = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);

    private final Map<PassSetup, Long> passes = new LinkedHashMap<>(MOST_KEPT, 0.75f, true);

    Pipelines(VkDevice device, Descriptors descriptors) {
        this.device = device;
        this.descriptors = descriptors;
    }

    long renderPass(PassSetup setup) {
        return passes.computeIfAbsent(setup, unused -> RenderPasses.create(device, setup));
    }

    long compute(ComputeShader shader, Descriptors.Signature signature) {
        return pipelines.computeIfAbsent(new Compute(shader, signature), unused -> {
            try (MemoryStack stack = stackPush()) {
                VkComputePipelineCreateInfo.Buffer info = VkComputePipelineCreateInfo.calloc(1, stack)
                        .sType$Default()
                        .layout(signature.pipelineLayout());
                try {
                    stage(stack, info.stage(), VK_SHADER_STAGE_COMPUTE_BIT, Spirv.compute(shader.source()));
                    return Structs.created(
                            stack,
                            "vkCreateComputePipelines",
                            out -> vkCreateComputePipelines(device, 0, info, null, out));
                } finally {
                    vkDestroyShaderModule(device, info.stage().module(), null);
                }
            }
        });
    }

    long graphics(PassSetup setup) {
        return pipelines.computeIfAbsent(setup.forPipeline(), unused -> {
            try (MemoryStack stack = stackPush()) {
                VkPipelineShaderStageCreateInfo.Buffer stages = VkPipelineShaderStageCreateInfo.calloc(2, stack);
                try {
                    stage(stack, stages.get(0), VK_SHADER_STAGE_VERTEX_BIT, Spirv.vertex(setup.vertexShader()));
                    stage(stack, stages.get(1), VK_SHADER_STAGE_FRAGMENT_BIT, Spirv.fragment(setup.fragmentShader()));
                    VkGraphicsPipelineCreateInfo.Buffer info =
                            describe(stack, setup).pStages(stages);
                    return Structs.created(
                            stack,
                            "vkCreateGraphicsPipelines",
                            out -> vkCreateGraphicsPipelines(device, 0, info, null, out));
                } finally {
                    stages.forEach(stage -> vkDestroyShaderModule(device, stage.module(), null));
                }
            }
        });
    }

    private void stage(MemoryStack stack, VkPipelineShaderStageCreateInfo stage, int kind, int[] code) {
        VkShaderModuleCreateInfo info =
                VkShaderModuleCreateInfo.calloc(stack).sType$Default().pCode(memByteBuffer(stack.ints(code)));
        stage.sType$Default()
                .stage(kind)
                .pName(stack.UTF8("main"))
                .module(Structs.created(
                        stack, "vkCreateShaderModule", out -> vkCreateShaderModule(device, info, null, out)));
    }

    private VkGraphicsPipelineCreateInfo.Buffer describe(MemoryStack stack, PassSetup setup) {
        Format format = setup.format();
        VkPipelineDepthStencilStateCreateInfo tests = VkPipelineDepthStencilStateCreateInfo.calloc(stack)
                .sType$Default()
                .depthTestEnable(format.hasDepth())
                .depthWriteEnable(format.hasDepth())
                .depthCompareOp(VK_COMPARE_OP_ALWAYS)
                .stencilTestEnable(format.hasStencil());
        tests.front()
                .passOp(VK_STENCIL_OP_REPLACE)
                .compareOp(VK_COMPARE_OP_ALWAYS)
                .compareMask(0xFF)
                .writeMask(0xFF);
        VkPipelineColorBlendStateCreateInfo blend =
                VkPipelineColorBlendStateCreateInfo.calloc(stack).sType$Default();
        if (!format.isDepthOrStencil()) {
            blend.pAttachments(
                    VkPipelineColorBlendAttachmentState.calloc(1, stack).colorWriteMask(0xF));
        }
        VkGraphicsPipelineCreateInfo.Buffer info = VkGraphicsPipelineCreateInfo.calloc(1, stack)
                .sType$Default()
                .pVertexInputState(
                        VkPipelineVertexInputStateCreateInfo.calloc(stack).sType$Default())
                .pInputAssemblyState(VkPipelineInputAssemblyStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .topology(VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST))
                .pViewportState(VkPipelineViewportStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .viewportCount(1)
                        .scissorCount(1))
                .pRasterizationState(VkPipelineRasterizationStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .lineWidth(1))
                .pMultisampleState(VkPipelineMultisampleStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .rasterizationSamples(setup.samples().value()))
                .pDepthStencilState(tests.back(tests.front()))
                .pColorBlendState(blend)
                .pDynamicState(VkPipelineDynamicStateCreateInfo.calloc(stack)
                        .sType$Default()
                        .pDynamicStates(stack.ints(
                                VK_DYNAMIC_STATE_VIEWPORT,
                                VK_DYNAMIC_STATE_SCISSOR,
                                VK_DYNAMIC_STATE_STENCIL_REFERENCE)))
                .layout(descriptors.forDraw().pipelineLayout());
        if (!setup.dynamic()) {
            return info.renderPass(renderPass(setup));
        }
        return info.pNext(VkPipelineRenderingCreateInfo.calloc(stack)
                .sType$Default()
                .viewMask(setup.viewMask())
                .pColorAttachmentFormats(format.isDepthOrStencil() ? null : stack.ints(format.value()))
                .colorAttachmentCount(format.isDepthOrStencil() ? 0 : 1)
                .depthAttachmentFormat(format.hasDepth() ? format.value() : 0)
                .stencilAttachmentFormat(format.hasStencil() ? format.value() : 0));
    }

    /** Destroys the graphics pipelines. Nothing may be recorded. */
    void forgetDraws() {
        pipelines.entrySet().removeIf(entry -> {
            if (entry.getKey() instanceof PassSetup) {
                vkDestroyPipeline(device, entry.getValue(), null);
            }
            return entry.getKey() instanceof PassSetup;
        });
    }

    /** Destroys what was not used for longest. Nothing may be recorded. */
    void trim() {
        trim(MOST_KEPT);
    }

    private void trim(int kept) {
        trim(pipelines, kept, pipeline -> vkDestroyPipeline(device, pipeline, null));
        trim(passes, kept, pass -> vkDestroyRenderPass(device, pass, null));
    }

    private static void trim(Map<?, Long> handles, int kept, LongConsumer destroy) {
        while (handles.size() > kept) {
            Iterator<Long> oldest = handles.values().iterator();
            destroy.accept(oldest.next());
            oldest.remove();
        }
    }

    @Override
    public void close() {
        trim(0);
    }
}
