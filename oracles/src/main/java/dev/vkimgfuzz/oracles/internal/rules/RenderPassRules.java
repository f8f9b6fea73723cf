package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.AREA;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.LAYER_COUNT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.RESOLVE_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.VIEW_MASK;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.end;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.function.Function;
import java.util.function.Predicate;

/** Creating a render pass and its framebuffer, and beginning it. Only a depth/stencil resolve takes the second form. */
final class RenderPassRules {
    private RenderPassRules() {}

    static void define(RuleSet<StepFacts> steps) {
        RuleSet<Pass> any = steps.about(Pass::new);
        Predicate<Pass> callable = p -> !isSecondForm(p) || p.has(Extension.DEPTH_STENCIL_RESOLVE);
        any.doubt("without VK_KHR_depth_stencil_resolve the device cannot resolve depth or stencil", callable.negate());
        RuleSet<Pass> r = any.where(callable);
        PassRules.doubts(r);
        firstForm(r.where(p -> !isSecondForm(p)));
        secondForm(r.where(RenderPassRules::isSecondForm));
        PassRules.area(
                r,
                X,
                "VUID-VkRenderPassBeginInfo-None-08996",
                "VUID-VkRenderPassBeginInfo-pNext-02850",
                "VUID-VkFramebufferCreateInfo-width-00886");
        PassRules.area(
                r,
                Y,
                "VUID-VkRenderPassBeginInfo-None-08997",
                "VUID-VkRenderPassBeginInfo-pNext-02851",
                "VUID-VkFramebufferCreateInfo-height-00888");
        notEmpty(r, X, "VUID-VkFramebufferCreateInfo-width-00885");
        notEmpty(r, Y, "VUID-VkFramebufferCreateInfo-height-00887");
        PassRules.layerCount(
                r, "VUID-VkFramebufferCreateInfo-layers-00889", p -> true, "VUID-VkFramebufferCreateInfo-layers-00890");
        r.rule("VUID-VkFramebufferCreateInfo-renderPass-02531", "a framebuffer for multiview has one layer")
                .when(p -> p.render.viewMask() != 0)
                .require(p -> p.render.layerCount() == 1)
                .otherwise(LAYER_COUNT, VIEW_MASK);
        attachment(r, "view", p -> p.target, "VUID-VkFramebufferCreateInfo-pAttachments-02633");
        attachment(
                r.where(Pass::resolves),
                "resolveView",
                Pass::resolve,
                "VUID-VkFramebufferCreateInfo-pAttachments-02634");
    }

    private static boolean isSecondForm(Pass p) {
        return p.isDepthStencil() && p.resolves();
    }

    private static void firstForm(RuleSet<Pass> r) {
        PassRules.multiview(
                r,
                "VUID-VkRenderPassMultiviewCreateInfo-multiview-06555",
                "VUID-VkRenderPassMultiviewCreateInfo-pViewMasks-06697");
        renderable(
                r.where(p -> !p.isDepthStencil()),
                "VUID-VkSubpassDescription-pColorAttachments-02648",
                false,
                FormatFeature.COLOR_ATTACHMENT);
        renderable(
                r.where(Pass::isDepthStencil),
                "VUID-VkSubpassDescription-pDepthStencilAttachment-02650",
                false,
                FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        RuleSet<Pass> resolving = r.where(Pass::resolves);
        renderable(
                resolving, "VUID-VkSubpassDescription-pResolveAttachments-02649", true, FormatFeature.COLOR_ATTACHMENT);
        PassRules.resolveSamples(
                resolving,
                "VUID-VkSubpassDescription-pResolveAttachments-00848",
                "VUID-VkSubpassDescription-pResolveAttachments-00849");
        PassRules.resolveFormat(resolving, "VUID-VkSubpassDescription-pResolveAttachments-00850");
    }

    /** Both aspects are resolved to sample zero, which every device supports, so no resolve property matters. */
    private static void secondForm(RuleSet<Pass> r) {
        PassRules.multiview(
                r, "VUID-VkSubpassDescription2-multiview-06558", "VUID-VkSubpassDescription2-viewMask-06706");
        renderable(
                r,
                "VUID-VkSubpassDescription2-pDepthStencilAttachment-02900",
                false,
                FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        renderable(
                r,
                "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-02651",
                true,
                FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        PassRules.resolveSamples(
                r,
                "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03179",
                "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03180");
        keeps(r, "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03181", Aspect.DEPTH);
        keeps(r, "VUID-VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-03182", Aspect.STENCIL);
    }

    private static void renderable(RuleSet<Pass> r, String vuid, boolean resolve, FormatFeature feature) {
        r.rule(vuid, "the attachment's format has the feature " + feature + " under some tiling")
                .require(p ->
                        feature.in(Formats.potentialFeatures(p.device, resolve ? p.resolve().format : p.target.format)))
                .otherwise(resolve ? RESOLVE_FORMAT : FORMAT);
    }

    private static void keeps(RuleSet<Pass> r, String vuid, Aspect aspect) {
        r.rule(vuid, "the " + aspect.label() + " of a resolve attachment is like that of what is resolved")
                .when(p -> p.resolve().format.aspectMask().has(aspect))
                .require(p -> p.resolve().format.aspectFormat(aspect) == p.target.format.aspectFormat(aspect))
                .otherwise(RESOLVE_FORMAT, FORMAT);
    }

    private static void notEmpty(RuleSet<Pass> r, Axis axis, String vuid) {
        r.rule(vuid, "the framebuffer, which ends where the render area does, has a " + axis.length)
                .require(p -> end(p.render, axis) > 0)
                .otherwise(AREA);
    }

    private static void attachment(RuleSet<Pass> passes, String path, Function<Pass, ViewUse> use, String depthUsage) {
        ViewUse.usage(
                passes.where(p -> !p.isDepthStencil()).about(use),
                "VUID-VkFramebufferCreateInfo-pAttachments-00877",
                path,
                Usage.COLOR_ATTACHMENT);
        ViewUse.usage(passes.where(Pass::isDepthStencil).about(use), depthUsage, path, Usage.DEPTH_STENCIL_ATTACHMENT);
        RuleSet<ViewUse> r = passes.about(use);
        ViewUse.unswizzled(r, "VUID-VkFramebufferCreateInfo-pAttachments-00884", path);
        PassRules.shape(
                r, path, "VUID-VkFramebufferCreateInfo-flags-04113", "VUID-VkFramebufferCreateInfo-pAttachments-00883");
        PassRules.covers(r, path, X, "VUID-VkFramebufferCreateInfo-flags-04533");
        PassRules.covers(r, path, Y, "VUID-VkFramebufferCreateInfo-flags-04534");
        PassRules.hasLayers(r, path, "VUID-VkFramebufferCreateInfo-flags-04535");
        PassRules.hasViews(r, path, "VUID-VkFramebufferCreateInfo-renderPass-04536");
        r.rule(
                        "VUID-VkFramebufferCreateInfo-pAttachments-00891",
                        "slices of a 3D image are no depth/stencil attachment")
                .when(u -> u.view.viewsSlicesOf(u.image))
                .require(u -> !u.format.isDepthOrStencil())
                .otherwise(Field.through(path, "format", u -> u.format));
    }
}
