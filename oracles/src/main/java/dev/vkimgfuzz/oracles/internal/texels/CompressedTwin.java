package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A plain 2D image with the blocks of a compressed view: all slices of all levels, one below the other. Reading it
 * tells what the blocks decode to, so the model needs no decoder.
 */
public final class CompressedTwin {
    private final Image image;
    private final View view;
    private final List<Window> levels = new ArrayList<>();
    private final Texels atlas;

    public CompressedTwin(ImageState state, View view, Op op) {
        this.view = view;
        image = state.image(view.image());
        int rows = 0;
        for (long level = 0; level < ViewReads.levelsOf(image, view, op); level++) {
            Window window = ViewReads.window(state, view, Aspect.COLOR, op, level);
            levels.add(window);
            rows += window.height() * window.slices();
        }
        atlas = new Texels(view.format(), new Extent(levels.get(0).width(), rows, 1), 1);
        int[] row = {0};
        for (Window window : levels) {
            window.forEachRow((y, slice) ->
                    atlas.copy(atlas.index(0, row[0]++, 0), window.box(), window.index(y, slice), window.width()));
        }
    }

    public Image image() {
        Extent texels =
                new Extent(atlas.width(), atlas.height(), 1).times(view.format().blockExtent());
        return Image.of(ImageType.TYPE_2D, view.format(), texels, Flags.of(Usage.SAMPLED, Usage.TRANSFER_DST));
    }

    /** The content of {@link #image}, tightly packed. */
    public byte[] bytes() {
        return atlas.bytes();
    }

    /** Ties {@code reading}, one level of the view, to the reading of the whole twin at {@code twinOffset}. */
    public Expected.Twin expect(Expected.Box reading, DeviceProfile profile, int twinOffset) {
        int level = (int) reading.place().mip();
        int firstRow = levels.subList(0, level).stream()
                .mapToInt(window -> window.height() * window.slices())
                .sum();
        int blockWidth = (int) image.format().blockExtent().width();
        int blockHeight = (int) image.format().blockExtent().height();
        Texels shape = reading.texels();
        List<Integer> rows = new ArrayList<>();
        BitSet skipped = new BitSet();
        skipped.set(0, shape.count(), ViewReads.isUndefined(view, profile));
        for (int slice = 0; slice < shape.slices(); slice++) {
            int row = firstRow + slice * levels.get(level).height();
            rows.add(row * blockHeight);
            for (int texel = 0; texel < shape.width() * shape.height(); texel++) {
                if (atlas.basis(atlas.index(
                                texel % shape.width() / blockWidth, row + texel / shape.width() / blockHeight, 0))
                        != null) {
                    skipped.set(shape.index(0, 0, slice) + texel);
                }
            }
        }
        return new Expected.Twin(reading, view.components(), twinOffset, atlas.width() * blockWidth, rows, skipped);
    }
}
