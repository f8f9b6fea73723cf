package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.DEPTH_MODE;
import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.RESOLVE_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.PassTarget.STENCIL_MODE;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Creating a render pass object, and reading its input attachment. Only a depth/stencil resolve takes the second form. */
final class RenderPassRules {
    private static final String RESOLVE = "VUID-VkSubpassDescriptionDepthStencilResolve-";

    private RenderPassRules() {}

    /** The VUIDs that both forms of a subpass description have: what they begin with, and their ends. */
    private record Form(
            String owner,
            String colorCount,
            String color,
            String depthStencil,
            String input,
            String resolve,
            String manySamples,
            String oneSample,
            String sameFormat) {}

    static void define(RuleSet<StepFacts> steps) {
        RuleSet<Pass> any = steps.about(Pass::new);
        Predicate<Pass> callable = p -> !isSecondForm(p) || p.has(Extension.DEPTH_STENCIL_RESOLVE);
        any.doubt("without VK_KHR_depth_stencil_resolve the device cannot resolve depth or stencil", callable.negate());
        RuleSet<Pass> r = any.where(callable);
        PassRules.doubts(r);
        firstForm(r.where(p -> !isSecondForm(p)));
        secondForm(r.where(RenderPassRules::isSecondForm));
        FramebufferRules.define(r);
        AttachmentClearRules.define(r, Op.RENDER_PASS);
        inputDescriptor(r.where(p -> p.draws() && !p.inputs.isEmpty()));
    }

    private static boolean isSecondForm(Pass p) {
        return !p.depthStencils.isEmpty() && p.depthStencils.get(0).hasResolveView();
    }

    private static void firstForm(RuleSet<Pass> r) {
        String owner = "VUID-VkSubpassDescription-";
        PassRules.multiview(
                r,
                "VUID-VkRenderPassMultiviewCreateInfo-multiview-06555",
                "VUID-VkRenderPassMultiviewCreateInfo-pViewMasks-06697");
        PassRules.sameSamples(r, owner + "pColorAttachments-09430", owner + "pDepthStencilAttachment-01418");
        subpass(
                r,
                new Form(
                        owner,
                        "colorAttachmentCount-00845",
                        "pColorAttachments-02648",
                        "pDepthStencilAttachment-02650",
                        "pInputAttachments-02647",
                        "pResolveAttachments-02649",
                        "pResolveAttachments-00848",
                        "pResolveAttachments-00849",
                        "pResolveAttachments-00850"));
    }

    private static void secondForm(RuleSet<Pass> r) {
        String owner = "VUID-VkSubpassDescription2-";
        PassRules.multiview(r, owner + "multiview-06558", owner + "viewMask-06706");
        PassRules.sameSamplesUnlessMixed(
                r,
                owner + "multisampledRenderToSingleSampled-06869",
                owner + "multisampledRenderToSingleSampled-06872");
        subpass(
                r,
                new Form(
                        owner,
                        "colorAttachmentCount-03063",
                        "pColorAttachments-02898",
                        "pDepthStencilAttachment-02900",
                        "pInputAttachments-02897",
                        "pResolveAttachments-09343",
                        "externalFormatResolve-09338",
                        "pResolveAttachments-03067",
                        "externalFormatResolve-09339"));
        depthStencilResolve(r.aboutEach(p -> p.depthStencils).where(PassTarget::hasResolveView));
    }

