package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Ops;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Role;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Slot;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Records one render pass instance.
 *
 * @param described see {@link Framebuffers#begin}
 * @param loadValues one for each colour and depth/stencil attachment
 * @param clearValues one for each of the step's clears
 * @param buffer the fragment shader's values; -1 without triangles
 */
record Pass(
        Render step,
        PassSetup setup,
        List<Struct> described,
        List<ClearWords> loadValues,
        List<ClearWords> clearValues,
        int buffer,
        List<Triangle> triangles)
        implements Command {
    /** The push constants are the scissor's x, y, width and height, the samples, the layer, the sample and the layers. */
    static final int PUSH_BYTES = 8 * Integer.BYTES;

    /** It covers the scissor, and writes one sample of one layer. */
    record Triangle(Num layer, Num sample, Num stencilReference) {
        static Triangle of(int layer, int sample, int stencilReference) {
            return new Triangle(Num.of(layer), Num.of(sample), Num.of(Uint32.of(stencilReference)));
        }
    }

    @Override
    public void issue(Scene scene) {
        scene.machine.call(setup.dynamic() ? beginRendering(scene) : beginRenderPass(scene));
        clear(scene.machine, false);
        if (!triangles.isEmpty()) {
            draw(scene);
        }
        clear(scene.machine, true);
        scene.machine.call(Struct.of(setup.dynamic() ? "vkCmdEndRendering" : "vkCmdEndRenderPass"));
    }

    private Struct beginRenderPass(Scene scene) {
        Struct begin = Framebuffers.begin(scene, step, RenderPasses.of(scene.machine, setup), described);
        return Struct.of("vkCmdBeginRenderPass")
                .set("pRenderPassBegin", begin.setAll("pClearValues", valuesOfSlots()))
                .set("contents", "VK_SUBPASS_CONTENTS_INLINE");
    }

    /** They end with that of the last attachment that can be cleared. */
    private List<Struct> valuesOfSlots() {
        List<Struct> values = new ArrayList<>(loadValues.size());
        for (int next = 0; next < loadValues.size(); ) {
            Slot slot = setup.slots().get(values.size());
            values.add(value(slot.role() == Role.RESOLVE ? ClearWords.ZERO : loadValues.get(next++), slot.format()));
        }
        return values;
    }

    private Struct beginRendering(Scene scene) {
        List<Struct> values = valuesOfSlots();
        Struct info = Struct.of("VkRenderingInfo")
                .set("renderArea", Structs.of(step.renderArea()))
                .set("layerCount", step.layerCount())
                .set("viewMask", Uint32.of(setup.viewMask()))
                .setAll(
                        "pColorAttachments",
                        setup.positions(Role.COLOR).stream()
                                .map(at -> attachment(
                                        scene, at, setup.slots().get(at).ops(), values))
                                .toList());
        for (int at : setup.positions(Role.DEPTH_STENCIL)) {
            Slot slot = setup.slots().get(at);
            if (slot.format().hasDepth()) {
                info.set("pDepthAttachment", attachment(scene, at, slot.ops(), values));
            }
            if (slot.format().hasStencil()) {
                info.set("pStencilAttachment", attachment(scene, at, slot.stencilOps(), values));
            }
        }
        return Struct.of("vkCmdBeginRendering").set("pRenderingInfo", info);
    }

    private Struct attachment(Scene scene, int position, Ops ops, List<Struct> values) {
        List<Integer> views = step.views();
        Struct attachment = Struct.of("VkRenderingAttachmentInfo")
                .set("imageView", scene.view(views.get(position)))
                .set("imageLayout", setup.slots().get(position).layout())
                .set("loadOp", ops.load())
                .set("storeOp", ops.store())
                .set("clearValue", values.get(position));
        return ops.resolve() == ResolveMode.NONE
                ? attachment
                : attachment
                        .set("resolveImageView", scene.view(views.get(position + 1)))
                        .set(
                                "resolveImageLayout",
                                setup.slots().get(position + 1).layout())
                        .set("resolveMode", ops.resolve());
    }

    private static Struct value(ClearWords words, Format format) {
        return format.isDepthOrStencil()
                ? Struct.of("VkClearValue").set("depthStencil", Structs.depthStencil(words))
                : Struct.of("VkClearValue").set("color", Structs.color(words, format));
    }

    private void clear(Machine machine, boolean afterDraw) {
        for (int i = 0; i < step.clears().size(); i++) {
            AttachmentClear clear = step.clears().get(i);
            if (clear.afterDraw() != afterDraw) {
                continue;
            }
            List<Format> formats = setup.targets().stream().map(Slot::format).toList();
            // A clear that names no attachment has a value of zeros, which any format takes.
            Format format = formats.get(Math.max(0, Attachments.clearedBy(clear, formats)));
            machine.call(Struct.of("vkCmdClearAttachments")
                    .set(
                            "pAttachments",
                            Struct.of("VkClearAttachment")
                                    .set("aspectMask", clear.aspectMask())
                                    .set("colorAttachment", clear.colorAttachment())
                                    .set("clearValue", value(clearValues.get(i), format)))
                    .setEach(
                            "pRects",
                            clear.rects(),
                            (out, rect) -> out.set("rect", Structs.of(rect.rect()))
                                    .set("baseArrayLayer", rect.baseArrayLayer())
                                    .set("layerCount", rect.layerCount())));
        }
    }

    private void draw(Scene scene) {
        Machine machine = scene.machine;
        RenderArea area = step.renderArea();
        RenderArea scissor = step.scissor().orElse(area);
        Descriptors descriptors = bind(scene);
        machine.call(Struct.of("vkCmdSetViewport")
                .set(
                        "pViewports",
                        Struct.of("VkViewport")
                                .setFloat("x", (float) area.x())
                                .setFloat("y", (float) area.y())
                                .setFloat("width", (float) area.width())
                                .setFloat("height", (float) area.height())
                                .setFloat("maxDepth", 1)));
        machine.call(Struct.of("vkCmdSetScissor").set("pScissors", Structs.of(scissor)));
        Flow flow = scene.device.asker;
        flow.forEach(flow.table("triangles", triangles), one -> {
            if (setup.depthStencilFormat().hasStencil()) {
                machine.call(Struct.of("vkCmdSetStencilReference")
                        .set("faceMask", "VK_STENCIL_FACE_FRONT_AND_BACK")
                        .set("reference", one.stencilReference));
            }
            List<Num> constants = Structs.words(
                    scissor.x(),
                    scissor.y(),
                    (int) scissor.width(),
                    (int) scissor.height(),
                    setup.samples().value());
            constants.addAll(List.of(one.layer, one.sample, Num.of(Attachments.layersDrawn(step))));
            descriptors.push(machine, constants);
            machine.call(Struct.of("vkCmdDraw").set("vertexCount", 3).set("instanceCount", 1));
        });
    }

    private Descriptors bind(Scene scene) {
        Machine machine = scene.machine;
        Optional<Slot> input = setup.first(Role.INPUT);
        Descriptors plain = Descriptors.of(machine, Descriptors.Kind.DRAW);
        Descriptors descriptors = input.isPresent() ? InputDescriptors.extend(machine, plain) : plain;
        Num set = descriptors.write(machine, scene.buffer(buffer), Num.ZERO, Layout.UNDEFINED);
        descriptors.bind(machine, Pipelines.graphics(machine, setup, descriptors.layout()), set);
        input.ifPresent(slot -> InputDescriptors.bind(
                machine, descriptors, scene.view(step.inputView().orElseThrow()), slot.layout()));
        return descriptors;
    }
}
