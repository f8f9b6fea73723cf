package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** One region of a copy, blit or resolve between images. */
final class Pair extends Subject {
    static final Field<Pair> SRC_FORMAT = Field.through("srcImage", "format", p -> p.src.format);
    static final Field<Pair> DST_FORMAT = Field.through("dstImage", "format", p -> p.dst.format);
    static final Field<Pair> SRC_TYPE = Field.through("srcImage", "imageType", p -> p.src.image.imageType());
    static final Field<Pair> DST_TYPE = Field.through("dstImage", "imageType", p -> p.dst.image.imageType());
    static final Field<Pair> SRC_ASPECTS = Field.of("regions[#].srcSubresource.aspectMask", p -> p.src.aspects);
    static final Field<Pair> DST_ASPECTS = Field.of("regions[#].dstSubresource.aspectMask", p -> p.dst.aspects);
    static final Field<Pair> SRC_LAYERS = Field.of(
            "regions[#].srcSubresource.layerCount", p -> Field.count(p.src.subresource.layerCount(), p.src.layers));
    static final Field<Pair> DST_LAYERS = Field.of(
            "regions[#].dstSubresource.layerCount", p -> Field.count(p.dst.subresource.layerCount(), p.dst.layers));

    final Step step;
    final Side src;
    final Side dst;

    private final List<Pair> all;
    private final int position;

    private Pair(StepFacts facts, List<Pair> all, Side src, Side dst) {
        super(facts, all.size());
        this.all = all;
        this.src = src;
        this.dst = dst;
        step = facts.step;
        position = all.size();
    }

    static List<Pair> ofCopy(StepFacts facts) {
        ImageCopy copy = (ImageCopy) facts.step;
        Extent from = facts.image(copy.srcImage()).format().blockExtent();
        Extent to = facts.image(copy.dstImage()).format().blockExtent();
        boolean adjusted = !copy.isResolve() && !copy.op().isHostCopy();
        List<Pair> pairs = new ArrayList<>(copy.regions().size());
        for (ImageRegion region : copy.regions()) {
            Extent written = adjusted && !from.equals(to)
                    ? region.extent().inBlocks(from).times(to)
                    : region.extent();
            int n = pairs.size();
            pairs.add(new Pair(
                    facts,
                    pairs,
                    new Side(facts, n, copy.srcImage(), region.srcSubresource(), region.srcOffset(), region.extent()),
                    new Side(
                            facts,
                            n,
                            copy.dstImage(),
                            new RegionSide(region.dstSubresource(), region.dstOffset(), written),
                            adjusted)));
        }
        return pairs;
    }

    static List<Pair> ofBlit(StepFacts facts) {
        Blit blit = (Blit) facts.step;
        List<Pair> pairs = new ArrayList<>(blit.regions().size());
        for (BlitRegion region : blit.regions()) {
            int n = pairs.size();
            pairs.add(new Pair(
                    facts,
                    pairs,
                    new Side(facts, n, blit.srcImage(), RegionSide.of(region, true), false),
                    new Side(facts, n, blit.dstImage(), RegionSide.of(region, false), false)));
        }
        return pairs;
    }

    /** The first region whose source stands in {@code relation} to this one's target, or -1. */
    int sourceMet(BiPredicate<Side, Side> relation) {
        for (Pair other : all) {
            if (relation.test(dst, other.src)) {
                return other.position;
            }
        }
        return -1;
    }

    /** The first earlier region whose target overlaps this one's, or -1. */
    int targetMet() {
        for (int i = 0; i < position; i++) {
            if (dst.overlaps(all.get(i).dst)) {
                return i;
            }
        }
        return -1;
    }
}
