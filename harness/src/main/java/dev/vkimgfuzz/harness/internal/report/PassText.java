package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A render step in words. */
final class PassText {
    private final Render render;
    private final Function<ClearValue, String> values;
    private final List<String> parts = new ArrayList<>();

    private PassText(Render render, Function<ClearValue, String> values) {
        this.render = render;
        this.values = values;
    }

    /** The parts of its line. {@code values} gives the words that follow a clear. */
    static String[] of(Render render, Function<ClearValue, String> values) {
        PassText text = new PassText(render, values);
        text.write();
        return text.parts.toArray(String[]::new);
    }

    private void write() {
        Attachment first = Attachments.of(render).get(0);
        parts.add("into " + view(render.view()));
        parts.add("area " + area(render.renderArea()));
        add(render.layerCount() != 1, render.layerCount() + " layers");
        add(render.viewMask() != 0, "viewMask 0x" + Long.toHexString(render.viewMask()));
        add(render.imageless(), "imageless");
        parts.addAll(ops(first));
        render.stencilLoadOp().ifPresent(op -> parts.add("stencilLoadOp " + op.label()));
        render.stencilStoreOp().ifPresent(op -> parts.add("stencilStoreOp " + op.label()));
        for (Attachment further : render.attachments()) {
            parts.add("also into " + view(further.view()) + " (" + String.join(", ", ops(further))
                    + further.resolveView()
                            .map(to -> ", resolved into " + view(to))
                            .orElse("") + ")");
        }
        render.inputView().ifPresent(input -> parts.add("input attachment " + view(input)));
        clears(false);
        add(render.draw() != Draw.NONE, draw());
        clears(true);
        first.resolveView().ifPresent(to -> parts.add("resolved into " + view(to)));
        add(
                render.depthResolveMode() != ResolveMode.SAMPLE_ZERO,
                "depthResolveMode " + render.depthResolveMode().label());
        add(
                render.stencilResolveMode() != ResolveMode.SAMPLE_ZERO,
                "stencilResolveMode " + render.stencilResolveMode().label());
    }

    private List<String> ops(Attachment attachment) {
        String load = "loadOp " + attachment.loadOp().label()
                + (attachment.loadOp() == LoadOp.CLEAR ? values.apply(attachment.value()) : "");
        return attachment.storeOp() == StoreOp.STORE
                ? List.of(load)
                : List.of(load, "storeOp " + attachment.storeOp().label());
    }

    private String draw() {
        return (render.draw() == Draw.EVERY_LAYER ? "a draw to each layer" : "a draw")
                + render.scissor().map(scissor -> " within " + area(scissor)).orElse("")
                + (render.skippedSamples() == 0
                        ? ""
                        : " without the samples 0x" + Long.toHexString(render.skippedSamples()));
    }

    private void clears(boolean afterDraw) {
        for (AttachmentClear clear : render.clears()) {
            add(
                    clear.afterDraw() == afterDraw,
                    "vkCmdClearAttachments of "
                            + clear.aspectMask().list().stream()
                                    .map(Aspect::label)
                                    .collect(Collectors.joining("|"))
                            + (clear.aspectMask().has(Aspect.COLOR) ? " " + clear.colorAttachment() : "")
                            + values.apply(clear.value())
                            + clear.rects().stream().map(PassText::rect).collect(Collectors.joining(" and")));
        }
    }

    private static String rect(ClearRect rect) {
        return " in " + area(rect.rect())
                + (rect.layerCount() == 1 ? " of layer " : " of " + rect.layerCount() + " layers from ")
                + rect.baseArrayLayer();
    }

    private static String area(RenderArea area) {
        return area.width() + "x" + area.height() + " at (" + area.x() + "," + area.y() + ")";
    }

    private static String view(int index) {
        return "views[" + index + "]";
    }

    private void add(boolean present, String part) {
        if (present) {
            parts.add(part);
        }
    }
}
