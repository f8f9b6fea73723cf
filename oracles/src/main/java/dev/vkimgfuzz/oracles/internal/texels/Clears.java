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
import java.util.Arrays;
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
            Interval value = new Interval();
            Format own = format.aspectFormat(aspect);
            if (kind == ClearValue.DISTINCT && Encoding.of(own).isWritable()) {
                Encoding.of(own)
                        .decode(
                                state.content()
                                        .fresh(Place.ofStep(stepIndex), own, Extent.ONE, 1)
                                        .bytes(),
                                0,
                                value);
            } else if (kind != ClearValue.ZERO) {
                Arrays.fill(value.low, 1);
                Arrays.fill(value.high, 1);
            }
            values.put(aspect, value);
        }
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