    private static void subpass(RuleSet<Pass> r, Form form) {
        PassRules.colorCount(r, form.owner + form.colorCount);
        RuleSet<PassTarget> colors = r.aboutEach(p -> p.colors);
        renderable(colors.about(t -> t.view), form.owner + form.color, "view", FormatFeature.COLOR_ATTACHMENT);
        renderable(
                r.aboutEach(p -> p.depthStencils).about(t -> t.view),
                form.owner + form.depthStencil,
                "view",
                FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        renderable(
                r.aboutEach(p -> p.inputs),
                form.owner + form.input,
                "inputView",
                FormatFeature.COLOR_ATTACHMENT,
                FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        RuleSet<PassTarget> resolved = colors.where(PassTarget::hasResolveView);
        renderable(
                resolved.about(PassTarget::resolve),
                form.owner + form.resolve,
                "resolveView",
                FormatFeature.COLOR_ATTACHMENT);
        PassRules.resolveSamples(resolved, form.owner + form.manySamples, form.owner + form.oneSample);
        PassRules.resolveFormat(resolved, form.owner + form.sameFormat);
    }

    private static void depthStencilResolve(RuleSet<PassTarget> r) {
        String target = RESOLVE + "pDepthStencilResolveAttachment-";
        renderable(
                r.about(PassTarget::resolve), target + "02651", "resolveView", FormatFeature.DEPTH_STENCIL_ATTACHMENT);
        PassRules.resolveSamples(r, target + "03179", target + "03180");
        RuleSet<PassTarget> depth = r.where(t -> t.resolve().format.hasDepth());
        RuleSet<PassTarget> stencil = r.where(t -> t.resolve().format.hasStencil());
        keeps(depth, target + "03181", Aspect.DEPTH);
        keeps(stencil, target + "03182", Aspect.STENCIL);
        r.rule(target + "03178", "depth or stencil has a resolve mode")
                .require(t -> t.resolves(Aspect.DEPTH) || t.resolves(Aspect.STENCIL))
                .otherwise(DEPTH_MODE, STENCIL_MODE);
        r.doubt(
                "03178 does not say whether the mode of an aspect that the format lacks counts",
                t -> (t.resolves(Aspect.DEPTH) || t.resolves(Aspect.STENCIL))
                        && t.resolve().format.aspects().stream().noneMatch(t::resolves));
        PassRules.supportedMode(depth, RESOLVE + "depthResolveMode-03183", Aspect.DEPTH);
        PassRules.supportedMode(stencil, RESOLVE + "stencilResolveMode-03184", Aspect.STENCIL);
        RuleSet<PassTarget> apart = depth.where(t -> t.resolve().format.hasStencil()
                && t.mode(Aspect.DEPTH) != t.mode(Aspect.STENCIL)
                && t.limit(Limit.INDEPENDENT_RESOLVE) == 0);
        apart.rule(target + "03185", "different modes for depth and stencil need independentResolveNone at least")
                .require(t -> t.limit(Limit.INDEPENDENT_RESOLVE_NONE) != 0)
                .otherwise(DEPTH_MODE, STENCIL_MODE);
        apart.rule(target + "03186", "with independentResolveNone alone, one of two different modes is NONE")
                .when(t -> t.limit(Limit.INDEPENDENT_RESOLVE_NONE) != 0)
                .require(t -> !t.resolves(Aspect.DEPTH) || !t.resolves(Aspect.STENCIL))
                .otherwise(DEPTH_MODE, STENCIL_MODE);
    }

    private static void renderable(RuleSet<ViewUse> r, String vuid, String path, FormatFeature... any) {
        String names = Stream.of(any).map(String::valueOf).collect(Collectors.joining(" or "));
        long wanted = Stream.of(any).mapToLong(FormatFeature::bit).sum();
        r.rule(vuid, "the attachment's format has the feature " + names + " under some tiling")
                .require(u -> (Formats.potentialFeatures(u.device, u.format) & wanted) != 0)
                .otherwise(Field.through(path, "format", u -> u.format));
    }

    private static void keeps(RuleSet<PassTarget> r, String vuid, Aspect aspect) {
        r.rule(vuid, "the " + aspect.label() + " of a resolve attachment is like that of what is resolved")
                .require(t -> t.resolve().format.aspectFormat(aspect) == t.view.format.aspectFormat(aspect))
                .otherwise(RESOLVE_FORMAT, FORMAT);
    }

    /** A view with both depth and stencil breaks a rule, whatever it is copied to. */
    private static boolean canCopy(ViewUse input, ViewUse color) {
        return input.view.aspects().size() != 1
                || Attachments.canCopy(Aspects.formatOf(input.format, input.view.aspects()), color.format);
    }

    private static void inputDescriptor(RuleSet<Pass> passes) {
        passes.doubt(
                "the draw copies an input attachment only to a colour attachment of the same type in a shader",
                p -> p.colors.isEmpty() || !canCopy(p.inputs.get(0), p.colors.get(0).view));
        RuleSet<ViewUse> r = passes.aboutEach(p -> p.inputs);
        Field<ViewUse> type = Field.through("inputView", "viewType", u -> u.view.viewType());
        r.doubt(
                "a shader reads an input attachment only as a 2D view or an array of them",
                u -> !u.view.viewType().isFlat());
        ViewUse.usage(r, "VUID-VkWriteDescriptorSet-descriptorType-00338", "inputView", Usage.INPUT_ATTACHMENT);
        ViewUse.unswizzled(r, "VUID-VkWriteDescriptorSet-descriptorType-00336", "inputView");
        r.rule("VUID-VkDescriptorImageInfo-imageView-01976", "a descriptor sees depth or stencil, not both")
                .when(u -> u.image.format().isDepthOrStencil())
                .require(u -> u.view.aspects().only(Aspects.DEPTH_STENCIL).size() == 1)
                .otherwise(Field.through("inputView", "aspectMask", u -> u.view.aspects()));
        RuleSet<ViewUse> slices = r.where(u -> u.view.viewsSlicesOf(u.image));
        slices.rule("VUID-VkDescriptorImageInfo-imageView-06712", "a descriptor does not see a 3D image as a 2D array")
                .require(u -> !u.view.viewType().isArray())
                .otherwise(type);
        RuleSet<ViewUse> slice = slices.where(u -> !u.view.viewType().isArray());
        slice.rule("VUID-VkDescriptorImageInfo-imageView-07795", "an input attachment does not see a 3D image as 2D")
                .otherwise(type);
        slice.rule(
                        "VUID-VkDescriptorImageInfo-imageView-07796",
                        "a 3D image that a descriptor sees as 2D is 2D-view-compatible")
                .require(u -> u.image.has(ImageFlag.VIEW_2D_COMPATIBLE))
                .otherwise(Field.through("inputView", "image's flags", u -> u.image.flags()));
    }
}
