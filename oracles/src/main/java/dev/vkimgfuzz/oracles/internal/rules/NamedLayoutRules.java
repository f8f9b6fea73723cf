package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The layouts that steps name. Those of shaders, attachments and host copies are valid or unspecified. */
final class NamedLayoutRules {
    static final String RENAMED = "an earlier barrier has set another layout, or the same one under another name";

    private NamedLayoutRules() {}

    static void define(RuleSet<StepFacts> any, Op op) {
        if (op.original() == Op.PIPELINE_BARRIER) {
            return;
        }
        RuleSet<StepFacts> r = any.where(s -> !NamedLayouts.of(s.step).isEmpty());
        r.gap(RENAMED, StepFacts::renamesLayout);
        r.gap(
                "the oracle does not vouch for this layout with this use of this image",
                s -> s.uses().stream().anyMatch(use -> !fits(s, use)));
        r.gap("the step needs one subresource in two layouts", NamedLayoutRules::conflicts);
        if (op.isHostCopy()) {
            return;
        }
        switch (op.original()) {
            case COPY_BUFFER_TO_IMAGE ->
                side(r, Command.of(op).vuid("dstImageLayout-"), "imageLayout", 0, "00180", "01396");
            case COPY_IMAGE_TO_BUFFER ->
                side(r, Command.of(op).vuid("srcImageLayout-"), "imageLayout", 0, "00189", "01397");
            case COPY_IMAGE -> {
                sides(r, op, "00128", "01917", "00133", "01395");
                shared(r, Command.of(op).vuid("srcImage-09460"), Pair::ofCopy);
            }
            case BLIT_IMAGE -> {
                sides(r, op, "00221", "01398", "00226", "01399");
                shared(r, Command.of(op).vuid("srcImage-09459"), Pair::ofBlit);
            }
            case RESOLVE_IMAGE -> sides(r, op, "00260", "01400", "00262", "01401");
            case CLEAR_COLOR_IMAGE ->
                side(r, "VUID-vkCmdClearColorImage-imageLayout-", "imageLayout", 0, "00004", "01394");
            case CLEAR_DEPTH_STENCIL_IMAGE ->
                side(r, "VUID-vkCmdClearDepthStencilImage-imageLayout-", "imageLayout", 0, "00011", "00012");
            default -> {}
        }
    }

    private static void sides(
            RuleSet<StepFacts> r, Op op, String srcCurrent, String srcAllowed, String dstCurrent, String dstAllowed) {
        side(r, Command.of(op).vuid("srcImageLayout-"), "srcImageLayout", 0, srcCurrent, srcAllowed);
        side(r, Command.of(op).vuid("dstImageLayout-"), "dstImageLayout", 1, dstCurrent, dstAllowed);
    }

    private static void shared(RuleSet<StepFacts> r, String vuid, Function<StepFacts, List<Pair>> regions) {
        r.rule(vuid, "a region within one mip and layer of one image has both sides in GENERAL")
                .when(s -> regions.apply(s).stream().anyMatch(p -> p.src.sharesLayerWith(p.dst)))
                .require(s -> s.uses().stream().allMatch(use -> use.layout().equals(Optional.of(Layout.GENERAL))))
                .otherwise(
                        Field.of("srcImageLayout", s -> NamedLayouts.of(s.step).source()),
                        Field.of("dstImageLayout", s -> NamedLayouts.of(s.step).target()));
    }

    private static void side(
            RuleSet<StepFacts> any, String stem, String path, int side, String current, String allowed) {
        Function<StepFacts, Optional<Layout>> named =
                s -> NamedLayouts.of(s.step).on(side);
        Field<StepFacts> field = Field.of(path, named::apply);
        RuleSet<StepFacts> r = any.where(s -> named.apply(s).isPresent());
        r.rule(stem + current, "the layout is the current one")
                .require(s -> s.otherLayout(side).isEmpty())
                .otherwise(field, Field.of("the layout from an earlier barrier", s -> s.otherLayout(side)));
        r.rule(stem + allowed, "the layout is GENERAL, or the one for this side of a transfer")
                .require(s -> s.uses().stream()
                        .filter(use -> use.side() == side)
                        .allMatch(use -> Layouts.allows(use.layout().orElseThrow(), use)))
                .otherwise(field);
    }

    private static boolean fits(StepFacts s, ImageUse use) {
        return use.layout()
                .map(layout -> Layouts.allows(layout, use)
                        && Layouts.suits(
                                layout,
                                s.image(use.where().image()),
                                use.where().aspects(),
                                s.device))
                .orElse(true);
    }

    private static boolean conflicts(StepFacts s) {
        return s.uses().stream()
                .anyMatch(one -> s.uses().stream()
                        .anyMatch(other -> !one.layout().equals(other.layout())
                                && one.where().meets(other.where())));
    }
}
