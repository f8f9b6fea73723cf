package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;

/** Models vkCmdBlitImage: texel by texel when it is 1:1 and NEAREST, otherwise within the range of its source. */
public final class Blits {
    private Blits() {}

    /** The axes along which the corners of one side descend and those of the other do not. */
    private record Mirror(boolean x, boolean y, boolean z) {
        static Mirror between(Extent a, Extent b) {
            return new Mirror(
                    (a.width() < 0) != (b.width() < 0),
                    (a.height() < 0) != (b.height() < 0),
                    (a.depth() < 0) != (b.depth() < 0));
        }
    }

    public static void apply(ImageState state, Blit step) {
        for (BlitRegion region : step.regions()) {
            RegionSide from = RegionSide.of(region, true);
            RegionSide to = RegionSide.of(region, false);
            boolean volume = state.image(step.srcImage()).is3d();
            Mirror mirror = Mirror.between(from.extent(), to.extent());
            for (Aspect aspect : from.layers().aspectMask().list()) {
                Window source = window(state, step.srcImage(), aspect, from);
                Window target = window(state, step.dstImage(), aspect, to);
                if (target.extent().volume() == 0) {
                    continue;
                }
                if (step.filter() == Filter.NEAREST && source.extent().equals(target.extent())) {
                    oneToOne(source, target, mirror);
                } else if (volume || source.slices() != target.slices()) {
                    withinRange(source, true, target);
                } else {
                    for (int slice = 0; slice < target.slices(); slice++) {
                        withinRange(
                                source.slice(mirror.z ? source.slices() - 1 - slice : slice),
                                false,
                                target.slice(slice));
                    }
                }
            }
        }
    }

    private static Window window(ImageState state, int image, Aspect aspect, RegionSide side) {
        Offset a = side.offset();
        Offset b = a.plus(side.extent());
        Image of = state.image(image);
        SubresourceLayers layers = side.layers();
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

    private static void oneToOne(Window source, Window target, Mirror mirror) {
        Format from = source.box().format();
        Format to = target.box().format();
        if (from.isCompressed()) {
            target.forget();
            return;
        }
        boolean lossless = from == to
                && (from.numeric() == Numeric.UNORM || from.numeric().isInteger())
                && from != Format.X8_D24_UNORM_PACK32;
        Interval value = new Interval();
        target.forEachRow((y, slice) -> {
            for (int x = 0; x < target.width(); x++) {
                int texel = source.index(
                        mirror.x ? source.width() - 1 - x : x,
                        mirror.y ? source.height() - 1 - y : y,
                        mirror.z ? source.slices() - 1 - slice : slice);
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
