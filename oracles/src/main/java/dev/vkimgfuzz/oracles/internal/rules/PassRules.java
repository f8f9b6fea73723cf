package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.Pass.AREA;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.LAYER_COUNT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.VIEW_MASK;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.end;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.length;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.start;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.views;
import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.RESOLVE_FORMAT;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.function.Predicate;

/** The demands that render passes and dynamic rendering share, each under VUIDs of its own. */
final class PassRules {
    private static final int LEAST_COLOR_ATTACHMENTS = 4;

    private PassRules() {}

    static void doubts(RuleSet<Pass> r) {
        r.doubt(
                "a vertex shader selects layers only with VK_EXT_shader_viewport_index_layer, and never under multiview",
                p -> p.render.draw() == Draw.EVERY_LAYER
                        && (p.render.viewMask() != 0 || !p.has(Extension.SHADER_VIEWPORT_INDEX_LAYER)));
        r.doubt(
                "64-bit texels need shader features that the profile does not hold",
                p -> p.targets.stream().anyMatch(t -> Formats.has64BitComponents(t.view.format))
                        || p.inputs.stream().anyMatch(u -> Formats.has64BitComponents(u.format)));
        r.doubt(
                "the oracle does not model rendering to a subsampled or Y'CbCr view",
                p -> p.uses().anyMatch(PassRules::isUnmodelled));
        r.doubt("a pass has no room for a second depth/stencil attachment", p -> p.depthStencils.size() > 1);
        r.doubt("the oracle does not model attachments that share texels", PassRules::shareTexels);
        r.doubt(
                "a draw must keep within the render area, and the harness's needs a pixel there",
                p -> p.draws()
                        && p.render
                                .scissor()
                                .filter(scissor -> scissor.width() * scissor.height() == 0
                                        || !Attachments.contains(p.render.renderArea(), scissor))
                                .isPresent());
        RuleSet<PassTarget> older =
                r.where(p -> !p.has(Extension.LOAD_STORE_OP_NONE)).aboutEach(p -> p.targets);
        older.doubt(
                "without VK_EXT_load_store_op_none the device has no load operation NONE", t -> t.loadsBy(LoadOp.NONE));
        older.doubt(
                "without VK_EXT_load_store_op_none or dynamic rendering the device has no store operation NONE",
                t -> t.storesBy(StoreOp.NONE) && !t.has(Extension.DYNAMIC_RENDERING));
    }

    /** An input attachment needs another layout than the others, so it shares no image with them. */
    private static boolean shareTexels(Pass p) {
        // An attachment and its own resolve view break a rule on samples if they share an image.
        if (p.targets.size() + p.inputs.size() == 1) {
            return false;
        }
        List<ViewUse> uses = p.uses().toList();
        for (int i = 0; i < uses.size(); i++) {
            ViewFacts one = uses.get(i).facts;
            for (ViewUse other : uses.subList(0, i)) {
                if (one.view.image() == other.view.image()
                        && (Attachments.isInput(p.render, i) || meet(one, other.facts))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The slices of a mip are one subresource, all of which a pass may read and write back. */
    private static boolean meet(ViewFacts a, ViewFacts b) {
        return a.range.baseMipLevel() == b.range.baseMipLevel()
                && (a.image.is3d()
                        || (a.range.baseArrayLayer() < b.range.baseArrayLayer() + b.layers
                                && b.range.baseArrayLayer() < a.range.baseArrayLayer() + a.layers));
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

    static void colorCount(RuleSet<Pass> r, String vuid) {
        r.rule(vuid, "the colour attachments are within maxColorAttachments")
                .when(p -> p.colors.size() > 1)
                .require(p -> p.colors.size() <= LEAST_COLOR_ATTACHMENTS
                        || p.colors.size() <= p.limit(Limit.MAX_COLOR_ATTACHMENTS))
                .otherwise(
                        new Field<>("attachments", "their number", p -> p.colors.size()),
                        Field.limit(Limit.MAX_COLOR_ATTACHMENTS));
    }

    static void sameSamples(RuleSet<Pass> any, String ofColors, String ofAll) {
        RuleSet<Pass> r = any.where(p -> p.targets.size() > 1);
        Field<Pass> counts = new Field<>("attachments", "the set of their counts", p -> samples(p.targets));
        r.rule(ofColors, "all colour attachments have one sample count")
                .require(p -> samples(p.colors).size() <= 1)
                .otherwise(counts);
        r.rule(ofAll, "all colour and depth/stencil attachments have one sample count")
                .require(p -> samples(p.targets).size() == 1)
                .otherwise(counts);
    }

    /** For the forms in which multisampledRenderToSingleSampled lifts those rules. */
    static void sameSamplesUnlessMixed(RuleSet<Pass> r, String ofColors, String ofAll) {
        Predicate<Pass> lifted = p -> p.has(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
        sameSamples(r.where(lifted.negate()), ofColors, ofAll);
        r.doubt(
                "the oracle does not model attachments with different sample counts",
                lifted.and(p -> p.targets.size() > 1 && samples(p.targets).size() > 1));
    }

    private static List<Integer> samples(List<PassTarget> targets) {
        return targets.stream()
                .map(t -> t.view.image.samples().value())
                .distinct()
                .toList();
    }

    static void resolveSamples(RuleSet<PassTarget> r, String many, String one) {
        r.rule(many, "what is resolved is multisampled")
                .require(t -> t.view.image.isMultisampled())
                .otherwise(Field.through("view", "samples", t -> t.view.image.samples()));
        r.rule(one, "a resolve attachment has one sample")
                .require(t -> !t.resolve().image.isMultisampled())
                .otherwise(Field.through(
                        "resolveView", "samples", t -> t.resolve().image.samples()));
    }

    static void resolveFormat(RuleSet<PassTarget> r, String vuid) {
        r.rule(vuid, "a resolve keeps the format")
                .require(t -> t.resolve().format == t.view.format)
                .otherwise(RESOLVE_FORMAT, FORMAT);
    }

    /** Every device has sample zero, so a profile without the property still allows it. */
    static void supportedMode(RuleSet<PassTarget> r, String vuid, Aspect aspect) {
        boolean depth = aspect == Aspect.DEPTH;
        Limit modes = depth ? Limit.SUPPORTED_DEPTH_RESOLVE_MODES : Limit.SUPPORTED_STENCIL_RESOLVE_MODES;
        r.rule(vuid, "the resolve mode is among " + modes.label())
                .when(t -> t.resolves(aspect))
                .require(t -> t.mode(aspect) == ResolveMode.SAMPLE_ZERO
                        || (t.limit(modes) & t.mode(aspect).value()) != 0)
                .otherwise(depth ? PassTarget.DEPTH_MODE : PassTarget.STENCIL_MODE, Field.limit(modes));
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
