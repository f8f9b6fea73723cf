package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Cases about images themselves: their creation, their views and their layout in memory. */
final class Creations {
    private static final List<Usage> USAGES = List.of(
            Usage.SAMPLED,
            Usage.SAMPLED,
            Usage.STORAGE,
            Usage.COLOR_ATTACHMENT,
            Usage.DEPTH_STENCIL_ATTACHMENT,
            Usage.INPUT_ATTACHMENT,
            Usage.SAMPLED,
            Usage.TRANSFER_SRC,
            Usage.TRANSFER_DST);

    private Creations() {}

    static boolean creation(Draft draft) {
        Dice dice = draft.dice;
        if (dice.maybe(Knob.EXTERNAL_FORMAT, 2) && externalFormat(draft)) {
            return true;
        }
        boolean large = dice.maybe(Knob.LARGE, 16);
        Sketch sketch = sketch(draft, large);
        if (sketch == null) {
            return false;
        }
        Extras.forSteps(dice, sketch, 0);
        Extras.exotic(dice, sketch, large);
        int index = draft.add(large ? Sizes.large(dice, sketch) : Sizes.small(dice, sketch));
        if (sketch.image().has(ImageFlag.SPARSE_RESIDENCY) && !dice.oneIn(3)) {
            SparseImages.growTowardsBlocks(draft, index);
        }
        // No call may bind a disjoint image of one plane, so it can have no views.
        boolean bindable = !sketch.image().has(ImageFlag.DISJOINT)
                || sketch.image().format().isMultiPlanar();
        for (Use use : bindable ? sketch.uses : List.<Use>of()) {
            draft.add(Views.embellish(draft, Views.of(draft, index, use)));
        }
        if (!bindable || (draft.views.isEmpty() && dice.oneIn(8))) {
            draft.images.set(index, draft.images.get(index).withBinding(Binding.UNBOUND));
        }
        return true;
    }

    static boolean layout(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Format format = catalog.pick(dice, Purpose.LINEAR);
        if (format == null) {
            return false;
        }
        boolean mayQuery = !catalog.ops(Scenario.LAYOUT).isEmpty();
        boolean query = (dice.maybe(Knob.LAYOUT_QUERY, 20) || !catalog.focus.layouts()) && mayQuery;
        if (!query && !catalog.focus.layouts()) {
            return false;
        }
        Flags<Usage> allowed = FeatureUsages.allowedBy(catalog.support(format).linearTilingFeatures());
        Flags<Usage> usage = dice.oneIn(10) && !query ? Usages.some(dice, allowed) : Usages.TRANSFER.only(allowed);
        Sketch sketch = Sketch.ofAnyType(catalog, dice, format, usage, Tiling.LINEAR);
        if (sketch == null || (query && !usage.hasAll(Usages.TRANSFER))) {
            return false;
        }
        Extras.ordinary(dice, sketch);
        Extras.preinitialize(dice, sketch);
        Image image = dice.maybe(Knob.LARGE, 8) && !query ? Sizes.large(dice, sketch) : Sizes.small(dice, sketch);
        int index = draft.add(image);
        if (query) {
            Subresource subresource = new Subresource(
                    Flags.of(dice.pick(format.aspects())),
                    dice.edgy(0, image.mipLevels() - 1),
                    dice.edgy(0, image.arrayLayers() - 1));
            draft.steps.add(new LayoutQuery(Op.GET_SUBRESOURCE_LAYOUT, index, subresource));
        }
        return true;
    }

    /** An image with its first usage, its samples and the uses of its views. */
    private static @Nullable Sketch sketch(Draft draft, boolean large) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        boolean density = dice.maybe(Knob.DENSITY_MAP, 4) && catalog.has(Feature.FRAGMENT_DENSITY_MAP);
        boolean rate = dice.maybe(Knob.SHADING_RATE, 4) && catalog.has(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE);
        Format format = catalog.pick(dice, density ? Purpose.DENSITY_MAP : rate ? Purpose.SHADING_RATE : Purpose.ANY);
        if (format == null) {
            return null;
        }
        Flags<Usage> allowed = FeatureUsages.allowedBy(catalog.features(format));
        boolean isTransient =
                dice.maybe(Knob.TRANSIENT, 8) && !density && !rate && allowed.has(Usage.TRANSIENT_ATTACHMENT);
        Usage first = density
                ? Usage.FRAGMENT_DENSITY_MAP
                : rate
                        ? Usage.FRAGMENT_SHADING_RATE_ATTACHMENT
                        : dice.find(
                                USAGES, usage -> allowed.has(usage) && (!isTransient || Usages.ATTACHMENT.has(usage)));
        Sketch sketch = first == null
                ? null
                : Sketch.ofAnyType(
                        catalog,
                        dice,
                        format,
                        isTransient ? Flags.of(first, Usage.TRANSIENT_ATTACHMENT) : Flags.of(first),
                        Tiling.OPTIMAL);
        if (first == null || sketch == null) {
            return null;
        }
        if (dice.maybe(Knob.MULTISAMPLE, 20)) {
            sketch.multisample(dice);
        }
        int views = large || dice.oneIn(10) ? 0 : dice.maybe(Knob.SEVERAL_VIEWS, 35) ? 2 + dice.below(2) : 1;
        for (int i = 0; i < views; i++) {
            Usage usage = i == 0 && (density || rate || !dice.oneIn(6)) ? first : dice.pick(USAGES);
            if (Usages.OF_VIEWS.has(usage)) {
                Uses.add(dice, sketch, usage, null);
            }
        }
        return sketch;
    }

    /** An image whose format only the QNX Screen knows, and its view. */
    private static boolean externalFormat(Draft draft) {
        Catalog catalog = draft.catalog;
        if (!catalog.has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)
                || !catalog.focus.formats().contains(Format.UNDEFINED)
                || !catalog.imageTypes.contains(ImageType.TYPE_2D)) {
            return false;
        }
        Dice dice = draft.dice;
        Map<Long, Long> known = new TreeMap<>(catalog.profile.externalFormats());
        Map.Entry<Long, Long> format = dice.find(
                List.copyOf(known.entrySet()),
                entry ->
                        FormatFeature.SAMPLED_IMAGE.in(entry.getValue()) && Uses.canConvert(catalog, entry.getValue()));
        if (format == null) {
            return false;
        }
        Extent extent = new Extent(2 * dice.between(1, 8), 2 * dice.between(1, 8), 1);
        int index = draft.add(Image.of(ImageType.TYPE_2D, Format.UNDEFINED, extent, Flags.of(Usage.SAMPLED))
                .withHandleTypes(Flags.of(HandleType.SCREEN_BUFFER_QNX))
                .withExternalFormat(format.getKey()));
        if (catalog.viewTypes.contains(ViewType.TYPE_2D)) {
            draft.add(View.of(index, ViewType.TYPE_2D, Format.UNDEFINED, SubresourceRange.first(Flags.of(Aspect.COLOR)))
                    .withYcbcrConversion(
                            Optional.of(Views.conversion(dice, Format.UNDEFINED, format.getValue(), format.getKey()))));
        }
        return true;
    }
}
