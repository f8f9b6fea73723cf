package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.Pass.AREA;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.LAYER_COUNT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.RESOLVE_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.VIEW_MASK;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.end;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.length;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.start;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.views;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.function.Predicate;

/** The demands that render passes and dynamic rendering share, each under VUIDs of its own. */
final class PassRules {
    private PassRules() {}

    static void doubts(RuleSet<Pass> r) {
        r.doubt(
                "a vertex shader selects layers only with VK_EXT_shader_viewport_index_layer, and never under multiview",
                p -> p.render.draw() == Draw.EVERY_LAYER
                        && (p.render.viewMask() != 0 || !p.has(Extension.SHADER_VIEWPORT_INDEX_LAYER)));
        r.doubt(
                "64-bit texels need shader features that the profile does not hold",
                p -> Formats.has64BitComponents(p.target.format));
        r.doubt(
                "the oracle does not model rendering to a subsampled or Y'CbCr view",
                p -> isUnmodelled(p.target) || (p.resolves() && isUnmodelled(p.resolve())));
    }

    private static boolean isUnmodelled(ViewUse u) {
        return u.image.has(ImageFlag.SUBSAMPLED)
                || u.view.ycbcrConversion().isPresent()
                || u.device.needsYcbcrConversion(u.format);
    }

    static void area(RuleSet<Pass> r, Axis axis, String notEmpty, String notNegative, String withinLimit) {
        Limit limit = axis == Axis.X ? Limit.MAX_FRAMEBUFFER_WIDTH : Limit.MAX_FRAMEBUFFER_HEIGHT;
        r.rule(notEmpty, "the render area's " + axis.length + " is at least 1")
                .require(p -> length(p.render, axis) > 0)
                .otherwise(AREA);
        r.rule(notNegative, "the render area's " + axis.coordinate + " is not negative")
                .require(p -> start(p.render, axis) >= 0)
                .otherwise(AREA);
        r.rule(withinLimit, "the render area ends within " + limit.label())
                .require(p -> end(p.render, axis) <= p.limit(limit))
                .otherwise(AREA, Field.limit(limit));
    }

    static void layerCount(RuleSet<Pass> r, String notZero, Predicate<Pass> counts, String withinLimit) {
        r.rule(notZero, "a pass has at least one layer")
                .when(counts)
                .require(p -> p.render.layerCount() > 0)
                .otherwise(LAYER_COUNT);
        r.rule(withinLimit, "the layers are within maxFramebufferLayers")
                .require(p -> p.render.layerCount() <= p.limit(Limit.MAX_FRAMEBUFFER_LAYERS))
                .otherwise(LAYER_COUNT, Field.limit(Limit.MAX_FRAMEBUFFER_LAYERS));
    }

    static void multiview(RuleSet<Pass> any, String feature, String withinLimit) {
        RuleSet<Pass> r = any.where(p -> p.render.viewMask() != 0);
        r.rule(feature, "a view mask needs multiview").needs(Feature.MULTIVIEW).otherwise(VIEW_MASK);
        r.rule(withinLimit, "the views are within maxMultiviewViewCount")
                .require(p -> views(p.render) <= p.limit(Limit.MAX_MULTIVIEW_VIEW_COUNT))
                .otherwise(VIEW_MASK, Field.limit(Limit.MAX_MULTIVIEW_VIEW_COUNT));
    }

    static void resolveSamples(RuleSet<Pass> r, String many, String one) {
        r.rule(many, "what is resolved is multisampled")
                .require(p -> p.target.image.isMultisampled())
                .otherwise(Field.through("view", "samples", p -> p.target.image.samples()));
        r.rule(one, "a resolve attachment has one sample")
                .require(p -> !p.resolve().image.isMultisampled())
                .otherwise(Field.through(
                        "resolveView", "samples", p -> p.resolve().image.samples()));
    }

    static void resolveFormat(RuleSet<Pass> r, String vuid) {
        r.rule(vuid, "a resolve keeps the format")
                .require(p -> p.resolve().format == p.target.format)
                .otherwise(RESOLVE_FORMAT, FORMAT);
    }

    static void shape(RuleSet<ViewUse> r, String path, String not3d, String oneMip) {
        r.rule(not3d, "an attachment is not a 3D view")
                .require(u -> !u.facts.is(ViewType.TYPE_3D))
                .otherwise(Field.through(path, "viewType", u -> u.view.viewType()));
        r.rule(oneMip, "an attachment has one mip")
                .require(u -> u.facts.levels == 1)
                .otherwise(Field.through(path, "levelCount", u -> u.facts.levels));
    }

    static void covers(RuleSet<ViewUse> r, String path, Axis axis, String vuid) {
        r.rule(vuid, "the render area ends within the attachment's " + axis.length)
                .require(u -> covers(u, axis))
                .otherwise(
                        Field.of("renderArea", u -> render(u).renderArea()),
                        Field.through(path, "extent", ViewUse::size));
    }

    static boolean covers(ViewUse u, Axis axis) {
        return end(render(u), axis) <= axis.of(u.size());
    }

    static void hasLayers(RuleSet<ViewUse> r, String path, String vuid) {
        r.rule(vuid, "an attachment has every layer of the pass")
                .require(u -> render(u).layerCount() <= u.facts.layers)
                .otherwise(
                        Field.of("layerCount", u -> render(u).layerCount()),
                        Field.through(path, "layerCount", u -> u.facts.layers));
    }

    static void hasViews(RuleSet<ViewUse> r, String path, String vuid) {
        r.rule(vuid, "an attachment has a layer for the highest view")
                .when(u -> render(u).viewMask() != 0)
                .require(u -> views(render(u)) <= u.facts.layers)
                .otherwise(
                        Field.of("viewMask", u -> render(u).viewMask()),
                        Field.through(path, "layerCount", u -> u.facts.layers));
    }

    static Render render(ViewUse use) {
        return (Render) use.step;
    }
}
