package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** vkCmdClearAttachments. */
final class AttachmentClearRules {
    private static final Field<Call> ASPECTS = Field.of("clears[#].aspectMask", c -> c.clear.aspectMask());
    private static final Field<Call> RECTS = Field.of("clears[#].rects", c -> c.clear.rects());

    private AttachmentClearRules() {}

    private static final class Call extends Subject {
        final Pass pass;
        final AttachmentClear clear;

        Call(Pass pass, int element) {
            super(pass, element);
            this.pass = pass;
            clear = pass.render.clears().get(element);
        }

        boolean names(Aspect aspect) {
            return clear.aspectMask().has(aspect);
        }

        /** Multiview renders to one layer, which each view has for itself. */
        long layers() {
            return pass.render.viewMask() == 0 ? pass.render.layerCount() : 1;
        }

        boolean each(Predicate<ClearRect> test) {
            return clear.rects().stream().allMatch(test);
        }
    }

    static void define(RuleSet<Pass> passes, Op op) {
        RuleSet<Call> r = passes.where(p -> !p.render.clears().isEmpty())
                .aboutEach(p -> IntStream.range(0, p.render.clears().size())
                        .mapToObj(i -> new Call(p, i))
                        .toList());
        r.doubt(
                "the oracle models clears of colour, depth and stencil only",
                c -> !Aspects.DEPTH_STENCIL.with(Aspect.COLOR).hasAll(c.clear.aspectMask()));
        r.rule("VUID-VkClearAttachment-aspectMask-requiredbitmask", "a clear names an aspect")
                .require(c -> !c.clear.aspectMask().isEmpty())
                .otherwise(ASPECTS);
        RuleSet<Call> color = r.where(c -> c.names(Aspect.COLOR));
        color.rule("VUID-VkClearAttachment-aspectMask-00019", "a clear of colour names neither depth nor stencil")
                .require(c -> !c.clear.aspectMask().hasAny(Aspects.DEPTH_STENCIL))
                .otherwise(ASPECTS);
        color.rule(vuid("aspectMask-07271"), "a clear of colour names a colour attachment of the pass")
                .require(c -> c.clear.colorAttachment() < c.pass.colors.size())
                .otherwise(Field.of("clears[#].colorAttachment", c -> c.clear.colorAttachment()));
        if (op == Op.RENDER_PASS) {
            present(r, vuid("aspectMask-07884"), Aspect.DEPTH);
            present(r, vuid("aspectMask-07885"), Aspect.STENCIL);
        }
        rects(r);
    }

    private static void present(RuleSet<Call> r, String vuid, Aspect aspect) {
        r.rule(vuid, "a depth/stencil attachment whose " + aspect.label() + " is cleared has that aspect")
                .when(c -> c.names(aspect))
                .require(c -> c.pass.depthStencils.stream()
                        .allMatch(t -> t.view.format.aspectMask().has(aspect)))
                .otherwise(ASPECTS);
    }

    private static void rects(RuleSet<Call> r) {
        r.rule(vuid("rectCount-arraylength"), "a clear has a rectangle")
                .require(c -> !c.clear.rects().isEmpty())
                .otherwise(RECTS);
        r.rule(vuid("rect-02682"), "a cleared rectangle has a width")
                .require(c -> c.each(rect -> rect.rect().width() > 0))
                .otherwise(RECTS);
        r.rule(vuid("rect-02683"), "a cleared rectangle has a height")
                .require(c -> c.each(rect -> rect.rect().height() > 0))
                .otherwise(RECTS);
        r.rule(vuid("layerCount-01934"), "a cleared rectangle has a layer")
                .require(c -> c.each(rect -> rect.layerCount() > 0))
                .otherwise(RECTS);
        r.rule(vuid("pRects-00016"), "a cleared rectangle lies within the render area")
                .require(c -> c.each(rect -> Attachments.contains(c.pass.render.renderArea(), rect.rect())))
                .otherwise(RECTS, Field.of("renderArea", c -> c.pass.render.renderArea()));
        r.rule(vuid("pRects-06937"), "the cleared layers are among those of the pass")
                .require(c -> c.each(rect -> rect.baseArrayLayer() + rect.layerCount() <= c.layers()))
                .otherwise(RECTS, new Field<>("layerCount", "the number of layers rendered to", Call::layers));
        r.rule(vuid("baseArrayLayer-00018"), "under multiview a clear names layer 0 alone")
                .when(c -> c.pass.render.viewMask() != 0)
                .require(c -> c.each(rect -> rect.baseArrayLayer() == 0 && rect.layerCount() == 1))
                .otherwise(RECTS);
    }

    private static String vuid(String end) {
        return "VUID-vkCmdClearAttachments-" + end;
    }
}
