package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;

/** Runs a compute shader on the view with this {@code index}, once for each level. */
record Dispatch(ComputeShader shader, int index, View view, Layout layout, int buffer, List<Level> levels)
        implements Command {
    /**
     * The push constants of one dispatch, in their order in the shader.
     *
     * @param slices the depth, or the layers
     * @param first the index in the buffer of the first texel; each takes 16 bytes
     */
    record Level(int width, int height, int slices, int samples, int level, int first) {
        int groups() {
            return ComputeShader.groupsFor(width * height * slices * samples);
        }
    }

    private record Pipeline(ComputeShader shader, Descriptors.Kind kind) {}

    @Override
    public void issue(Scene scene) {
        Machine machine = scene.machine;
        Descriptors.Kind kind = Descriptors.Kind.of(shader.op(), view);
        Descriptors descriptors = Descriptors.of(machine, kind);
        Num set = descriptors.write(machine, scene.buffer(buffer), scene.view(index), layout);
        Num pipeline = machine.share(
                "pipeline",
                new Pipeline(shader, kind),
                () -> Struct.of("vkCreateComputePipelines")
                        .set(
                                "pCreateInfos",
                                Struct.of("VkComputePipelineCreateInfo")
                                        .set(
                                                "stage",
                                                Pipelines.stage(
                                                        machine, new Shader(Shader.Stage.COMPUTE, shader.source())))
                                        .set("layout", descriptors.layout())));
        descriptors.bind(machine, pipeline, set);
        for (Level at : levels) {
            // The levels write to separate parts of the buffer, which synchronisation validation cannot see.
            if (at.level > 0) {
                Barrier.PLAIN.issue(scene);
            }
            descriptors.push(machine, at.width, at.height, at.slices, at.samples, at.level, at.first);
            machine.call(Struct.of("vkCmdDispatch")
                    .set("groupCountX", at.groups())
                    .set("groupCountY", 1)
                    .set("groupCountZ", 1));
        }
    }
}
