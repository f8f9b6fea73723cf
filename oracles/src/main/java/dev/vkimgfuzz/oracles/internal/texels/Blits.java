package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.List;
import java.util.function.ToIntFunction;

/** Models vkCmdBlitImage: texel by texel when it is 1:1 and NEAREST, otherwise within the range of its source. */
public final class Blits {
    private Blits() {}

    public static void apply(ImageState state, Blit step) {
        for (BlitRegion region : step.regions()) {
            for (Aspect aspect : region.srcSubresource().aspectMask().list()) {
                Window source = window(state, step.srcImage(), aspect, region.srcSubresource(), region.srcOffsets());
                Window target = window(state, step.dstImage(), aspect, region.dstSubresource(), region.dstOffsets());
                if (target.extent().volume() == 0) {
                    continue;
                }
                boolean volume = state.image(step.srcImage()).is3d();
                if (step.filter() == Filter.NEAREST && source.extent().equals(target.extent())) {
                    oneToOne(source, target, region);
                } else if (volume || source.slices() != target.slices()) {
                    withinRange(source, true, target);
                } else {
                    for (int slice = 0; slice < target.slices(); slice++) {
                        withinRange(
                                source.slice(mirrored(region, Offset::z) ? source.slices() - 1 - slice : slice),
                                false,
                                target.slice(slice));
                    }
                }
            }
        }
    }

    private static Window window(
            ImageState state, int image, Aspect aspect, SubresourceLayers layers, List<Offset> corners) {
        Offset a = corners.get(0);
        Offset b = corners.get(1);
        Image of = state.image(image);
        Offset origin = new Offset(
                Math.min(a.x(), b.x()),
                Math.min(a.y(), b.y()),
                of.is3d() ? Math.min(a.z(), b.z()) : (int) layers.baseArrayLayer());
        return new Window(
                state.box(image, aspect, layers.mipLevel()),
                origin,
                Math.abs(a.x() - b.x()),
                Math.abs(a.y() - b.y()),
                of.is3d() ? Math.abs(a.z() - b.z()) : (int) layers.layersIn(of));
    }

    private static boolean mirrored(BlitRegion region, ToIntFunction<Offset> axis) {
        return descends(region.srcOffsets(), axis) != descends(region.dstOffsets(), axis);
    }

    private static boolean descends(List<Offset> corners, ToIntFunction<Offset> axis) {
        return axis.applyAsInt(corners.get(0)) > axis.applyAsInt(corners.get(1));
    }

    private static void oneToOne(Window source, Window target, BlitRegion region) {
        Format from = source.box().format();
        Format to = target.box().format();
        if (from.isCompressed()) {
            target.forget();
            return;
        }
        boolean flipX = mirrored(region, Offset::x);
        boolean flipY = mirrored(region, Offset::y);
        boolean flipZ = mirrored(region, Offset::z);
        boolean lossless = from == to
                && (from.numeric() == Numeric.UNORM || from.numeric().isInteger())
                && from != Format.X8_D24_UNORM_PACK32;
        Interval value = new Interval();
        target.forEachRow((y, slice) -> {
            for (int x = 0; x < target.width(); x++) {
                int texel = source.index(
                        flipX ? source.width() - 1 - x : x,
                        flipY ? source.height() - 1 - y : y,
                        flipZ ? source.slices() - 1 - slice : slice);
                if (lossless) {
                    target.box().copy(target.index(x, y, slice), source.box(), texel, 1);
                } else if (source.box().read(texel, from, value)) {
                    target.box().write(target.index(x, y, slice), to, value);
                } else {
                    target.box().forget(target.index(x, y, slice), 1);
                }
            }
        });
    }

    /** A filter may reach one texel past the source region, up to the edge of the image. */
    private static void withinRange(Window source, boolean volume, Window target) {
        Texels box = source.box();
        if (box.format().isCompressed()) {
            target.forget();
            return;
        }
        Offset o = source.origin();
        Offset start =
                new Offset(Math.max(0, o.x() - 1), Math.max(0, o.y() - 1), volume ? Math.max(0, o.z() - 1) : o.z());
        Window reach = new Window(
                box,
                start,
                Math.min(box.width(), o.x() + source.width() + 1) - start.x(),
                Math.min(box.height(), o.y() + source.height() + 1) - start.y(),
                volume ? Math.min(box.slices(), o.z() + source.slices() + 1) - start.z() : 1);
        Mean mean = new Mean(box.format());
        reach.forEachTexel(texel -> mean.add(box, texel));
        Interval value = new Interval();
        if (mean.bounds(value)) {
            target.write(target.box().format(), value);
        } else {
            target.forget();
        }
    }
}
