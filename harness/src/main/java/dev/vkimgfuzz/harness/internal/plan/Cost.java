package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.BitSet;
import java.util.List;

/** What a case asks of a worker, without its history. The sums are doubles, so that no case can overflow them. */
final class Cost {
    /** The model filters several texels for each that a blit writes. */
    private static final int BLIT_WEIGHT = 4;

    /** The texels of the model and the buffers, which live until the case ends. */
    double held;

    /** The texels that draws write. Each draw holds its values until the case ends. */
    double drawn;

    /** The texels that steps work on, counted each time. */
    double worked;

    /** The subresources that steps work on, counted each time. */
    double subresources;

    /** The render passes that fill multisampled images, one for each layer. */
    double fills;

    private final Case subject;

    Cost(Case subject) {
        this.subject = subject;
        BitSet stepped = new BitSet();
        for (Step step : subject.steps()) {
            if (step instanceof LayoutQuery) {
                continue;
            }
            for (int image : subject.imagesOf(step)) {
                // A shader step holds what it read until the end, so its image counts each time.
                held += !stepped.get(image) || step instanceof ShaderAccess ? Budget.texels(image(image)) : 0;
                stepped.set(image);
            }
            add(step);
        }
        for (int i = 0; i < subject.images().size(); i++) {
            if (image(i).isMultisampled() && (stepped.get(i) || Budget.texels(image(i)) <= Budget.UNUSED_TEXELS)) {
                fills += image(i).arrayLayers();
            }
        }
    }

    private void add(Step step) {
        if (step instanceof BufferCopy copy) {
            Image image = image(copy.image());
            held += copy.bufferSizeFor(image) / 16.0;
            for (BufferRegion region : copy.regions()) {
                work(
                        image,
                        region.imageExtent().volume(),
                        region.imageSubresource().layersIn(image));
            }
        } else if (step instanceof ImageCopy copy) {
            Image image = image(copy.srcImage());
            for (ImageRegion region : copy.regions()) {
                // From an array to a 3D image, the depth and the layers count the same slices.
                double area = (double) region.extent().width() * region.extent().height();
                work(
                        image,
                        area,
                        Math.max(
                                region.extent().depth(), region.srcSubresource().layersIn(image)));
            }
        } else if (step instanceof Blit blit) {
            Image image = image(blit.dstImage());
            for (BlitRegion region : blit.regions()) {
                work(
                        image,
                        BLIT_WEIGHT * volume(region.dstOffsets()),
                        region.dstSubresource().layersIn(image));
            }
        } else if (step instanceof Clear clear) {
            clear.ranges().forEach(range -> add(image(clear.image()), range));
        } else if (step instanceof Render render) {
            add(render);
        } else {
            add(
                    image(subject.imagesOf(step).get(0)),
                    subject.views().get(((ShaderAccess) step).view()).subresourceRange());
        }
    }

    private void add(Image image, SubresourceRange range) {
        for (long level = 0; level < Math.min(range.levelsIn(image), 32); level++) {
            work(image, image.extent().mip(range.baseMipLevel() + level).volume(), range.layersIn(image));
        }
    }

    private void add(Render render) {
        Image image = subject.imageOf(subject.views().get(render.view()));
        double area = (double) render.renderArea().width() * render.renderArea().height();
        boolean multiview = render.viewMask() != 0;
        long layers = multiview ? Long.SIZE - Long.numberOfLeadingZeros(render.viewMask()) : render.layerCount();
        work(image, area, layers);
        if (render.draw() != Draw.NONE) {
            long layersDrawn = render.draw() == Draw.FIRST_LAYER && !multiview ? 1 : layers;
            drawn += area * layersDrawn * image.samples().value();
            // Each sample of each layer takes a draw of its own.
            subresources += (double) layersDrawn * image.samples().value();
        }
    }

    private void work(Image image, double texelsPerLayer, long layers) {
        worked += texelsPerLayer * layers * image.samples().value();
        subresources += layers;
    }

    private static double volume(List<Offset> corners) {
        Offset a = corners.get(0);
        Offset b = corners.get(1);
        return Math.abs(((double) a.x() - b.x()) * ((double) a.y() - b.y()) * ((double) a.z() - b.z()));
    }

    private Image image(int index) {
        return subject.images().get(index);
    }
}
