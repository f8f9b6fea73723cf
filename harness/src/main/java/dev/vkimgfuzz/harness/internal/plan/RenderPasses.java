package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;

/** Describes render pass objects of one subpass. Only a depth/stencil resolve needs the {@code 2} form. */
final class RenderPasses {
    private RenderPasses() {}

    static Num of(Machine machine, PassSetup setup) {
        return machine.share("render_pass", setup, () -> creation(setup));
    }

    private static Struct creation(PassSetup setup) {
        boolean depth = setup.format().isDepthOrStencil();
        boolean second = depth && setup.resolves();
        Struct call = Struct.of(second ? "vkCreateRenderPass2" : "vkCreateRenderPass");
        Struct info = call.newFor("pCreateInfo")
                .setEach(
                        "pAttachments",
                        setup.resolves() ? List.of(false, true) : List.of(false),
                        (out, resolve) -> describe(out, setup, resolve));
        Struct subpass = info.newFor("pSubpasses");
        subpass.set(
                depth ? "pDepthStencilAttachment" : "pColorAttachments",
                subpass.newFor("pColorAttachments").set("layout", setup.layout()));
        Struct resolve =
                subpass.newFor("pResolveAttachments").set("attachment", 1).set("layout", setup.resolveLayout());
        Num views = Num.of(Uint32.of(setup.viewMask()));
        if (second) {
            subpass.set("viewMask", views)
                    .chain(Struct.of("VkSubpassDescriptionDepthStencilResolve")
                            .set("depthResolveMode", "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT")
                            .set("stencilResolveMode", "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT")
                            .set("pDepthStencilResolveAttachment", resolve));
        } else if (setup.resolves()) {
            subpass.set("pResolveAttachments", resolve);
        }
        if (!second && setup.viewMask() != 0) {
            info.chain(Struct.of("VkRenderPassMultiviewCreateInfo").setNumbers("pViewMasks", List.of(views)));
        }
        return call.set("pCreateInfo", info.set("pSubpasses", subpass));
    }

    private static void describe(Struct out, PassSetup setup, boolean resolve) {
        LoadOp load = resolve ? LoadOp.LOAD : setup.loadOp();
        Layout layout = resolve ? setup.resolveLayout() : setup.layout();
        out.set("format", resolve ? setup.resolveFormat() : setup.format())
                .set("samples", resolve ? setup.resolveSamples() : setup.samples())
                .set("loadOp", load)
                .set("storeOp", "VK_ATTACHMENT_STORE_OP_STORE")
                .set("stencilLoadOp", load)
                .set("stencilStoreOp", "VK_ATTACHMENT_STORE_OP_STORE")
                .set("initialLayout", layout)
                .set("finalLayout", layout);
    }
}
