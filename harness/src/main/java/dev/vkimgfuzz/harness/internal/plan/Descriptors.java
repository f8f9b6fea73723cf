package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The layouts that a shader runs with. Binding 0 is a view, unless it draws, and binding 1 a storage buffer. */
public record Descriptors(Kind kind, Num sampler, Num setLayout, Num layout) {
    private static final int PUSH_BYTES = 64;
    private static final String BUFFER = "VK_DESCRIPTOR_TYPE_STORAGE_BUFFER";
    private static final String STORAGE = "VK_DESCRIPTOR_TYPE_STORAGE_IMAGE";
    private static final String SAMPLED = "VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER";
    private static final Num GRAPHICS = Registry.mask("VK_SHADER_STAGE_VERTEX_BIT", "VK_SHADER_STAGE_FRAGMENT_BIT");

    /**
     * All that the layouts depend on.
     *
     * @param viewType the descriptor type of binding 0; empty for a draw
     * @param immutable a sampler with a conversion, or one that compares, which a portability subset cannot write to a set
     */
    record Kind(String viewType, ShaderStage stage, Optional<SamplerState> immutable) {
        static final Kind DRAW = new Kind("", ShaderStage.FRAGMENT, Optional.empty());

        boolean draws() {
            return viewType.isEmpty();
        }

        Num stages() {
            return stage == ShaderStage.FRAGMENT ? GRAPHICS : Registry.constant("VK_SHADER_STAGE_COMPUTE_BIT");
        }
    }

    /** The call that creates a pool for so many sets. */
    public static Struct pool(int sets) {
        // A view with a conversion may take a descriptor for each plane.
        return Struct.of("vkCreateDescriptorPool")
                .set(
                        "pCreateInfo",
                        Struct.of("VkDescriptorPoolCreateInfo")
                                .set("maxSets", sets)
                                .setEach(
                                        "pPoolSizes",
                                        List.of(BUFFER, STORAGE, SAMPLED),
                                        (out, type) -> out.set("type", type)
                                                .set("descriptorCount", type.equals(SAMPLED) ? 4L * sets : sets)));
    }

    /** For a kind without a sampler. */
    static Descriptors of(Machine machine, Kind kind) {
        return of(machine, kind, Num.ZERO);
    }

    static Descriptors of(Machine machine, ShaderAccess step, View view) {
        if (step.op().usesStorageImage()) {
            return of(machine, new Kind(STORAGE, step.stage(), Optional.empty()));
        }
        SamplerState state = SamplerState.of(step, view);
        boolean immutable = state.conversion().isPresent() || state.compareOp().isPresent();
        return of(
                machine,
                new Kind(SAMPLED, step.stage(), immutable ? Optional.of(state) : Optional.empty()),
                machine.share("sampler", state, () -> state.creation(machine)));
    }

    private static Descriptors of(Machine machine, Kind kind, Num sampler) {
        Num setLayout = machine.share("set_layout", kind, () -> setLayout(kind, sampler));
        Num layout = machine.share(
                "pipeline_layout",
                kind,
                () -> Struct.of("vkCreatePipelineLayout")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkPipelineLayoutCreateInfo")
                                        .setNumbers("pSetLayouts", List.of(setLayout))
                                        .set(
                                                "pPushConstantRanges",
                                                Struct.of("VkPushConstantRange")
                                                        .set("stageFlags", kind.stages())
                                                        .set("size", PUSH_BYTES))));
        return new Descriptors(kind, sampler, setLayout, layout);
    }

    private static Struct setLayout(Kind kind, Num sampler) {
        List<Struct> bindings = new ArrayList<>(List.of(binding(kind, 1, BUFFER)));
        if (!kind.draws()) {
            bindings.add(binding(kind, 0, kind.viewType)
                    .setNumbers("pImmutableSamplers", kind.immutable.isPresent() ? List.of(sampler) : List.of()));
        }
        return Struct.of("vkCreateDescriptorSetLayout")
                .set("pCreateInfo", Struct.of("VkDescriptorSetLayoutCreateInfo").setAll("pBindings", bindings));
    }

    private static Struct binding(Kind kind, int number, String type) {
        return Struct.of("VkDescriptorSetLayoutBinding")
                .set("binding", number)
                .set("descriptorType", type)
                .set("descriptorCount", 1)
                .set("stageFlags", kind.stages());
    }

    /** Returns a new set. A draw ignores the view. */
    Num write(Machine machine, Num buffer, Num view, Layout viewLayout) {
        Num set = machine.create(
                "set",
                Struct.of("vkAllocateDescriptorSets")
                        .set(
                                "pAllocateInfo",
                                Struct.of("VkDescriptorSetAllocateInfo")
                                        .set("descriptorPool", machine.descriptorPool())
                                        .setNumbers("pSetLayouts", List.of(setLayout))));
        List<Struct> writes = new ArrayList<>(2);
        writes.add(Struct.of("VkWriteDescriptorSet")
                .set("dstSet", set)
                .set("dstBinding", 1)
                .set("descriptorType", BUFFER)
                .set(
                        "pBufferInfo",
                        Struct.of("VkDescriptorBufferInfo")
                                .set("buffer", buffer)
                                .set("range", "VK_WHOLE_SIZE")));
        if (!kind.draws()) {
            writes.add(Struct.of("VkWriteDescriptorSet")
                    .set("dstSet", set)
                    .set("descriptorType", kind.viewType)
                    .set(
                            "pImageInfo",
                            Struct.of("VkDescriptorImageInfo")
                                    .set("sampler", sampler)
                                    .set("imageView", view)
                                    .set("imageLayout", viewLayout)));
        }
        machine.call(Struct.of("vkUpdateDescriptorSets").setAll("pDescriptorWrites", writes));
        return set;
    }

    void bind(Machine machine, Num pipeline, Num set) {
        String point = kind.stage == ShaderStage.FRAGMENT
                ? "VK_PIPELINE_BIND_POINT_GRAPHICS"
                : "VK_PIPELINE_BIND_POINT_COMPUTE";
        machine.call(
                Struct.of("vkCmdBindPipeline").set("pipelineBindPoint", point).set("pipeline", pipeline));
        machine.call(Struct.of("vkCmdBindDescriptorSets")
                .set("pipelineBindPoint", point)
                .set("layout", layout)
                .setNumbers("pDescriptorSets", List.of(set)));
    }

    void push(Machine machine, List<Num> constants) {
        machine.call(Struct.of("vkCmdPushConstants")
                .set("layout", layout)
                .set("stageFlags", kind.stages())
                .setNumbers("pValues", constants)
                .set("size", (long) Integer.BYTES * constants.size()));
    }
}
