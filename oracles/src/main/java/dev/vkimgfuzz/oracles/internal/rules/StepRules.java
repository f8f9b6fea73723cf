package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Sends each step to the rules of its command, and holds what all commands share. */
final class StepRules {
    private StepRules() {}

    /** Returns the rules of each command. */
    static Map<Op, RuleSet<StepFacts>> define(Catalog catalog) {
        Map<Op, RuleSet<StepFacts>> all = new EnumMap<>(Op.class);
        Function<Op, RuleSet<StepFacts>> start =
                op -> available(all.computeIfAbsent(op, key -> new RuleSet<>(catalog)), op);
        LayoutQueryRules.define(start.apply(Op.GET_SUBRESOURCE_LAYOUT));
        for (Command command : Command.ALL) {
            transfer(start.apply(command.op()), command);
        }
        ClearRules.color(start.apply(Op.CLEAR_COLOR_IMAGE));
        ClearRules.depthStencil(start.apply(Op.CLEAR_DEPTH_STENCIL_IMAGE));
        for (Op op : Op.values()) {
            if (op.stepType() == ShaderAccess.class) {
                ShaderRules.define(start.apply(op), op);
            }
        }
        RenderPassRules.define(start.apply(Op.RENDER_PASS));
        DynamicRenderingRules.define(start.apply(Op.DYNAMIC_RENDERING));
        return all;
    }

    static <S extends Subject> void bound(RuleSet<S> r, String vuid, String path, Function<S, Image> image) {
        r.rule(vuid, "the image is sparse or bound to memory")
                .require(s -> image.apply(s).binding() != Binding.UNBOUND
                        || image.apply(s).isSparse())
                .otherwise(Field.through(path, "binding", s -> image.apply(s).binding()));
    }

    static <S extends Subject> void supports(
            RuleSet<S> r, String vuid, String path, Function<S, Image> image, FormatFeature feature) {
        r.rule(vuid, "the image's format has the feature " + feature)
                .require(s -> Formats.supports(
                        s.device, image.apply(s), image.apply(s).format(), feature))
                .otherwise(
                        Field.through(path, "format", s -> image.apply(s).format()),
                        Field.through(path, "tiling", s -> image.apply(s).tiling()));
    }

    static void notEmpty(RuleSet<StepFacts> r, String vuid, String list, ToIntFunction<Step> size) {
        r.rule(vuid, "a command has at least one element in " + list)
                .require(s -> size.applyAsInt(s.step) > 0)
                .otherwise(Field.of(list, s -> "empty"));
    }

    private static void transfer(RuleSet<StepFacts> r, Command command) {
        notEmpty(r, command.vuid("regionCount-arraylength"), "regions", Regions::count);
        switch (command.op().original()) {
            case COPY_IMAGE -> ImageCopyRules.define(r.aboutEach(Pair::ofCopy), command);
            case BLIT_IMAGE -> BlitRules.define(r.aboutEach(Pair::ofBlit), command);
            case RESOLVE_IMAGE -> ResolveRules.define(r.aboutEach(Pair::ofCopy), command);
            default -> BufferCopyRules.define(r, command);
        }
    }

    /** The group for the rules of {@code op}. A command that the device lacks cannot be called, so it breaks none. */
    private static RuleSet<StepFacts> available(RuleSet<StepFacts> r, Op op) {
        if (op != Op.GET_SUBRESOURCE_LAYOUT) {
            r.doubt("a case binds no memory to a sparse image", s -> s.usesAny(Image::isSparse));
            r.doubt(
                    "the profile does not say whether unprotected commands may touch a protected image",
                    s -> s.usesAny(image -> image.has(ImageFlag.PROTECTED)));
            r.doubt(
                    "a case imports no memory for an image of an external format",
                    s -> s.usesAny(image -> image.externalFormat() != 0));
        }
        Extension needed = op.isVersion2()
                ? Extension.COPY_COMMANDS_2
                : op.isHostCopy()
                        ? Extension.HOST_IMAGE_COPY
                        : op == Op.DYNAMIC_RENDERING ? Extension.DYNAMIC_RENDERING : null;
        if (needed == null) {
            return r;
        }
        r.doubt("without " + needed.label() + " the device has no " + op.command(), s -> !s.has(needed));
        return r.where(s -> s.has(needed));
    }
}
