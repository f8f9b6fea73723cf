package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.RenderExamples.pass;
import static dev.vkimgfuzz.oracles.internal.rules.examples.RenderExamples.render;
import static dev.vkimgfuzz.oracles.internal.rules.examples.RenderExamples.resolving;
import static dev.vkimgfuzz.oracles.internal.rules.examples.RenderExamples.unrenderable;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D32_SFLOAT_S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.E5B9G9R9_UFLOAT_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_SRGB;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.S8_UINT;
import static dev.vkimgfuzz.oracles.model.ResolveMode.AVERAGE;
import static dev.vkimgfuzz.oracles.model.ResolveMode.MAX;
import static dev.vkimgfuzz.oracles.model.ResolveMode.MIN;
import static dev.vkimgfuzz.oracles.model.ResolveMode.NONE;
import static dev.vkimgfuzz.oracles.model.ResolveMode.SAMPLE_ZERO;
import static dev.vkimgfuzz.oracles.model.SampleCount.X1;
import static dev.vkimgfuzz.oracles.model.SampleCount.X2;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Examples for further attachments, input attachments, resolve modes and clears within a pass. */
final class AttachmentExamples {
    private static final Specimen COLOR = pass(Op.RENDER_PASS, R8G8B8A8_UNORM);
    private static final Specimen DYNAMIC = pass(Op.DYNAMIC_RENDERING, R8G8B8A8_UNORM);

    /** It takes the second form of a render pass. */
    private static final Specimen DEPTH_RESOLVE = resolving(Op.RENDER_PASS, D16_UNORM);

    private AttachmentExamples() {}

    static void write(Book b) {
        several(b);
        inputs(b);
        modes(b);
        clears(b);
    }

    /** Adds an RGBA8 image and its view, and turns to them. */
    private static Specimen added(Specimen s, Usage usage, SampleCount samples) {
        List<Image> images = new ArrayList<>(s.value().images());
        images.add(Specimen.IMAGE.usage(usage).samples(samples).image());
        return new Specimen(s.profile(), s.value().withImages(images), images.size() - 1).viewed();
    }

    private static Specimen colors(Specimen s, int count) {
        Specimen more = added(s, Usage.COLOR_ATTACHMENT, s.at(0).image().samples());
        Attachment last =
                new Attachment(more.side(), Optional.empty(), LoadOp.LOAD, ClearValue.DISTINCT, StoreOp.STORE);
        Specimen attached = render(
                more,
                r -> r.withAttachments(
                        Stream.concat(r.attachments().stream(), Stream.of(last)).toList()));
        return count == 1 ? attached : colors(attached, count - 1);
    }

