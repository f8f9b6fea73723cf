package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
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
        return op.usesStorageImage() || op == Op.GATHER
                ? 1
                : view.subresourceRange().levelsIn(image);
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
     * @param access {@linkplain ShaderAccess#effective effective}
     */
    public static Expected.Box read(
            ImageState state,
            DeviceProfile profile,
            int index,
            View view,
            ShaderAccess access,
            long level,
            int offset) {
        Op op = access.op();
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
        if (isUndefined(view, access, profile)) {
            out.forget(0, out.count());
        } else if (view.ycbcrConversion().isPresent() && format.chroma() != 0) {
            YcbcrReads.read(state, view, out);
        } else if (TexelRuns.suit(format)
                && op != Op.GATHER
                && access.compareOp().isEmpty()
                && !access.isFiltered()) {
            Window all = window(state, view, view.aspects().first(), op, level);
            new Window(all.box(), all.origin(), out.width(), out.height(), out.slices())
                    .forEachRun((from, count, done) ->
                            TexelRuns.get().read(all.box(), from, count, format, view.components(), out, done));
        } else if (!image.isMultisampled()) {
            results(state, view, access, level).writeTo(out);
        } else {
            Window source = window(state, view, view.aspects().first(), op, level);
            Interval value = new Interval();
            Interval swizzled = new Interval();
            int[] next = {0};
            source.forEachTexel(texel -> {
                if (source.box().read(texel, format, value)) {
                    out.write(next[0]++, out.format(), swizzled.swizzle(value, view.components()));
                } else {
                    out.forget(next[0]++, 1);
                }
            });
        }
        return Expected.Box.tight(place, out, offset).through(view);
    }

    /** For each texel of a level, what the shader returns for it. */
    private static TexelSource results(ImageState state, View view, ShaderAccess access, long level) {
        ViewLevel texels = new ViewLevel(state, view, access.op(), level);
        if (access.compareOp().isPresent()) {
            return new DepthComparisons(texels, formatOf(view), access);
        }
        if (access.isFiltered()) {
            return new FilteredReads(state, view, access, level);
        }
        TexelSource swizzled = texels.swizzled(view.components());
        return access.op() == Op.GATHER ? Gathers.of(swizzled, access.component()) : swizzled;
    }

    /**
     * A minimum LOD, a decode mode and, without the property, ONE on depth or stencil leave the result open. So does a
     * swizzle of the one value that a comparison returns.
     */
    private static boolean isUndefined(View view, ShaderAccess access, DeviceProfile profile) {
        boolean one =
                IntStream.range(0, 4).anyMatch(channel -> view.components().source(channel) == Swizzle.ONE);
        return view.minLod().orElse(0f) > 0
                || view.decodeMode().isPresent()
                || (access.compareOp().isPresent() && view.components().source(0) != Swizzle.R)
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
