package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.BitSet;

/** What a case asks of a worker, without its history. The sums are doubles, so that no case can overflow them. */
final class Cost {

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

    final Case subject;

    Cost(Case subject) {
        this.subject = subject;
        BitSet stepped = new BitSet();
        for (Step step : subject.steps()) {
            StepPlan plan = StepPlan.of(step);
            if (!plan.touchesTexels()) {
                continue;
            }
            plan.charge(this);
            for (int image : subject.imagesOf(step)) {
                held += !stepped.get(image) || plan.keepsCopyOfImage() ? Budget.texels(image(image)) : 0;
                stepped.set(image);
            }
        }
        Sharing sharing = Sharing.of(subject.images());
        for (int i = 0; i < subject.images().size(); i++) {
            if (image(i).placement().isPresent()) {
                // It is read back beside its twins, and for its peer. Between rivals, each step may fill it anew.
                held += Budget.texels(image(i))
                        * (2
                                + (sharing.rivalsOf(i).isEmpty()
                                        ? 0
                                        : subject.steps().size()));
            }
            if (image(i).isMultisampled()
                    && (stepped.get(i)
                            || image(i).placement().isPresent()
                            || Budget.texels(image(i)) <= Budget.UNUSED_TEXELS)) {
                fills += image(i).arrayLayers();
            }
        }
    }

    void work(Image image, SubresourceRange range) {
        for (long level = 0; level < Math.min(range.levelsIn(image), 32); level++) {
            work(image, image.extent().mip(range.baseMipLevel() + level).volume(), range.layersIn(image));
        }
    }

    void work(Image image, double texelsPerLayer, long layers) {
        worked += texelsPerLayer * layers * image.samples().value();
        subresources += layers;
    }

    Image image(int index) {
        return subject.images().get(index);
    }
}
