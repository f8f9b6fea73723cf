package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * All that a render pass object and a graphics pipeline depend on.
 *
 * @param slots one for each of the step's views, in their order
 * @param depthMode like {@code stencilMode}, as the step states it, whatever aspects its format has
 * @param layered whether the vertex shader selects the layer
 */
record PassSetup(
        boolean dynamic,
        List<Slot> slots,
        ResolveMode depthMode,
        ResolveMode stencilMode,
        int viewMask,
        boolean layered) {
    enum Role {
        COLOR,
        DEPTH_STENCIL,
        /** Of the slot before it. */
        RESOLVE,
        INPUT
    }

    /** What a pass does with one aspect. */
    record Ops(LoadOp load, StoreOp store, ResolveMode resolve) {
        static final Ops KEEP = new Ops(LoadOp.LOAD, StoreOp.STORE, ResolveMode.SAMPLE_ZERO);
    }

    /**
     * One attachment.
     *
     * @param aspect the one that a shader reads or writes
     * @param ops for colour or depth; for a format that has neither, those of its stencil
     * @param stencilOps the same as {@code ops} for a format without stencil
     */
    record Slot(Role role, Format format, Aspect aspect, SampleCount samples, Layout layout, Ops ops, Ops stencilOps) {
        private Slot compatible() {
            return new Slot(role, format, aspect, samples, Layout.GENERAL, Ops.KEEP, Ops.KEEP);
        }
    }

    /** {@code layouts} is asked once for each view, with its image and the usage that the pass makes of it. */
    static PassSetup of(Render step, List<Image> images, List<View> views, BiFunction<Integer, Usage, Layout> layouts) {
        List<Slot> slots = new ArrayList<>(2);
        for (Attachment attachment : Attachments.of(step)) {
            View view = views.get(attachment.view());
            Format format = view.format();
            boolean color = !format.isDepthOrStencil();
            Usage usage = color ? Usage.COLOR_ATTACHMENT : Usage.DEPTH_STENCIL_ATTACHMENT;
            Aspect first = color ? Aspect.COLOR : format.aspects().get(0);
            slots.add(new Slot(
                    color ? Role.COLOR : Role.DEPTH_STENCIL,
                    format,
                    first,
                    images.get(view.image()).samples(),
                    layouts.apply(view.image(), usage),
                    ops(step, attachment, format, first),
                    ops(step, attachment, format, format.hasStencil() ? Aspect.STENCIL : first)));
            attachment
                    .resolveView()
                    .map(views::get)
                    .ifPresent(to -> slots.add(kept(Role.RESOLVE, to, images, layouts.apply(to.image(), usage))));
        }
        step.inputView()
                .map(views::get)
                .ifPresent(input -> slots.add(
                        kept(Role.INPUT, input, images, layouts.apply(input.image(), Usage.INPUT_ATTACHMENT))));
        return new PassSetup(
                step.op() == Op.DYNAMIC_RENDERING,
                slots,
                step.depthResolveMode(),
                step.stencilResolveMode(),
                Uint32.bits(step.viewMask()),
                step.draw() == Draw.EVERY_LAYER && step.viewMask() == 0);
    }

    private static Ops ops(Render step, Attachment attachment, Format format, Aspect aspect) {
        return new Ops(
                Attachments.loadOp(step, attachment, aspect),
                Attachments.storeOp(step, attachment, aspect),
                attachment.resolveView().isPresent()
                        ? Attachments.resolveMode(step, format, aspect)
                        : ResolveMode.NONE);
    }

    private static Slot kept(Role role, View view, List<Image> images, Layout layout) {
        Format format = view.format();
        Aspect aspect = !format.isDepthOrStencil()
                ? Aspect.COLOR
                : role == Role.INPUT ? view.aspects().first() : format.aspects().get(0);
        return new Slot(role, format, aspect, images.get(view.image()).samples(), layout, Ops.KEEP, Ops.KEEP);
    }

    /** The positions of the slots that have {@code role}. */
    List<Integer> positions(Role role) {
        List<Integer> found = new ArrayList<>(1);
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).role == role) {
                found.add(i);
            }
        }
        return found;
    }

    Optional<Slot> first(Role role) {
        return slots.stream().filter(slot -> slot.role == role).findFirst();
    }

    /** Whether the next slot receives the resolve of the one at {@code position}. */
    boolean resolves(int position) {
        return position + 1 < slots.size() && slots.get(position + 1).role == Role.RESOLVE;
    }

    /** The colour and depth/stencil attachments, in the order of the step. */
    List<Slot> targets() {
        return slots.stream()
                .filter(slot -> slot.role == Role.COLOR || slot.role == Role.DEPTH_STENCIL)
                .toList();
    }

    SampleCount samples() {
        return slots.get(0).samples;
    }

    /** UNDEFINED without such an attachment. */
    Format depthStencilFormat() {
        return first(Role.DEPTH_STENCIL).map(Slot::format).orElse(Format.UNDEFINED);
    }

    /** This setup without what leaves render passes compatible, so that they share a pipeline. */
    PassSetup forPipeline() {
        return new PassSetup(
                dynamic,
                (dynamic ? targets() : slots).stream().map(Slot::compatible).toList(),
                ResolveMode.NONE,
                ResolveMode.NONE,
                viewMask,
                layered);
    }

    String vertexShader() {
        return Glsl.render("draw.vert", Map.of("layered", layered));
    }

    String fragmentShader() {
        Optional<Slot> input = first(Role.INPUT);
        List<Map<String, Object>> colors = new ArrayList<>();
        List<Map<String, Object>> depths = new ArrayList<>();
        List<Slot> targets = targets();
        for (int i = 0; i < targets.size(); i++) {
            Format format = targets.get(i).format;
            if (format.hasDepth()) {
                depths.add(Map.of("attachment", i));
            } else if (!format.isDepthOrStencil()) {
                Map<String, Object> color = new HashMap<>(Glsl.typeOf(format));
                color.putAll(Map.of(
                        "attachment", i, "location", colors.size(), "copies", colors.isEmpty() && input.isPresent()));
                colors.add(color);
            }
        }
        return Glsl.render(
                "draw.frag",
                Map.of(
                        "multiview",
                        viewMask != 0,
                        "colors",
                        colors,
                        "depths",
                        depths,
                        "inputs",
                        input.stream().map(PassSetup::describe).toList(),
                        "multisampled",
                        samples() != SampleCount.X1));
    }

    private static Map<String, Object> describe(Slot input) {
        Map<String, Object> values = new HashMap<>(Glsl.typeOf(input.format.aspectFormat(input.aspect)));
        values.putAll(Map.of("several", input.samples != SampleCount.X1, "count", input.samples.value()));
        return values;
    }
}
