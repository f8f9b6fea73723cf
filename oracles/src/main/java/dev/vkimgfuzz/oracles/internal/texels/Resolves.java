package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import java.util.function.DoubleBinaryOperator;

/** Models resolves. The precision of an average is the driver's choice, so a result must lie between the samples. */
public final class Resolves {
    private Resolves() {}

    /** Applies vkCmdResolveImage. */
    public static void apply(ImageState state, ImageCopy step) {
        for (ImageRegion region : step.regions()) {
            Window source = Window.of(
                    state, step.srcImage(), Aspect.COLOR, region.srcSubresource(), region.srcOffset(), region.extent());
            Window target =
                    source.movedTo(state, step.dstImage(), Aspect.COLOR, region.dstSubresource(), region.dstOffset());
            combine(source, target, source.box().format());
        }
    }

    /** A driver may add the samples in their own format, where an overflow leaves an infinity or an undefined value. */
    static void combine(Window source, Window target, Format format) {
        Mean mean = new Mean(format);
        Interval value = new Interval();
        source.forEachRow((y, slice) -> {
            for (int x = 0; x < source.width(); x++) {
                mean.clear();
                int first = source.index(x, y, slice);
                for (int sample = 0; sample < source.box().samples(); sample++) {
                    mean.add(source.box(), first + sample);
                }
                if (mean.bounds(value) && !mean.sumMayOverflow()) {
                    target.box().write(target.index(x, y, slice), format, value);
                } else {
                    target.box().forget(target.index(x, y, slice), 1);
                }
            }
        });
    }

    /** Takes the least or the greatest sample of depth or stencil, as {@code extreme} picks one of two. */
    static void takeExtreme(Window source, Window target, Format format, DoubleBinaryOperator extreme) {
        Interval sample = new Interval();
        Interval value = new Interval();
        source.forEachRow((y, slice) -> {
            for (int x = 0; x < source.width(); x++) {
                int first = source.index(x, y, slice);
                boolean defined = source.box().read(first, format, value);
                for (int i = 1; i < source.box().samples(); i++) {
                    defined &= source.box().read(first + i, format, sample);
                    value.set(
                            0,
                            extreme.applyAsDouble(value.low[0], sample.low[0]),
                            extreme.applyAsDouble(value.high[0], sample.high[0]));
                }
                if (defined) {
                    target.box().write(target.index(x, y, slice), format, value);
                } else {
                    target.box().forget(target.index(x, y, slice), 1);
                }
            }
        });
    }

    static void takeSampleZero(Window source, Window target) {
        source.forEachRow((y, slice) -> {
            for (int x = 0; x < source.width(); x++) {
                target.box().copy(target.index(x, y, slice), source.box(), source.index(x, y, slice), 1);
            }
        });
    }
}
