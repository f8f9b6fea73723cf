package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Value;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes pipelines and their shaders. */
public final class Pipelines {
    private Pipelines() {}

    /**
     * Tells apart the caches for the pipelines shared under {@code key}. One cache for two formats of an input attachment
     * would let a case see the one before it, in a way that no case file or C program can repeat.
     */
    public static Object cacheFor(Object key) {
        return key instanceof PassSetup setup ? setup.first(PassSetup.Role.INPUT) : Optional.empty();
    }

    public static Struct cache() {
        return Struct.of("vkCreatePipelineCache").set("pCreateInfo", Struct.of("VkPipelineCacheCreateInfo"));
    }

    static Struct stage(Machine machine, Shader shader) {
        int[] code = machine.compile(shader);
        Num module = machine.create(
                "module",
                Struct.of("vkCreateShaderModule")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkShaderModuleCreateInfo")
                                        .set("codeSize", (long) Integer.BYTES * code.length)
                                        .set("pCode", Value.shader(shader, code))));
        String stage = switch (shader.stage()) {
            case VERTEX -> "VK_SHADER_STAGE_VERTEX_BIT";
            case FRAGMENT -> "VK_SHADER_STAGE_FRAGMENT_BIT";
            case COMPUTE -> "VK_SHADER_STAGE_COMPUTE_BIT";
        };
        return Struct.of("VkPipelineShaderStageCreateInfo")
                .set("stage", stage)
                .set("module", module)
                .set("pName", Value.text("main"));
    }

    /** A pipeline whose triangles replace all that they cover. */
    static Num graphics(Machine machine, PassSetup setup, Num layout) {
        return machine.share(
                "pipeline",
                setup.forPipeline(),
                () -> Struct.of("vkCreateGraphicsPipelines")
                        .set("pCreateInfos", describe(machine, setup).set("layout", layout)));
    }

    private static Struct describe(Machine machine, PassSetup setup) {
        Format format = setup.depthStencilFormat();
        List<Num> colors = setup.positions(PassSetup.Role.COLOR).stream()
                .map(position -> Num.of(setup.slots().get(position).format()))
                .toList();
        Struct blend = Struct.of("VkPipelineColorBlendStateCreateInfo")
                .setEach("pAttachments", colors, (out, color) -> out.set("colorWriteMask", 0xF));
        Struct info = triangles(
                        machine,
                        setup.vertexShader(),
                        setup.fragmentShader(),
                        setup.samples(),
                        format.hasStencil() ? List.of("VK_DYNAMIC_STATE_STENCIL_REFERENCE") : List.of())
                .set("pDepthStencilState", tests(format))
                .set("pColorBlendState", blend);
        if (!setup.dynamic()) {
            return info.set("renderPass", RenderPasses.of(machine, setup));
        }
        return info.chain(Struct.of("VkPipelineRenderingCreateInfo")
                .set("viewMask", Uint32.of(setup.viewMask()))
                .setNumbers("pColorAttachmentFormats", colors)
                .set("depthAttachmentFormat", format.hasDepth() ? Num.of(format) : Num.ZERO)
                .set("stencilAttachmentFormat", format.hasStencil() ? Num.of(format) : Num.ZERO));
    }

    /** A pipeline that draws triangles without vertex input. Its viewport and scissor are dynamic, and so is {@code more}. */
    static Struct triangles(Machine machine, String vertex, String fragment, SampleCount samples, List<String> more) {
        List<Num> dynamic = Stream.concat(
                        Stream.of("VK_DYNAMIC_STATE_VIEWPORT", "VK_DYNAMIC_STATE_SCISSOR"), more.stream())
                .map(Registry::constant)
                .toList();
        return Struct.of("VkGraphicsPipelineCreateInfo")
                .setAll(
                        "pStages",
                        List.of(
                                stage(machine, new Shader(Shader.Stage.VERTEX, vertex)),
                                stage(machine, new Shader(Shader.Stage.FRAGMENT, fragment))))
                .set("pVertexInputState", Struct.of("VkPipelineVertexInputStateCreateInfo"))
                .set(
                        "pInputAssemblyState",
                        Struct.of("VkPipelineInputAssemblyStateCreateInfo")
                                .set("topology", "VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST"))
                .set(
                        "pViewportState",
                        Struct.of("VkPipelineViewportStateCreateInfo")
                                .set("viewportCount", 1)
                                .set("scissorCount", 1))
                .set(
                        "pRasterizationState",
                        Struct.of("VkPipelineRasterizationStateCreateInfo").setFloat("lineWidth", 1))
                .set(
                        "pMultisampleState",
                        Struct.of("VkPipelineMultisampleStateCreateInfo").set("rasterizationSamples", samples))
                .set(
                        "pDynamicState",
                        Struct.of("VkPipelineDynamicStateCreateInfo").setNumbers("pDynamicStates", dynamic));
    }

    private static Struct tests(Format format) {
        Struct replace = Struct.of("VkStencilOpState")
                .set("passOp", "VK_STENCIL_OP_REPLACE")
                .set("compareOp", "VK_COMPARE_OP_ALWAYS")
                .set("compareMask", 0xFF)
                .set("writeMask", 0xFF);
        Struct tests = Struct.of("VkPipelineDepthStencilStateCreateInfo")
                .set("depthTestEnable", format.hasDepth() ? 1 : 0)
                .set("depthWriteEnable", format.hasDepth() ? 1 : 0)
                .set("depthCompareOp", "VK_COMPARE_OP_ALWAYS");
        return format.hasStencil()
                ? tests.set("stencilTestEnable", 1).set("front", replace).set("back", replace)
                : tests;
    }
}
