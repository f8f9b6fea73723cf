package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Layout;
import java.util.List;

/** The descriptor of an input attachment. It is set 1, after the set that every draw has. */
final class InputDescriptors {
    private static final String TYPE = "VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT";

    private InputDescriptors() {}

    /** {@code draw} with a pipeline layout that also has this set. */
    static Descriptors extend(Machine machine, Descriptors draw) {
        Num own = setLayout(machine);
        Num layout = machine.share(
                "pipeline_layout",
                TYPE,
                () -> Struct.of("vkCreatePipelineLayout")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkPipelineLayoutCreateInfo")
                                        .setNumbers("pSetLayouts", List.of(draw.setLayout(), own))
                                        .set(
                                                "pPushConstantRanges",
                                                Struct.of("VkPushConstantRange")
                                                        .set(
                                                                "stageFlags",
                                                                draw.kind().stages())
                                                        .set("size", Pass.PUSH_BYTES))));
        return new Descriptors(draw.kind(), draw.sampler(), draw.setLayout(), layout);
    }

    /** Binds a new set that holds {@code view}. The layout of {@code extended} comes from {@link #extend}. */
    static void bind(Machine machine, Descriptors extended, Num view, Layout layout) {
        Struct size = Struct.of("VkDescriptorPoolSize").set("type", TYPE).set("descriptorCount", 1);
        Num pool = machine.create(
                "pool",
                Struct.of("vkCreateDescriptorPool")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkDescriptorPoolCreateInfo")
                                        .set("maxSets", 1)
                                        .set("pPoolSizes", size)));
        Num set = machine.create(
                "set",
                Struct.of("vkAllocateDescriptorSets")
                        .set(
                                "pAllocateInfo",
                                Struct.of("VkDescriptorSetAllocateInfo")
                                        .set("descriptorPool", pool)
                                        .setNumbers("pSetLayouts", List.of(setLayout(machine)))));
        Struct image = Struct.of("VkDescriptorImageInfo").set("imageView", view).set("imageLayout", layout);
        machine.call(Struct.of("vkUpdateDescriptorSets")
                .set(
                        "pDescriptorWrites",
                        Struct.of("VkWriteDescriptorSet")
                                .set("dstSet", set)
                                .set("descriptorType", TYPE)
                                .set("pImageInfo", image)));
        machine.call(Struct.of("vkCmdBindDescriptorSets")
                .set("pipelineBindPoint", "VK_PIPELINE_BIND_POINT_GRAPHICS")
                .set("layout", extended.layout())
                .set("firstSet", 1)
                .setNumbers("pDescriptorSets", List.of(set)));
    }

    private static Num setLayout(Machine machine) {
        return machine.share(
                "set_layout",
                TYPE,
                () -> Struct.of("vkCreateDescriptorSetLayout")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkDescriptorSetLayoutCreateInfo")
                                        .set(
                                                "pBindings",
                                                Struct.of("VkDescriptorSetLayoutBinding")
                                                        .set("descriptorType", TYPE)
                                                        .set("descriptorCount", 1)
                                                        .set("stageFlags", "VK_SHADER_STAGE_FRAGMENT_BIT"))));
    }
}
