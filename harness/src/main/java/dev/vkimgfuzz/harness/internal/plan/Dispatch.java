package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.SamplePoint;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;

/** Runs the shader of a step on its view, once for each level. */
record Dispatch(AccessShader shader, ShaderAccess step, View view, Layout layout, int buffer, List<Level> levels)
        implements Command {
    /**
     * The first push constants of one run, in their order in the shader.
     *
     * @param slices the depth, or the layers
     * @param first the index in the buffer of the first texel; each takes 16 bytes
     */
    record Level(int width, int height, int slices, int samples, int level, int first) {
        int texels() {
            return width * height * slices * samples;
        }
    }

    private record Pipeline(AccessShader shader, Descriptors.Kind kind) {}

    @Override
    public void issue(Scene scene) {
        Machine machine = scene.machine;
        boolean fragment = shader.stage() == ShaderStage.FRAGMENT;
        Descriptors descriptors = Descriptors.of(machine, step, view);
        Num set = descriptors.write(machine, scene.buffer(buffer), scene.view(step.view()), layout);
        Num pipeline = machine.share(
                "pipeline",
                new Pipeline(shader, descriptors.kind()),
                () -> fragment
                        ? FragmentPass.pipeline(machine, shader.source(), descriptors.layout())
                        : pipeline(machine, descriptors.layout()));
        if (!fragment) {
            descriptors.bind(machine, pipeline, set);
        }
        for (Level at : levels) {
            // The levels write to separate parts of the buffer, which synchronisation validation cannot see.
            if (at.level > 0) {
                Barrier.PLAIN.issue(scene);
            }
            if (fragment) {
                FragmentPass.draw(machine, at.texels(), columns -> {
                    descriptors.bind(machine, pipeline, set);
                    push(machine, descriptors, at, columns);
                });
            } else {
                push(machine, descriptors, at, 0);
                machine.call(Struct.of("vkCmdDispatch")
                        .set("groupCountX", AccessShader.groupsFor(at.texels()))
                        .set("groupCountY", 1)
                        .set("groupCountZ", 1));
            }
        }
    }

    private Struct pipeline(Machine machine, Num pipelineLayout) {
        Struct stage = Pipelines.stage(machine, new Shader(Shader.Stage.COMPUTE, shader.source()));
        return Struct.of("vkCreateComputePipelines")
                .set(
                        "pCreateInfos",
                        Struct.of("VkComputePipelineCreateInfo")
                                .set("stage", stage)
                                .set("layout", pipelineLayout));
    }

    private void push(Machine machine, Descriptors descriptors, Level at, int columns) {
        SamplePoint point = SamplePoint.of(step);
        descriptors.push(
                machine,
                Structs.words(
                        at.width,
                        at.height,
                        at.slices,
                        at.samples,
                        at.level,
                        at.first,
                        point.x(),
                        point.y(),
                        point.z(),
                        point.level(),
                        columns));
    }
}
