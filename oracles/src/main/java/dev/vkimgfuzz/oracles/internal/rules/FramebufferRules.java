package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.regions.Axis.X;
import static dev.vkimgfuzz.oracles.internal.regions.Axis.Y;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.AREA;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.LAYER_COUNT;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.VIEW_MASK;
import static dev.vkimgfuzz.oracles.internal.rules.Pass.end;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Creating a framebuffer and giving it its views. An imageless one is described by exactly those views. */
final class FramebufferRules {
    private FramebufferRules() {}

    /** The ends of the VUIDs that ask for the usage of each kind of attachment. */
    private record Usages(String color, String depthStencil, String depthStencilResolve, String input) {}

    static void define(RuleSet<Pass> r) {
        PassRules.area(
                r,
                X,
                "VUID-VkRenderPassBeginInfo-None-08996",
                "VUID-VkRenderPassBeginInfo-pNext-02850",
                info("width-00886"));
        PassRules.area(
                r,
                Y,
                "VUID-VkRenderPassBeginInfo-None-08997",
                "VUID-VkRenderPassBeginInfo-pNext-02851",
                info("height-00888"));
        notEmpty(r, X, info("width-00885"));
        notEmpty(r, Y, info("height-00887"));
        PassRules.layerCount(r, info("layers-00889"), p -> true, info("layers-00890"));
        r.rule(info("renderPass-02531"), "a framebuffer for multiview has one layer")
                .when(p -> p.render.viewMask() != 0)
                .require(p -> p.render.layerCount() == 1)
                .otherwise(LAYER_COUNT, VIEW_MASK);
        attachments(
                r.where(p -> !p.render.imageless()),
                new Usages("pAttachments-00877", "pAttachments-02633", "pAttachments-02634", "pAttachments-00879"),
                FramebufferRules::heldView);
        RuleSet<Pass> imageless = r.where(p -> p.render.imageless());
        imageless.doubt(
                "without VK_KHR_imageless_framebuffer the device has no imageless framebuffers",
                p -> !p.has(Extension.IMAGELESS_FRAMEBUFFER));
        imageless
                .rule(info("flags-03189"), "an imageless framebuffer needs imagelessFramebuffer")
                .when(p -> p.has(Extension.IMAGELESS_FRAMEBUFFER))
                .needs(Feature.IMAGELESS_FRAMEBUFFER)
                .otherwise(Field.of("imageless", p -> true));
        attachments(
                imageless,
                new Usages("flags-03201", "flags-03202", "flags-03203", "flags-03204"),
                FramebufferRules::describedView);
    }

    private static void notEmpty(RuleSet<Pass> r, Axis axis, String vuid) {
        r.rule(vuid, "the framebuffer, which ends where the render area does, has a " + axis.length)
                .require(p -> end(p.render, axis) > 0)
                .otherwise(AREA);
    }

    private static void attachments(RuleSet<Pass> r, Usages usages, BiConsumer<RuleSet<ViewUse>, String> anyView) {
        RuleSet<PassTarget> targets = r.aboutEach(p -> p.targets);
        RuleSet<PassTarget> resolved = targets.where(PassTarget::hasResolveView);
        usage(targets, "view", t -> t.view, usages.color, usages.depthStencil);
        usage(resolved, "resolveView", PassTarget::resolve, usages.color, usages.depthStencilResolve);
        RuleSet<ViewUse> inputs = r.aboutEach(p -> p.inputs);
        ViewUse.usage(inputs, info(usages.input), "inputView", Usage.INPUT_ATTACHMENT);
        anyView.accept(targets.about(t -> t.view), "view");
        anyView.accept(resolved.about(PassTarget::resolve), "resolveView");
        anyView.accept(inputs, "inputView");
    }

    private static void usage(
            RuleSet<PassTarget> r, String path, Function<PassTarget, ViewUse> use, String color, String depthStencil) {
        ViewUse.usage(r.where(t -> !t.isDepthStencil()).about(use), info(color), path, Usage.COLOR_ATTACHMENT);
        ViewUse.usage(
                r.where(PassTarget::isDepthStencil).about(use),
                info(depthStencil),
                path,
                Usage.DEPTH_STENCIL_ATTACHMENT);
    }

    private static void heldView(RuleSet<ViewUse> r, String path) {
        ViewUse.unswizzled(r, info("pAttachments-00884"), path);
        PassRules.shape(r, path, info("flags-04113"), info("pAttachments-00883"));
        PassRules.covers(r, path, X, info("flags-04533"));
        PassRules.covers(r, path, Y, info("flags-04534"));
        PassRules.hasLayers(r, path, info("flags-04535"));
        PassRules.hasViews(r, path, info("renderPass-04536"));
        r.rule(info("pAttachments-00891"), "slices of a 3D image are no depth/stencil attachment")
                .when(u -> u.view.viewsSlicesOf(u.image))
                .require(u -> !u.format.isDepthOrStencil())
                .otherwise(Field.through(path, "format", u -> u.format));
    }

    private static void describedView(RuleSet<ViewUse> r, String path) {
        String begin = "VUID-VkRenderPassAttachmentBeginInfo-pAttachments-";
        ViewUse.unswizzled(r, begin + "03219", path);
        PassRules.shape(r, path, begin + "04114", begin + "03218");
        PassRules.covers(r, path, X, info("flags-04541"));
        PassRules.covers(r, path, Y, info("flags-04542"));
        PassRules.hasLayers(r.where(u -> PassRules.render(u).viewMask() == 0), path, info("renderPass-04546"));
        PassRules.hasViews(r, path, info("renderPass-03198"));
        r.rule(info("flags-03205"), "the image of an imageless framebuffer lists the format of its view")
                .require(u -> u.image.viewFormats().contains(u.format))
                .otherwise(Field.through(path, "image's viewFormats", u -> u.image.viewFormats()));
        r.doubt(
                "03213 does not say whether REMAINING layers are compared as a value or as a count",
                u -> u.facts.remainingLayers());
        r.doubt(
                "only framebuffers with views have a rule against slices of a 3D image as a depth/stencil attachment",
                u -> u.image.is3d() && u.format.isDepthOrStencil());
    }

    private static String info(String end) {
        return "VUID-VkFramebufferCreateInfo-" + end;
    }
}
