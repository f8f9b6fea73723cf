package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Sampling;
import dev.vkimgfuzz.oracles.model.Channel;
import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cases that use the views of one image from shaders. */
final class Accesses {
    /** Queries return little, so the ops that move texels get more weight. */
    private static final List<Op> SHADER_OPS = List.of(
            Op.FETCH,
            Op.FETCH,
            Op.FETCH,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.SAMPLE,
            Op.GATHER,
            Op.GATHER,
            Op.LOAD,
            Op.LOAD,
            Op.STORE,
            Op.STORE,
            Op.TEXTURE_SIZE,
            Op.IMAGE_SIZE);

    private Accesses() {}

    static boolean shader(Draft draft) {
        Dice sticky = draft.halfSticky;
        List<Op> offered = draft.catalog.ops(Scenario.SHADER);
        Op first = sticky.find(SHADER_OPS, offered::contains);
        if (first == null) {
            return false;
        }
        Sketch sketch = sketch(
                draft,
                sticky,
                first,
                purpose(sticky, first),
                !first.usesSampler() && sticky.maybe(Knob.MULTISAMPLE, 18));
        if (sketch == null || !addUse(sticky, sketch, first)) {
            return false;
        }
        List<ShaderAccess> wishes = new ArrayList<>(List.of(wish(sticky, first)));
        // Each plane of an image has views of its own.
        int further = sketch.image().format().isMultiPlanar() ? 2 : 1;
        for (int i = 0; i < further; i++) {
            if (sticky.maybe(Knob.SEVERAL_VIEWS, 45 * further)) {
                Op next = sticky.oneIn(2) ? sticky.find(SHADER_OPS, offered::contains) : first;
                if (next != null && addUse(sticky, sketch, next)) {
                    wishes.add(wish(sticky, next));
                }
            }
        }
        int index = Transfers.addSmall(draft, sketch);
        // A further view of a kind that is already there costs the driver no new code.
        int count = wishes.size()
                + (draft.dice.maybe(Knob.SEVERAL_VIEWS, wishes.size() == 1 ? 40 : 15) && wishes.size() < 3 ? 1 : 0);
        for (int i = 0; i < count; i++) {
            int kind = i % wishes.size();
            draft.steps.add(fit(
                    draft, wishes.get(kind).withView(draft.add(Views.of(draft, index, sketch.uses.get(kind))))));
        }
        return true;
    }

    /**
     * A valid step on a view of {@code draft} that has the usage and the format for {@code op}. If the view cannot be
     * sampled or gathered from, the step reads it in the way that it allows. It draws from the half-sticky dice.
     */
    static ShaderAccess step(Draft draft, Op op, int view) {
        return fit(draft, wish(draft.halfSticky, op).withView(view));
    }

    /** Depth formats are few, and only they can be compared with. */
    private static Purpose purpose(Dice sticky, Op op) {
        return op.usesStorageImage()
                ? Purpose.STORAGE
                : op.usesSampler() && sticky.maybe(Knob.SAMPLER, 12) ? Purpose.CLEAR_DEPTH_STENCIL : Purpose.SAMPLED;
    }

    /** Options for {@code op}, chosen before the view is known. A driver compiles code for each. */
    private static ShaderAccess wish(Dice sticky, Op op) {
        ShaderAccess plain = new ShaderAccess(op, 0);
        CompareOp compareOp = sticky.pick(List.of(CompareOp.values()));
        return plain.withStage(sticky.maybe(Knob.FRAGMENT, 40) ? ShaderStage.FRAGMENT : ShaderStage.COMPUTE)
                .withFilter(sticky.maybe(Knob.SAMPLER, 65) ? Filter.LINEAR : Filter.NEAREST)
                .withMipmapMode(sticky.maybe(Knob.SAMPLER, 50) ? MipmapMode.LINEAR : MipmapMode.NEAREST)
                .withComponent(sticky.pick(List.of(Channel.values())))
                .withCompareOp(sticky.maybe(Knob.SAMPLER, 80) ? Optional.of(compareOp) : Optional.empty());
    }

    /** {@code wish} without what its view or the device does not allow. */
    private static ShaderAccess fit(Draft draft, ShaderAccess wish) {
        View view = draft.views.get(wish.view());
        Image image = draft.images.get(view.image());
        long features = draft.catalog.features(view.format(), image);
        boolean converts = view.ycbcrConversion().isPresent();
        boolean plainFloats = !converts && !Sampling.givesIntegers(view);
        boolean compares = plainFloats
                && wish.compareOp().isPresent()
                && view.format().hasDepth()
                && view.viewType() != ViewType.TYPE_3D
                && view.components().source(0) == Swizzle.R
                && (FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON.in(features)
                        || !draft.catalog.has(Extension.FORMAT_FEATURE_FLAGS_2));
        // Little is promised of a filtered comparison, so only the one that shadow maps use is filtered.
        boolean filters = compares
                ? wish.compareOp().get() == CompareOp.LESS_OR_EQUAL
                : plainFloats && FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.in(features);
        ShaderAccess fitted = wish.withOp(possible(wish.op(), image, view))
                .withStage(draft.catalog.has(Feature.FRAGMENT_STORES_AND_ATOMICS) ? wish.stage() : ShaderStage.COMPUTE)
                .withCompareOp(compares ? wish.compareOp() : Optional.empty());
        return (filters ? fitted : fitted.withFilter(Filter.NEAREST).withMipmapMode(MipmapMode.NEAREST)).effective();
    }

    private static Op possible(Op op, Image image, View view) {
        if (op.usesSampler() && image.isMultisampled()) {
            return Op.FETCH;
        }
        boolean onlySamples =
                view.ycbcrConversion().isPresent() || (op == Op.GATHER && !Sampling.canGather(view.viewType()));
        return onlySamples ? Op.SAMPLE : op;
    }

    /** An image with no use yet, whose format and type suit {@code op}. */
    static @Nullable Sketch sketch(Draft draft, Dice sticky, Op op, Purpose purpose, boolean multisampled) {
        Catalog catalog = draft.catalog;
        // Any format will do if the view reinterprets it: its blocks, a plane, or by extended usage.
        Format format = catalog.pick(
                sticky,
                multisampled ? Purpose.MULTISAMPLED : sticky.maybe(Knob.OTHER_FORMAT, 30) ? Purpose.TRANSFER : purpose);
        if (format == null) {
            return null;
        }
        if (multisampled) {
            return Transfers.multisampled(catalog, sticky, format);
        }
        ImageType type = Uses.imageType(sticky, catalog, op);
        Sketch sketch = type == null ? null : Sketch.of(catalog, type, format, Usages.TRANSFER);
        return sketch != null || !catalog.imageTypes.contains(ImageType.TYPE_2D)
                ? sketch
                : Sketch.of(catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
    }

    private static boolean addUse(Dice sticky, Sketch sketch, Op op) {
        return !(op.usesSampler() && sketch.image().isMultisampled())
                && Uses.add(sticky, sketch, op.usesStorageImage() ? Usage.STORAGE : Usage.SAMPLED, op) != null;
    }
}
