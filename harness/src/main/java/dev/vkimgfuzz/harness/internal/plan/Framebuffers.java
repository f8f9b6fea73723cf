package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;

/** Creates the framebuffer of a render step, which ends where the render area does. */
final class Framebuffers {
    private Framebuffers() {}

    /** What an imageless framebuffer is told of {@code view}. */
    static Struct describe(Image image, View view) {
        Extent extent = view.extentIn(image, 0);
        return Struct.of("VkFramebufferAttachmentImageInfo")
                .set("flags", image.flags())
                .set("usage", view.usageIn(image))
                .set("width", extent.width())
                .set("height", extent.height())
                .set("layerCount", view.layersIn(image))
                .setNumbers(
                        "pViewFormats",
                        image.viewFormats().stream().map(Num::of).toList());
    }

    /**
     * Returns the VkRenderPassBeginInfo with a new framebuffer and the step's views.
     *
     * @param described each of those views if the framebuffer is imageless; else empty
     */
    static Struct begin(Scene scene, Render step, Num renderPass, List<Struct> described) {
        RenderArea area = step.renderArea();
        List<Num> views = step.views().stream().map(scene::view).toList();
        Struct begin =
                Struct.of("VkRenderPassBeginInfo").set("renderPass", renderPass).set("renderArea", Structs.of(area));
        Struct info = Struct.of("VkFramebufferCreateInfo")
                .set("renderPass", renderPass)
                .set("width", (area.x() + area.width()) & Uint32.MAX)
                .set("height", (area.y() + area.height()) & Uint32.MAX)
                .set("layers", step.layerCount());
        if (described.isEmpty()) {
            info.setNumbers("pAttachments", views);
        } else {
            info.set("flags", "VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT")
                    .set("attachmentCount", views.size())
                    .chain(Struct.of("VkFramebufferAttachmentsCreateInfo").setAll("pAttachmentImageInfos", described));
            begin.chain(Struct.of("VkRenderPassAttachmentBeginInfo").setNumbers("pAttachments", views));
        }
        return begin.set(
                "framebuffer",
                scene.machine.create(
                        "framebuffer", Struct.of("vkCreateFramebuffer").set("pCreateInfo", info)));
    }
}
