package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Models the commands that move bits unchanged: buffer to image, image to buffer and image to image. */
public final class Copies {
    private Copies() {}

    /** Applies a copy into an image and returns the content of its buffer. */
    public static byte[] bufferToImage(ImageState state, int stepIndex, BufferCopy step) {
        Image image = state.image(step.image());
        // Depth must lie in [0, 1], so it decides the content that the regions share.
        Format format = step.regions().stream()
                .map(region -> region.formatIn(image))
                .max(Comparator.comparingInt(Format::blockSize))
                .orElseThrow();
        int size = (int) step.bufferSizeFor(image);
        Extent row = new Extent(size / format.blockSize() + 1L, 1, 1);
        byte[] data = Arrays.copyOf(
                state.content().fresh(Place.ofStep(stepIndex), format, row, 1).bytes(), size);
        for (BufferRegion region : step.regions()) {
            Window window = Window.of(state, step.image(), region);
            int rowPitch = (int) region.rowPitch(image);
            int slicePitch = (int) region.slicePitch(image);
            window.forEachRow((y, slice) -> window.box()
                    .put(
                            window.index(y, slice),
                            data,
                            (int) region.bufferOffset() + slice * slicePitch + y * rowPitch,
                            window.width()));
        }
        return data;
    }

    /** What the buffer of a copy out of an image must hold. */
    public static List<Expected> imageToBuffer(ImageState state, BufferCopy step) {
        Image image = state.image(step.image());
        List<Expected> expected = new ArrayList<>();
        BitSet written = new BitSet();
        for (BufferRegion region : step.regions()) {
            Window window = Window.of(state, step.image(), region);
            Texels copy = window.snapshot();
            SubresourceLayers from = region.imageSubresource();
            Place place = new Place(
                    Place.Kind.COPIED,
                    step.image(),
                    from.aspectMask().first(),
                    from.mipLevel(),
                    window.origin(),
                    image.is3d());
            Expected.Box box = new Expected.Box(
                    place,
                    copy,
                    (int) region.bufferOffset(),
                    (int) region.rowPitch(image),
                    (int) region.slicePitch(image),
                    Optional.empty());
            expected.add(box);
            window.forEachRow((y, slice) -> {
                int at = box.address(copy.index(0, y, slice));
                written.set(at, at + window.width() * copy.format().blockSize());
            });
        }
        expected.add(new Expected.Untouched(written));
        return expected;
    }

    /** Applies vkCmdCopyImage or its like. */
    public static void imageToImage(ImageState state, ImageCopy step) {
        for (ImageRegion region : step.regions()) {
            List<Aspect> from = region.srcSubresource().aspectMask().list();
            List<Aspect> to = region.dstSubresource().aspectMask().list();
            for (int i = 0; i < from.size(); i++) {
                Window source = Window.of(
                        state,
                        step.srcImage(),
                        from.get(i),
                        region.srcSubresource(),
                        region.srcOffset(),
                        region.extent());
                Window target =
                        source.movedTo(state, step.dstImage(), to.get(i), region.dstSubresource(), region.dstOffset());
                int count = source.width() * source.box().samples();
                source.forEachRow((y, slice) ->
                        target.box().copy(target.index(y, slice), source.box(), source.index(y, slice), count));
                if (target.box().format() == Format.D32_SFLOAT && from.get(i) == Aspect.COLOR) {
                    forgetUnlessDepth(target);
                }
            }
        }
    }

    /** Colour bits that are no depth between 0 and 1 become undefined in a depth aspect. */
    private static void forgetUnlessDepth(Window window) {
        Texels box = window.box();
        Interval value = new Interval();
        window.forEachTexel(texel -> {
            if (!box.read(texel, box.format(), value) || value.low[0] <= 0 || value.high[0] > 1) {
                box.forget(texel, 1);
            }
        });
    }
}
