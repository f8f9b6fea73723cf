package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D32_SFLOAT;
import static dev.vkimgfuzz.oracles.model.Format.E5B9G9R9_UFLOAT_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_SRGB;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.X8_D24_UNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.SampleCount.X1;
import static dev.vkimgfuzz.oracles.model.SampleCount.X2;

import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Examples for render passes and dynamic rendering. Side 0 is the attachment and side 1 the resolve view. */
final class RenderExamples {
    private RenderExamples() {}

    static void write(Book b) {
        subpasses(b);
        framebuffers(b);
        dynamic(b);
        imageless(b);
        AttachmentExamples.write(b);
    }

    static Specimen pass(Op op, Format format) {
        return attachment(format)
                .viewed()
                .step(new Render(
                        op,
                        0,
                        Optional.empty(),
                        new RenderArea(0, 0, 1, 1),
                        1,
                        0,
                        LoadOp.CLEAR,
                        ClearValue.DISTINCT,
                        Draw.NONE));
    }

    static Specimen resolving(Op op, Format format) {
        return render(pass(op, format).twin().viewed().samples(X2), r -> r.withResolveView(Optional.of(1)));
    }

    private static Specimen attachment(Format format) {
        return IMAGE.format(format)
                .usage(format.isDepthOrStencil() ? Usage.DEPTH_STENCIL_ATTACHMENT : Usage.COLOR_ATTACHMENT);
    }

    static Specimen render(Specimen s, UnaryOperator<Render> edit) {
        return s.step(Render.class, edit);
    }

    private static Specimen area(Specimen s, int x, int y, long width, long height) {
        return render(s, r -> r.withRenderArea(new RenderArea(x, y, width, height)));
    }

    static Specimen layered(Specimen s, long layers) {
        return s.both(
                side -> side.layers(layers).viewType(ViewType.TYPE_2D_ARRAY).layerRange(0, layers));
    }

    static Specimen unrenderable(Specimen s, Format format) {
        return s.format(format).usage(Usage.SAMPLED);
    }

