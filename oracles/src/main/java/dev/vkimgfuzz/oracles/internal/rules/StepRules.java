package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Sends each step to the rules of its command, and holds what all commands share. */
final class StepRules {
    private StepRules() {}

    /** Returns the rules of each command. */
    static Map<Op, RuleSet<StepFacts>> define(Catalog catalog) {
        Map<Op, RuleSet<StepFacts>> all = new EnumMap<>(Op.class);
        for (Op op : Op.values()) {
            RuleSet<StepFacts> rules = new RuleSet<>(catalog);
            all.put(op, rules);
            RuleSet<StepFacts> callable = available(rules, op);
            rulesOf(op).accept(callable);
            NamedLayoutRules.define(callable, op);
            QueueRules.define(callable, op);
            MemoryRules.ofSteps(callable);
        }
        return all;
    }

    private static Consumer<RuleSet<StepFacts>> rulesOf(Op op) {
        return switch (op) {
            case GET_SUBRESOURCE_LAYOUT -> LayoutQueryRules::define;
            case COPY_BUFFER_TO_IMAGE,
                    COPY_BUFFER_TO_IMAGE_2,
                    HOST_COPY_MEMORY_TO_IMAGE,
                    COPY_IMAGE_TO_BUFFER,
                    COPY_IMAGE_TO_BUFFER_2,
                    HOST_COPY_IMAGE_TO_MEMORY -> transfer(op, BufferCopyRules::define);
            case COPY_IMAGE, COPY_IMAGE_2, HOST_COPY_IMAGE_TO_IMAGE ->
                transfer(op, (r, c) -> ImageCopyRules.define(r.aboutEach(Pair::ofCopy), c));
            case BLIT_IMAGE, BLIT_IMAGE_2 -> transfer(op, (r, c) -> BlitRules.define(r.aboutEach(Pair::ofBlit), c));
            case RESOLVE_IMAGE, RESOLVE_IMAGE_2 ->
                transfer(op, (r, c) -> ResolveRules.define(r.aboutEach(Pair::ofCopy), c));
            case CLEAR_COLOR_IMAGE -> ClearRules::color;
            case CLEAR_DEPTH_STENCIL_IMAGE -> ClearRules::depthStencil;
            case FETCH, SAMPLE, GATHER, LOAD, STORE, TEXTURE_SIZE, IMAGE_SIZE -> r -> ShaderRules.define(r, op);
            case RENDER_PASS -> RenderPassRules::define;
            case DYNAMIC_RENDERING -> DynamicRenderingRules::define;
            case PIPELINE_BARRIER, PIPELINE_BARRIER_2, HOST_TRANSITION -> r -> BarrierRules.define(r, op);
            case BEGIN_COMMAND_BUFFER -> QueueRules::commandBuffer;
            case BIND_SPARSE -> SparseRules::define;
        };
    }

    /** Whether {@code device} has the extension and the feature that {@code op} needs. */
    static boolean offers(DeviceProfile device, Op op) {
        Extension extension = extensionOf(op);
        Feature feature = switch (op) {
            case PIPELINE_BARRIER_2 -> Feature.SYNCHRONIZATION_2;
            case DYNAMIC_RENDERING -> Feature.DYNAMIC_RENDERING;
            case BIND_SPARSE -> Feature.SPARSE_RESIDENCY_IMAGE_2D;
            default -> extension == Extension.HOST_IMAGE_COPY ? Feature.HOST_IMAGE_COPY : null;
        };
        return (extension == null || device.has(extension)) && (feature == null || device.has(feature));
    }

    private static @Nullable Extension extensionOf(Op op) {
        return switch (op) {
            case PIPELINE_BARRIER_2 -> Extension.SYNCHRONIZATION_2;
            case HOST_TRANSITION -> Extension.HOST_IMAGE_COPY;
            case DYNAMIC_RENDERING -> Extension.DYNAMIC_RENDERING;
            default -> op.isVersion2() ? Extension.COPY_COMMANDS_2 : op.isHostCopy() ? Extension.HOST_IMAGE_COPY : null;
        };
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

    private static Consumer<RuleSet<StepFacts>> transfer(Op op, BiConsumer<RuleSet<StepFacts>, Command> define) {
        Command command = Command.of(op);
        return r -> {
            notEmpty(r, command.vuid("regionCount-arraylength"), "regions", Regions::count);
            define.accept(r, command);
        };
    }

    /** The group for the rules of {@code op}. A command that the device lacks cannot be called, so it breaks none. */
    private static RuleSet<StepFacts> available(RuleSet<StepFacts> r, Op op) {
        if (op != Op.GET_SUBRESOURCE_LAYOUT) {
            SparseRules.ofUses(r, op);
            r.doubt(
                    "the profile does not say whether unprotected commands may touch a protected image",
                    s -> s.usesAny(image -> image.has(ImageFlag.PROTECTED)));
            r.doubt(
                    "a case imports no memory for an image of an external format",
                    s -> s.usesAny(image -> image.externalFormat() != 0));
        }
        Extension needed = extensionOf(op);
        if (needed == null) {
            return r;
        }
        r.doubt("without " + needed.label() + " the device has no " + op.command(), s -> !s.has(needed));
        return r.where(s -> s.has(needed));
    }
}
