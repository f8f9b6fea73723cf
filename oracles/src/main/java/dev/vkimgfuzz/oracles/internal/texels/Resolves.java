package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Offset;
import java.util.Optional;

/** Models resolves. The precision of an average is the driver's choice, so a result must lie between the samples. */
public final class Resolves {
    /** Averages of floats may be formed at the precision of a half float. */
    private static final double FLOAT_SLACK = 0x1p-9;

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

    static void combine(Window source, Window target, Format format) {
        source.forEachRow((y, slice) -> {
            for (int x = 0; x < source.width(); x++) {
                Offset o = source.origin();
                Optional<Interval> range = range(
                        new Window(source.box(), new Offset(o.x() + x, o.y() + y, o.z() + slice), 1, 1, 1), format);
                if (range.isPresent()) {
                    target.box().write(target.index(x, y, slice), format, range.get());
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

    /** The interval that any weighted mean of the window's texels lies in; empty if one of them is undefined. */
    static Optional<Interval> range(Window window, Format format) {
        Interval range = new Interval();
        Interval one = new Interval();
        range.setEmpty();
        window.forEachTexel(texel -> {
            if (!window.box().read(texel, format, one)) {
                one.set(0, Double.NaN, Double.NaN);
            }
            range.include(one);
        });
        if (format.numeric().isFloat()) {
            range.loosen(FLOAT_SLACK);
        }
        return range.isFinite() ? Optional.of(range) : Optional.empty();
    }
}