    private static void subpasses(Book b) {
        Specimen color = pass(Op.RENDER_PASS, R8G8B8A8_UNORM);
        Specimen colors = resolving(Op.RENDER_PASS, R8G8B8A8_UNORM);
        Specimen depths = resolving(Op.RENDER_PASS, D16_UNORM);
        multiview(b, color, "06555", "06697");
        multiview(b, depths, "06558", "06706");
        b.add("02648", color, s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32));
        b.add("02649", colors.at(1), s -> unrenderable(s, E5B9G9R9_UFLOAT_PACK32));
        b.add("02650", pass(Op.RENDER_PASS, D16_UNORM), s -> unrenderable(s, X8_D24_UNORM_PACK32));
        b.add("02900", depths, s -> unrenderable(s, X8_D24_UNORM_PACK32));
        b.add("02651", depths.at(1), s -> unrenderable(s, X8_D24_UNORM_PACK32));
        resolves(b, colors, "00848", "00849");
        resolves(b, depths, "03179", "03180");
        b.add("00850", colors.at(1), s -> s.format(R8G8B8A8_SRGB));
        b.add("03181", depths.at(1), s -> s.format(D32_SFLOAT));
        b.add("03182", depths.at(1), s -> s.format(S8_UINT));
    }

    private static void multiview(Book b, Specimen pass, String feature, String limit) {
        b.needs(feature, render(pass, r -> r.withViewMask(1)), Feature.MULTIVIEW);
        b.add(
                limit,
                render(layered(pass, 7), r -> r.withViewMask(1 << 5)),
                s -> render(s, r -> r.withViewMask(1 << 6)));
    }

    private static void resolves(Book b, Specimen pass, String many, String one) {
        b.add(many, pass, s -> s.samples(X1));
        b.add(one, pass.at(1), s -> s.samples(X2));
    }

    private static void framebuffers(Book b) {
        Specimen color = pass(Op.RENDER_PASS, R8G8B8A8_UNORM);
        Specimen depth = pass(Op.RENDER_PASS, D16_UNORM);
        widths(b, color, "08996", "02850", "00886", "04533");
        heights(b, color, "08997", "02851", "00888", "04534");
        layerCounts(b, color, "00889", "00890");
        layersOfViews(b, color, "04535", "04536");
        shape(b, color, "04113", "00883");
        use(b, color, "00877", "00884");
        b.add("00885", color, s -> area(s, 0, 0, 0, 1));
        b.add("00887", color, s -> area(s, 0, 0, 1, 0));
        b.add("02531", render(layered(color, 2), r -> r.withViewMask(1)), s -> render(s, r -> r.withLayerCount(2)));
        b.add("02633", depth, s -> s.usage(Usage.SAMPLED));
        b.add("02634", resolving(Op.RENDER_PASS, D16_UNORM).at(1), s -> s.usage(Usage.SAMPLED));
        b.add(
                "00891",
                depth,
                s -> s.type(ImageType.TYPE_3D)
                        .flags(ImageFlag.ARRAY_2D_COMPATIBLE)
                        .viewType(ViewType.TYPE_2D));
    }

    static Specimen imageless(Specimen s) {
        return render(s.both(side -> side.listing(side.image().format())), r -> r.withImageless(true));
    }

    private static void imageless(Book b) {
        Specimen color = imageless(pass(Op.RENDER_PASS, R8G8B8A8_UNORM));
        b.needs("03189", color, Feature.IMAGELESS_FRAMEBUFFER);
        b.add("04541", color, s -> area(s, 1, 0, 1, 1));
        b.add("04542", color, s -> area(s, 0, 1, 1, 1));
        layersOfViews(b, color, "04546", "03198");
        shape(b, color, "04114", "03218");
        use(b, color, "03201", "03219");
        b.add("03202", imageless(pass(Op.RENDER_PASS, D16_UNORM)), s -> s.usage(Usage.SAMPLED));
        b.add("03203", imageless(resolving(Op.RENDER_PASS, D16_UNORM)).at(1), s -> s.usage(Usage.SAMPLED));
        b.add("03205", color, s -> s.listing());
    }

    private static void widths(Book b, Specimen pass, String empty, String negative, String limit, String view) {
        b.add(empty, pass, s -> area(s, 1, 0, 0, 1));
        b.add(negative, pass, s -> area(s, -1, 0, 2, 1));
        b.add(limit, area(pass.extent(4096, 1, 1), 4095, 0, 1, 1), s -> area(s, 4096, 0, 1, 1));
        b.add(view, pass, s -> area(s, 1, 0, 1, 1));
    }

    private static void heights(Book b, Specimen pass, String empty, String negative, String limit, String view) {
        b.add(empty, pass, s -> area(s, 0, 1, 1, 0));
        b.add(negative, pass, s -> area(s, 0, -1, 1, 2));
        b.add(limit, area(pass.extent(1, 4096, 1), 0, 4095, 1, 1), s -> area(s, 0, 4096, 1, 1));
        b.add(view, pass, s -> area(s, 0, 1, 1, 1));
    }

    private static void layerCounts(Book b, Specimen pass, String zero, String limit) {
        b.add(zero, pass, s -> render(s, r -> r.withLayerCount(0)));
        b.add(
                limit,
                render(layered(pass, 257), r -> r.withLayerCount(256)),
                s -> render(s, r -> r.withLayerCount(257)));
    }

    private static void layersOfViews(Book b, Specimen pass, String count, String mask) {
        b.add(count, pass, s -> render(s, r -> r.withLayerCount(2)));
        b.add(mask, render(pass, r -> r.withViewMask(1)), s -> render(s, r -> r.withViewMask(2)));
    }

    private static void shape(Book b, Specimen pass, String not3d, String oneMip) {
        b.add(not3d, pass, s -> s.type(ImageType.TYPE_3D));
        b.add(oneMip, pass.mipped(2), s -> s.mipRange(0, 2));
    }

    private static void use(Book b, Specimen pass, String usage, String swizzle) {
        b.add(usage, pass, s -> s.usage(Usage.SAMPLED));
        b.add(swizzle, pass, Specimen::swizzled);
    }

    private static void dynamic(Book b) {
        Op op = Op.DYNAMIC_RENDERING;
        Specimen color = pass(op, R8G8B8A8_UNORM);
        Specimen colors = resolving(op, R8G8B8A8_UNORM);
        b.needs("06446", color, Feature.DYNAMIC_RENDERING);
        widths(b, color, "08994", "06077", "07815", "06079");
        heights(b, color, "08995", "06078", "07816", "06080");
        layerCounts(b, color, "06069", "07817");
        multiview(b, color, "06127", "06128");
        shape(b, color, "12470", "12486");
        shape(b, colors.at(1), "12471", "12487");
        resolves(b, colors, "06861", "06864");
        b.add("06865", colors.at(1), s -> s.format(R8G8B8A8_SRGB));
        use(b, color, "06087", "09479");
        use(b, colors.at(1), "09476", "09480");
        layersOfViews(b, color, "10859", "12403");
        use(b, pass(op, D16_UNORM), "06088", "09481");
        use(b, resolving(op, D16_UNORM).at(1), "09477", "09482");
        layersOfViews(b, pass(op, D16_UNORM), "10860", "12404");
        use(b, pass(op, S8_UINT), "06089", "09483");
        use(b, resolving(op, S8_UINT).at(1), "09478", "09484");
        layersOfViews(b, pass(op, S8_UINT), "10861", "12405");
    }
}
