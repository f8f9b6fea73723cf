package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Limit;

/** vkCmdBeginRendering. A depth/stencil view is the attachment for each aspect that its format has. */
final class DynamicRenderingRules {
    private DynamicRenderingRules() {}

    /** The ends of the VUIDs that VkRenderingInfo has once each for colour, depth and stencil. */
    private record Slot(
            Usage usage,
            String used,
            String resolveUsed,
            String unswizzled,
            String resolveUnswizzled,
            String layers,
            String views) {}

    static void define(RuleSet<StepFacts> steps) {
        RuleSet<Pass> r = steps.about(Pass::new);
        PassRules.doubts(r);
        r.rule("VUID-vkCmdBeginRendering-dynamicRendering-06446", "dynamic rendering needs dynamicRendering")
                .needs(Feature.DYNAMIC_RENDERING)
                .otherwise(Field.of("op", p -> p.render.op().command()));
        PassRules.area(r, X, info("None-08994"), info("pNext-06077"), info("pNext-07815"));
        PassRules.area(r, Y, info("None-08995"), info("pNext-06078"), info("pNext-07816"));
        PassRules.layerCount(r, info("viewMask-06069"), p -> p.render.viewMask() == 0, info("layerCount-07817"));
        PassRules.multiview(r, info("multiview-06127"), info("viewMask-06128"));
        PassRules.colorCount(r, info("colorAttachmentCount-06106"));
        PassRules.sameSamplesUnlessMixed(r, info("imageView-09429"), info("multisampledRenderToSingleSampled-06857"));
        AttachmentClearRules.define(r, Op.DYNAMIC_RENDERING);
        r.doubt("the oracle does not model input attachments in dynamic rendering", p -> !p.inputs.isEmpty());
        attachments(r.aboutEach(p -> p.targets));
    }

    private static void attachments(RuleSet<PassTarget> r) {
        RuleSet<ViewUse> target = r.about(t -> t.view);
        PassRules.covers(target, "view", X, info("pNext-06079"));
        PassRules.covers(target, "view", Y, info("pNext-06080"));
        PassRules.shape(
                target,
                "view",
                "VUID-VkRenderingAttachmentInfo-imageView-12470",
                "VUID-VkRenderingAttachmentInfo-imageView-12486");
        resolve(r.where(
                t -> t.hasResolveView() && t.view.format.aspects().stream().anyMatch(t::resolves)));
        modes(r.where(t -> t.isDepthStencil() && t.hasResolveView()));
        slot(
                r.where(t -> !t.isDepthStencil()),
                Aspect.COLOR,
                new Slot(
                        Usage.COLOR_ATTACHMENT,
                        "colorAttachmentCount-06087",
                        "colorAttachmentCount-09476",
                        "colorAttachmentCount-09479",
                        "colorAttachmentCount-09480",
                        "viewMask-10859",
                        "viewMask-12403"));
        slot(
                r.where(t -> t.view.format.hasDepth()),
                Aspect.DEPTH,
                new Slot(
                        Usage.DEPTH_STENCIL_ATTACHMENT,
                        "pDepthAttachment-06088",
                        "pDepthAttachment-09477",
                        "pDepthAttachment-09481",
                        "pDepthAttachment-09482",
                        "viewMask-10860",
                        "viewMask-12404"));
        slot(
                r.where(t -> t.view.format.hasStencil()),
                Aspect.STENCIL,
                new Slot(
                        Usage.DEPTH_STENCIL_ATTACHMENT,
                        "pStencilAttachment-06089",
                        "pStencilAttachment-09478",
                        "pStencilAttachment-09483",
                        "pStencilAttachment-09484",
                        "viewMask-10861",
                        "viewMask-12405"));
        r.doubt(
                "only framebuffers have a rule against slices of a 3D image as a depth/stencil attachment",
                t -> t.isDepthStencil()
                        && (t.view.image.is3d()
                                || (t.hasResolveView() && t.resolve().image.is3d())));
    }

    private static void modes(RuleSet<PassTarget> r) {
        RuleSet<PassTarget> depth = r.where(t -> t.view.format.hasDepth());
        PassRules.supportedMode(depth, info("pDepthAttachment-06102"), Aspect.DEPTH);
        PassRules.supportedMode(
                r.where(t -> t.view.format.hasStencil()), info("pStencilAttachment-06103"), Aspect.STENCIL);
        RuleSet<PassTarget> apart =
                depth.where(t -> t.view.format.hasStencil() && t.mode(Aspect.DEPTH) != t.mode(Aspect.STENCIL));
        apart.rule(info("pDepthAttachment-06104"), "different modes for depth and stencil need independentResolveNone")
                .require(t -> t.limit(Limit.INDEPENDENT_RESOLVE_NONE) != 0)
                .otherwise(PassTarget.DEPTH_MODE, PassTarget.STENCIL_MODE);
        apart.rule(info("pDepthAttachment-06105"), "different modes, of which neither is NONE, need independentResolve")
                .when(t -> t.resolves(Aspect.DEPTH) && t.resolves(Aspect.STENCIL))
                .require(t -> t.limit(Limit.INDEPENDENT_RESOLVE) != 0)
                .otherwise(PassTarget.DEPTH_MODE, PassTarget.STENCIL_MODE);
    }

    private static void resolve(RuleSet<PassTarget> r) {
        PassRules.resolveSamples(
                r, "VUID-VkRenderingAttachmentInfo-imageView-06861", "VUID-VkRenderingAttachmentInfo-imageView-06864");
        PassRules.resolveFormat(r, "VUID-VkRenderingAttachmentInfo-imageView-06865");
        RuleSet<ViewUse> view = r.about(PassTarget::resolve);
        PassRules.shape(
                view,
                "resolveView",
                "VUID-VkRenderingAttachmentInfo-resolveImageView-12471",
                "VUID-VkRenderingAttachmentInfo-resolveImageView-12487");
        view.doubt(
                "no rule keeps the render area within the resolve view",
                u -> !PassRules.covers(u, X) || !PassRules.covers(u, Y));
    }

    private static void slot(RuleSet<PassTarget> r, Aspect aspect, Slot slot) {
        attachment(r.about(t -> t.view), "view", slot, slot.used(), slot.unswizzled());
        attachment(
                r.where(t -> t.resolves(aspect)).about(PassTarget::resolve),
                "resolveView",
                slot,
                slot.resolveUsed(),
                slot.resolveUnswizzled());
    }

    private static void attachment(RuleSet<ViewUse> r, String path, Slot slot, String used, String unswizzled) {
        ViewUse.usage(r, info(used), path, slot.usage());
        ViewUse.unswizzled(r, info(unswizzled), path);
        PassRules.hasLayers(r.where(u -> PassRules.render(u).viewMask() == 0), path, info(slot.layers()));
        PassRules.hasViews(r, path, info(slot.views()));
    }

    private static String info(String end) {
        return "VUID-VkRenderingInfo-" + end;
    }
}
