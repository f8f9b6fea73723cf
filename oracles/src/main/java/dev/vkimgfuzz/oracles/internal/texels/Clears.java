package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Models the clear commands, and chooses the values that they and load operations clear to. */
public final class Clears {
    private final Format format;
    private final Map<Aspect, Interval> values = new EnumMap<>(Aspect.class);

    /** Chooses a value for each aspect of {@code format}. */
    Clears(ImageState state, int stepIndex, Format format, ClearValue kind) {
        this.format = format;
        for (Aspect aspect : format.aspects()) {
            Format own = format.aspectFormat(aspect);
            Interval value = switch (kind) {
                case DISTINCT -> distinct(state, stepIndex, own);
                case ZERO -> of(aspect, 0, 0);
                case ONE -> of(aspect, 1, 1);
                case OPAQUE_BLACK -> of(aspect, 0, 1);
                case TRANSPARENT_WHITE -> of(aspect, 1, 0);
                case GREY -> grey(distinct(state, stepIndex, own));
            };
            values.put(aspect, value);
        }
    }

    private static Interval distinct(ImageState state, int stepIndex, Format format) {
        Interval value = of(Aspect.COLOR, 1, 1);
        if (Encoding.of(format).isWritable()) {
            Texels fresh = state.content().fresh(Place.ofStep(stepIndex), format, Extent.ONE, 1);
            Encoding.of(format).decode(fresh.bytes(), 0, value);
        }
        return value;
    }

    private static Interval of(Aspect aspect, double colour, double alpha) {
        Interval value = new Interval();
        value.set(0, aspect == Aspect.STENCIL ? alpha : colour, aspect == Aspect.STENCIL ? alpha : colour);
        value.set(3, alpha, alpha);
        return grey(value);
    }

    private static Interval grey(Interval value) {
        value.set(1, value.low[0], value.high[0]);
        value.set(2, value.low[0], value.high[0]);
        return value;
    }

    /** Applies a clear command and returns the value to pass to it. */
    public static ClearWords apply(ImageState state, int stepIndex, Clear step) {
        Image image = state.image(step.image());
        Clears clears = new Clears(state, stepIndex, image.format(), step.value());
        for (SubresourceRange range : step.ranges()) {
            for (Aspect aspect : range.aspectMask().list()) {
                for (long mip = range.baseMipLevel(); mip < range.baseMipLevel() + range.levelsIn(image); mip++) {
                    SubresourceLayers layers =
                            new SubresourceLayers(range.aspectMask(), mip, range.baseArrayLayer(), range.layerCount());
                    clears.clear(
                            Window.of(
                                    state,
                                    step.image(),
                                    aspect,
                                    layers,
                                    Offset.ZERO,
                                    image.extent().mip(mip)),
                            aspect);
                }
            }
        }
        return clears.words();
    }

    void clear(Window window, Aspect aspect) {
        window.write(format.aspectFormat(aspect), Objects.requireNonNull(values.get(aspect)));
    }

    ClearWords words() {
        if (format.isDepthOrStencil()) {
            return new ClearWords(word(Aspect.DEPTH, 0), word(Aspect.STENCIL, 0), 0, 0);
        }
        return new ClearWords(
                word(Aspect.COLOR, 0), word(Aspect.COLOR, 1), word(Aspect.COLOR, 2), word(Aspect.COLOR, 3));
    }

    private int word(Aspect aspect, int channel) {
        Interval value = values.get(aspect);
        return value == null ? 0 : ShaderWrites.word(format.aspectFormat(aspect), value.low[channel]);
    }
}
