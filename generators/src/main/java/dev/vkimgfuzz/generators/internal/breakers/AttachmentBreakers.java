package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Attachment;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Breaks what a pass asks of its clears, its resolve modes, and its attachments among each other. */
final class AttachmentBreakers {
    private static final List<ResolveMode> MODES = List.of(ResolveMode.values());
    private static final List<Aspect> ASPECTS = List.of(Aspect.COLOR, Aspect.DEPTH, Aspect.STENCIL);

    /** Keeps a case within the images that it may have. */
    private static final int MOST_COLORS = 16;

    private AttachmentBreakers() {}

    static void clears(Table any) {
        Table t = any.with(Knob.ATTACHMENT_CLEARS);
        Target<AttachmentClear> clear =
                Target.step(Render.class).field(r -> r.clears().get(0), (r, first) -> r.withClears(List.of(first)));
        for (Table kind : List.of(t, t.whenFormat(Format::isDepthOrStencil))) {
            clear.add(
                    kind,
                    "a clear of other aspects",
                    (c, s) -> c.withAspectMask(Flags.of(s.dice.pick(ASPECTS)).with(s.dice.pick(ASPECTS))));
        }
        clear.add(t, "a clear of no aspect", (c, s) -> c.withAspectMask(Flags.none(Aspect.class)));
        clear.add(t, "a clear of no rectangle", (c, s) -> c.withRects(List.of()));
        clear.add(
                t,
                "a clear past the last attachment",
                (c, s) -> c.withColorAttachment(s.above(render(s).attachments().size())));
        Target<ClearRect> rect = clear.field(c -> c.rects().get(0), (c, first) -> c.withRects(List.of(first)));
        rect.add(t, "a clear of no layer", (r, s) -> r.withLayerCount(s.justBelow(1)));
        for (Table kind : List.of(t, t.with(Knob.MULTIVIEW))) {
            rect.add(
                    kind,
                    "a clear past the last layer",
                    (r, s) -> r.withBaseArrayLayer(s.above(render(s).layerCount() - r.layerCount())));
        }
        rect.field(ClearRect::rect, ClearRect::withRect)
                .add(t, "a clear that is empty or leaves the render area", (r, s) -> {
                    RenderArea area = render(s).renderArea();
                    return switch (s.dice.below(5)) {
                        case 0 -> r.withWidth(s.justBelow(1));
                        case 1 -> r.withHeight(s.justBelow(1));
                        case 2 -> r.withWidth(s.justAbove(area.x() + area.width() - r.x()));
                        case 3 -> r.withHeight(s.justAbove(area.y() + area.height() - r.y()));
                        default -> r.withX((int) s.justBelow(area.x()));
                    };
                });
    }

    /** {@code resolving} has passes that resolve depth or stencil. */
    static void modes(Table resolving) {
        for (Table kind :
                List.of(resolving, resolving.whenFormat(format -> format.hasDepth() && format.hasStencil()))) {
            kind.step(
                    "other resolve modes",
                    Render.class,
                    (r, s) -> r.withDepthResolveMode(s.dice.pick(MODES)).withStencilResolveMode(s.dice.pick(MODES)));
        }
    }

    /** Adds colour attachments to a pass, whose samples or number break a rule. */
    static void colors(Table t) {
        t.add("a colour attachment too many", (c, s) -> {
            long wanted = s.justAbove(s.limit(Limit.MAX_COLOR_ATTACHMENTS));
            Case more = c;
            for (long i = c.views().get(render(s).view()).format().isDepthOrStencil() ? 0 : 1;
                    i < Math.min(wanted, MOST_COLORS);
                    i++) {
                more = withColor(more, s, samples(s));
            }
            return more;
        });
        t.add("a colour attachment with other samples", AttachmentBreakers::mixed);
        t.without(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED, AttachmentBreakers::mixed);
    }

    private static Case mixed(Case subject, Site site) {
        SampleCount own = samples(site);
        return withColor(
                site.dice.oneIn(2) ? subject : withColor(subject, site, own),
                site,
                own == SampleCount.X1 ? SampleCount.X4 : SampleCount.X1);
    }

    private static Render render(Site site) {
        return (Render) site.step();
    }

    private static SampleCount samples(Site site) {
        return site.valid.imageOf(site.valid.views().get(render(site).view())).samples();
    }

    /** The case with one more attachment in the step of {@code site}, just large enough for the pass. */
    private static Case withColor(Case subject, Site site, SampleCount samples) {
        Render render = (Render) subject.steps().get(site.stepIndex);
        RenderArea area = render.renderArea();
        long layers = Attachments.layers(render);
        Format format = Format.R8G8B8A8_UNORM;
        Image image = Image.of(
                        ImageType.TYPE_2D,
                        format,
                        new Extent(area.x() + area.width(), area.y() + area.height(), 1),
                        Flags.of(Usage.COLOR_ATTACHMENT))
                .withArrayLayers(layers)
                .withSamples(samples);
        View view = View.of(
                subject.images().size(),
                ViewType.TYPE_2D_ARRAY,
                format,
                new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, layers));
        Attachment further = new Attachment(
                subject.views().size(), Optional.empty(), LoadOp.LOAD, ClearValue.DISTINCT, StoreOp.STORE);
        return subject.withImages(plus(subject.images(), image))
                .withViews(plus(subject.views(), view))
                .withStep(
                        site.stepIndex,
                        render.withAttachments(plus(render.attachments(), further))
                                .withImageless(false));
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