    private static void several(Book b) {
        b.add("00845", colors(COLOR, 3), s -> colors(s, 1));
        b.add("03063", colors(DEPTH_RESOLVE, 4), s -> colors(s, 1));
        b.add("06106", colors(DYNAMIC, 3), s -> colors(s, 1));
        Feature mixed = Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED;
        b.add("09430", colors(COLOR, 1), s -> s.samples(X2));
        b.add("01418", colors(pass(Op.RENDER_PASS, D16_UNORM), 1), s -> s.samples(X2));
        b.add("06869", colors(DEPTH_RESOLVE, 2).without(mixed), s -> s.samples(X1));
        b.add("06872", colors(DEPTH_RESOLVE, 1).without(mixed), s -> s.samples(X1));
        b.add("09429", colors(DYNAMIC, 1).without(mixed), s -> s.samples(X2));
        b.add("06857", colors(pass(Op.DYNAMIC_RENDERING, D16_UNORM), 1).without(mixed), s -> s.samples(X2));
        b.add(
                "02898",
                colors(DEPTH_RESOLVE, 1),
                s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32).samples(X1));
        Specimen resolved = render(
                added(colors(DEPTH_RESOLVE, 1), Usage.COLOR_ATTACHMENT, X1),
                r -> r.withAttachments(List.of(r.attachments().get(0).withResolveView(Optional.of(3)))));
        b.add("09343", resolved, s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32));
        b.add("09338", resolved.at(2), s -> s.samples(X1));
        b.add("03067", resolved, s -> s.samples(X2));
        b.add("09339", resolved, s -> s.format(R8G8B8A8_SRGB));
    }

    private static Specimen reading(Specimen s) {
        Specimen more = added(s, Usage.INPUT_ATTACHMENT, X1);
        return render(more, r -> r.withInputView(Optional.of(more.side())));
    }

    private static void inputs(Book b) {
        Specimen drawing = render(reading(COLOR), r -> r.withDraw(Draw.FIRST_LAYER));
        b.add("02647", reading(COLOR), s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32));
        b.add("02897", reading(DEPTH_RESOLVE), s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32));
        b.add("00879", reading(COLOR), s -> s.usage(Usage.SAMPLED));
        b.add("03204", RenderExamples.imageless(reading(COLOR)), s -> s.usage(Usage.SAMPLED));
        b.add("00338", drawing, s -> s.usage(Usage.SAMPLED));
        b.add(
                "07795",
                drawing,
                s -> s.type(ImageType.TYPE_3D)
                        .flags(ImageFlag.VIEW_2D_COMPATIBLE)
                        .viewType(ViewType.TYPE_2D));
    }

    private static Specimen modes(Specimen s, ResolveMode depth, ResolveMode stencil) {
        return render(s, r -> r.withDepthResolveMode(depth).withStencilResolveMode(stencil));
    }

    private static void modes(Book b) {
        supportedModes(b, Op.RENDER_PASS, "03183", "03184");
        supportedModes(b, Op.DYNAMIC_RENDERING, "06102", "06103");
        Specimen both = resolving(Op.RENDER_PASS, D32_SFLOAT_S8_UINT);
        Specimen dynamic = resolving(Op.DYNAMIC_RENDERING, D32_SFLOAT_S8_UINT);
        b.add("03178", both, s -> modes(s, NONE, NONE));
        b.add("03185", both, s -> modes(s, SAMPLE_ZERO, NONE));
        b.add("03186", modes(both.safetyCritical(), SAMPLE_ZERO, NONE), s -> modes(s, SAMPLE_ZERO, MIN));
        b.add("06104", dynamic, s -> modes(s, SAMPLE_ZERO, NONE));
        b.add("06105", modes(dynamic, MIN, MIN), s -> modes(s, SAMPLE_ZERO, MIN));
    }

    private static void supportedModes(Book b, Op op, String depth, String stencil) {
        b.add(depth, modes(resolving(op, D16_UNORM), MIN, MIN), s -> modes(s, MAX, MAX));
        b.add(stencil, modes(resolving(op, S8_UINT), MIN, MIN), s -> modes(s, AVERAGE, AVERAGE));
    }

    private static Specimen clearing(Specimen s) {
        ClearRect texel = new ClearRect(new RenderArea(0, 0, 1, 1), 0, 1);
        Flags<Aspect> aspects = s.image().format().aspectMask();
        return render(
                s,
                r -> r.withClears(
                        List.of(new AttachmentClear(aspects, 0, List.of(texel), ClearValue.DISTINCT, false))));
    }

    private static Specimen clear(Specimen s, UnaryOperator<AttachmentClear> edit) {
        return render(s, r -> r.withClears(List.of(edit.apply(r.clears().get(0)))));
    }

    private static Specimen rect(Specimen s, int x, long width, long height, long layer, long layers) {
        return clear(s, c -> c.withRects(List.of(new ClearRect(new RenderArea(x, 0, width, height), layer, layers))));
    }

    private static void clears(Book b) {
        Specimen color = clearing(COLOR);
        b.add(
                "VkClearAttachment-aspectMask-requiredbitmask",
                color,
                s -> clear(s, c -> c.withAspectMask(Flags.none(Aspect.class))));
        b.add("00019", color, s -> clear(s, c -> c.withAspectMask(Flags.of(Aspect.COLOR, Aspect.DEPTH))));
        b.add("07271", color, s -> clear(s, c -> c.withColorAttachment(1)));
        b.add(
                "07884",
                clearing(pass(Op.RENDER_PASS, S8_UINT)),
                s -> clear(s, c -> c.withAspectMask(Flags.of(Aspect.DEPTH))));
        b.add(
                "07885",
                clearing(pass(Op.RENDER_PASS, D16_UNORM)),
                s -> clear(s, c -> c.withAspectMask(Flags.of(Aspect.STENCIL))));
        b.add("rectCount-arraylength", color, s -> clear(s, c -> c.withRects(List.of())));
        b.add("02682", color, s -> rect(s, 0, 0, 1, 0, 1));
        b.add("02683", color, s -> rect(s, 0, 1, 0, 0, 1));
        b.add("01934", color, s -> rect(s, 0, 1, 1, 0, 0));
        b.add("00016", color, s -> rect(s, 1, 1, 1, 0, 1));
        b.add("06937", color, s -> rect(s, 0, 1, 1, 1, 1));
        b.add("00018", render(RenderExamples.layered(color, 2), r -> r.withViewMask(3)), s -> rect(s, 0, 1, 1, 1, 1));
    }
}
