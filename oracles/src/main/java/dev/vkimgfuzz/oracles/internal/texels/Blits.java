package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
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
import java.util.Arrays;

/** Models vkCmdBlitImage: each target texel is judged by the source texels that its coordinate can reach. */
public final class Blits {
    private Blits() {}

    public static void apply(ImageState state, Blit step) {
        for (BlitRegion region : step.regions()) {
            for (Aspect aspect : region.srcSubresource().aspectMask().list()) {
                apply(state, step, aspect, RegionSide.of(region, true), RegionSide.of(region, false));
            }
        }
    }

    private static void apply(ImageState state, Blit step, Aspect aspect, RegionSide from, RegionSide to) {
        Texels source = state.box(step.srcImage(), aspect, from.layers().mipLevel());
        Window target = window(state, step.dstImage(), aspect, to);
        Extent size = from.layers().extentIn(state.image(step.srcImage()));
        Taps[] columns = Taps.along(Axis.X, from, to, (int) size.width(), step.filter());
        Taps[] rows = Taps.along(Axis.Y, from, to, (int) size.height(), step.filter());
        Taps[] slices;
        if (state.image(step.srcImage()).is3d()) {
            slices = Taps.along(Axis.Z, from, to, source.slices(), step.filter());
        } else {
            // Every slice of a 3D target comes from the one layer.
            int stride = state.image(step.dstImage()).is3d() ? 0 : 1;
            slices = new Taps[target.slices()];
            Arrays.setAll(slices, layer -> Taps.only((int) from.layers().baseArrayLayer() + stride * layer));
        }
        Format format = target.box().format();
        boolean keepsBits = step.filter() == Filter.NEAREST
                && source.format() == format
                && (format.numeric() == Numeric.UNORM || format.numeric().isInteger())
                && format != Format.X8_D24_UNORM_PACK32;
        Sampler sampler = new Sampler(TexelSource.of(source, source.format()), source.format(), step.filter());
        Interval value = new Interval();
        target.forEachRow((row, slice) -> {
            Taps y = rows[row];
            Taps z = slices[slice];
            for (int column = 0; column < columns.length; column++) {
                Taps x = columns[column];
                int texel = target.index(column, row, slice);
                if (keepsBits && x.count() * y.count() * z.count() == 1) {
                    target.box().copy(texel, source, source.index(x.first(), y.first(), z.first()), 1);
                } else if (sampler.sample(x, y, z, value)) {
                    target.box().write(texel, format, value);
                } else {
                    target.box().forget(texel, 1);
                }
            }
        });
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
}
