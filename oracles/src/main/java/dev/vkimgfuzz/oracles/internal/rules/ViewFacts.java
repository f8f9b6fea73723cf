package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.function.Function;

/** A view being created. */
final class ViewFacts extends Subject {
    static final Field<ViewFacts> VIEW_TYPE = Field.of("viewType", v -> v.view.viewType());
    static final Field<ViewFacts> FORMAT = Field.of("format", v -> v.view.format());
    static final Field<ViewFacts> COMPONENTS = Field.of("components", v -> v.view.components());
    static final Field<ViewFacts> FLAGS = Field.of("flags", v -> v.view.flags());
    static final Field<ViewFacts> USAGE = Field.of("usage", v -> v.usage);
    static final Field<ViewFacts> ASPECTS = Field.of("subresourceRange.aspectMask", v -> v.view.aspects());
    static final Field<ViewFacts> BASE_MIP = Field.of("subresourceRange.baseMipLevel", v -> v.range.baseMipLevel());
    static final Field<ViewFacts> BASE_LAYER =
            Field.of("subresourceRange.baseArrayLayer", v -> v.range.baseArrayLayer());
    static final Field<ViewFacts> LEVELS =
            Field.of("subresourceRange.levelCount", v -> Field.count(v.range.levelCount(), v.levels));
    static final Field<ViewFacts> LAYERS =
            Field.of("subresourceRange.layerCount", v -> Field.count(v.range.layerCount(), v.layers));
    static final Field<ViewFacts> IMAGE_TYPE = ofImage("imageType", Image::imageType);
    static final Field<ViewFacts> IMAGE_FORMAT = ofImage("format", Image::format);
    static final Field<ViewFacts> IMAGE_FLAGS = ofImage("flags", Image::flags);
    static final Field<ViewFacts> IMAGE_USAGE = ofImage("usage", Image::usage);

    final View view;
    final Image image;
    final Format format;
    final SubresourceRange range;
    /** The usage that the view states or inherits. */
    final Flags<Usage> usage;
    /** Whether the layers are depth slices, which takes a flag on the image. */
    final boolean viewsSlices;
    /** The layers or slices that the range chooses from. */
    final long available;

    final long levels;
    final long layers;

    ViewFacts(DeviceProfile device, Case subject, int index) {
        super(device, "views", index, 0);
        view = subject.views().get(index);
        image = subject.imageOf(view);
        format = view.format();
        range = view.subresourceRange();
        usage = view.usageIn(image);
        viewsSlices = view.viewsSlicesOf(image)
                && (image.has(ImageFlag.ARRAY_2D_COMPATIBLE) || image.has(ImageFlag.VIEW_2D_COMPATIBLE));
        available = viewsSlices ? view.layersAvailableIn(image) : image.arrayLayers();
        levels = range.levelsIn(image);
        layers = Uint32.resolve(range.layerCount(), range.baseArrayLayer(), available);
    }

    static Field<ViewFacts> ofImage(String property, Function<Image, Object> value) {
        return Field.through("image", property, v -> value.apply(v.image));
    }

    boolean is(ViewType type) {
        return view.viewType() == type;
    }

    boolean has(Usage bit) {
        return usage.has(bit);
    }

    boolean remainingLevels() {
        return range.levelCount() == Uint32.REMAINING;
    }

    boolean remainingLayers() {
        return range.layerCount() == Uint32.REMAINING;
    }

    /** Whether the view's format features hold any of {@code wanted}. */
    boolean supportsAny(long wanted) {
        return Formats.supportsAny(device, image, format, wanted);
    }
}
