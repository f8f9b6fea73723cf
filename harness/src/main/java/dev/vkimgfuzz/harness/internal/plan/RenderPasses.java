package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Ops;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Role;
import dev.vkimgfuzz.harness.internal.plan.PassSetup.Slot;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Describes render pass objects of one subpass. Only a depth/stencil resolve needs the {@code 2} form. */
final class RenderPasses {
    private RenderPasses() {}

    static Num of(Machine machine, PassSetup setup) {
        return machine.share("render_pass", setup, () -> creation(setup));
    }

    private static Struct creation(PassSetup setup) {
        List<Integer> colors = setup.positions(Role.COLOR);
        Optional<Integer> depthStencil =
                setup.positions(Role.DEPTH_STENCIL).stream().findFirst();
        boolean second = depthStencil.filter(setup::resolves).isPresent();
        Struct call = Struct.of(second ? "vkCreateRenderPass2" : "vkCreateRenderPass");
        Struct info = call.newFor("pCreateInfo").setEach("pAttachments", setup.slots(), RenderPasses::describe);
        Struct subpass = info.newFor("pSubpasses");
        IntFunction<Struct> reference = position -> subpass.newFor("pColorAttachments")
                .set("attachment", position)
                .set("layout", setup.slots().get(position).layout());
        subpass.setAll(
                "pColorAttachments", colors.stream().map(reference::apply).toList());
        if (colors.stream().anyMatch(setup::resolves)) {
            Struct unused = subpass.newFor("pResolveAttachments").set("attachment", "VK_ATTACHMENT_UNUSED");
            subpass.setAll(
                    "pResolveAttachments",
                    colors.stream()
                            .map(color -> setup.resolves(color) ? reference.apply(color + 1) : unused)
                            .toList());
        }
        depthStencil.ifPresent(position -> subpass.set("pDepthStencilAttachment", reference.apply(position)));
        for (int position : setup.positions(Role.INPUT)) {
            Struct input = reference.apply(position);
            Aspect aspect = setup.slots().get(position).aspect();
            subpass.set("pInputAttachments", second ? input.set("aspectMask", aspect) : input);
            if (!second && aspect != Aspect.COLOR) {
                info.chain(Struct.of("VkRenderPassInputAttachmentAspectCreateInfo")
                        .set(
                                "pAspectReferences",
                                Struct.of("VkInputAttachmentAspectReference").set("aspectMask", aspect)));
            }
        }
        Num views = Num.of(Uint32.of(setup.viewMask()));
        if (second) {
            int position = depthStencil.orElseThrow();
            subpass.set("viewMask", views)
                    .chain(Struct.of("VkSubpassDescriptionDepthStencilResolve")
                            .set("depthResolveMode", setup.depthMode())
                            .set("stencilResolveMode", setup.stencilMode())
                            .set("pDepthStencilResolveAttachment", reference.apply(position + 1)));
        } else if (setup.viewMask() != 0) {
            info.chain(Struct.of("VkRenderPassMultiviewCreateInfo").setNumbers("pViewMasks", List.of(views)));
        }
        return call.set("pCreateInfo", info.set("pSubpasses", subpass));
    }

    private static void describe(Struct out, Slot slot) {
        out.set("format", slot.format())
                .set("samples", slot.samples())
                .set("loadOp", slot.ops().load())
                .set("storeOp", slot.ops().store())
                .set("initialLayout", slot.layout())
                .set("finalLayout", slot.layout());
        Ops stencil = slot.stencilOps();
        // Loading and storing are 0, which C need not spell out for a format without stencil.
        if (slot.format().hasStencil() || stencil.load() != LoadOp.LOAD || stencil.store() != StoreOp.STORE) {
            out.set("stencilLoadOp", stencil.load()).set("stencilStoreOp", stencil.store());
        }
    }
}
