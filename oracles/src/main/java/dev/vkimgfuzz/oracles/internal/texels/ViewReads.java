package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.Optional;
import java.util.stream.IntStream;

/** Models what a shader reads through a view: texels, converted and swizzled, and sizes. */
public final class ViewReads {
    private ViewReads() {}

    /** The format that decodes the view's texels: for depth and stencil, that of its one aspect. */
    public static Format formatOf(View view) {
        return view.format().isDepthOrStencil()
                ? view.format().aspectFormat(view.aspects().first())
                : view.format();
    }

    /** Whether a shader reads integers from {@code view}, so that its sampler needs an integer border colour. */
    public static boolean givesIntegers(View view) {
        return formatOf(view).numeric().isInteger();
    }

    /** The extent of one level as {@code op} sees it, with layers as depth. Only storage images heed a slice range. */
    public static Extent extentOf(Image image, View view, Op op, long level) {
        Extent extent = view.extentIn(image, level);
        if (view.viewType() != ViewType.TYPE_3D) {
            return extent.withDepth(view.layersIn(image));
        }
        Optional<Slices> slices = view.slices().filter(unused -> op.usesStorageImage());
        return slices.map(s -> extent.withDepth(Uint32.resolve(s.sliceCount(), s.sliceOffset(), extent.depth())))
                .orElse(extent);
    }

    /** The number of levels that {@code op} visits. */
    public static long levelsOf(Image image, View view, Op op) {
        return op.usesStorageImage() ? 1 : view.subresourceRange().levelsIn(image);
    }

    /** The blocks of {@code aspect} behind one level of a view. */
    static Window window(ImageState state, View view, Aspect aspect, Op op, long level) {
        Image image = state.image(view.image());
        Texels box = state.box(view.image(), aspect, view.subresourceRange().baseMipLevel() + level);
        long first = op.usesStorageImage() && view.slices().isPresent()
                ? view.slices().get().sliceOffset()
                : view.subresourceRange().baseArrayLayer();
        return new Window(box, new Offset(0, 0, (int) first), box.width(), box.height(), (int)
                extentOf(image, view, op, level).depth());
    }

    /**
     * What reading one level must return, as four 32-bit channels a texel at {@code offset}.
     *
     * @param index the view's place in the case, or -1 for a view that only serves to read an image back
     */
    public static Expected.Box read(
            ImageState state, DeviceProfile profile, int index, View view, Op op, long level, int offset) {
        Image image = state.image(view.image());
        Format format = formatOf(view);
        Texels out = new Texels(
                Encoding.shaderFormat(format),
                extentOf(image, view, op, level),
                image.samples().value());
        Place place = index < 0
                ? Place.ofImage(state.subject(), view.image(), view.aspects().first(), level)
                : new Place(
                        Place.Kind.VIEW,
                        index,
                        view.aspects().first(),
                        level,
                        Offset.ZERO,
                        view.viewType() == ViewType.TYPE_3D);
        if (isUndefined(view, profile)) {
            out.forget(0, out.count());
        } else if (view.ycbcrConversion().isPresent() && format.chroma() != 0) {
            YcbcrReads.read(state, view, out);
        } else if (format.isCompressed()) {
            Window window = window(state, view, Aspect.COLOR, op, level);
            TexelSource source = TexelSource.of(window.box(), format);
            Interval value = new Interval();
            Interval swizzled = new Interval();
            for (int texel = 0; texel < out.count(); texel++) {
                int row = texel / out.width();
                if (source.read(
                        texel % out.width(), row % out.height(), window.origin().z() + row / out.height(), value)) {
                    out.write(texel, out.format(), swizzled.swizzle(value, view.components()));
                } else {
                    out.forget(texel, 1);
                }
            }
        } else {
            Window source = window(state, view, view.aspects().first(), op, level);
            Interval value = new Interval();
            Interval swizzled = new Interval();
            int[] next = {0};
            boolean identity = view.components().isIdentity();
            source.forEachTexel(texel -> {
                if (source.box().read(texel, format, value)) {
                    out.write(next[0]++, out.format(), identity ? value : swizzled.swizzle(value, view.components()));
                } else {
                    out.forget(next[0]++, 1);
                }
            });
        }
        return Expected.Box.tight(place, out, offset).through(view);
    }

    /** A minimum LOD, a decode mode and, without the property, ONE on depth or stencil leave the result open. */
    static boolean isUndefined(View view, DeviceProfile profile) {
        boolean one =
                IntStream.range(0, 4).anyMatch(channel -> view.components().source(channel) == Swizzle.ONE);
        return view.minLod().orElse(0f) > 0
                || view.decodeMode().isPresent()
                || (one
                        && view.format().isDepthOrStencil()
                        && profile.limits().getOrDefault(Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT, 0L) == 0);
    }

    /** What a size query of one level must return: width, height, depth or layers or cubes, and levels or samples. */
    public static Expected.Box size(Image image, int index, View view, Op op, long level, int offset) {
        Extent extent = extentOf(image, view, op, level);
        long last = image.isMultisampled() ? image.samples().value() : levelsOf(image, view, op);
        long[] words = {
            extent.width(), extent.height(), extent.depth() / (view.viewType().isCube() ? 6 : 1), last
        };
        Texels out = new Texels(Format.R32G32B32A32_UINT, Extent.ONE, 1);
        for (Field field : Encoding.of(out.format()).fields()) {
            field.put(out.bytes(), 0, words[field.channel()]);
        }
        return Expected.Box.tight(
                new Place(Place.Kind.SIZE, index, Aspect.COLOR, level, Offset.ZERO, false), out, offset);
    }
}
