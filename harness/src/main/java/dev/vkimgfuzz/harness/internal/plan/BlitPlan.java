package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.texels.Blits;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Offset;

/** vkCmdBlitImage, in both forms. */
record BlitPlan(Blit step) implements TwoImagePlan {
    /** The model filters several texels for each that a blit writes. */
    private static final int WEIGHT = 4;

    @Override
    public void charge(Cost cost) {
        Image image = cost.image(step.dstImage());
        for (BlitRegion region : step.regions()) {
            Offset a = region.dstOffsets().get(0);
            Offset b = region.dstOffsets().get(1);
            double volume = Math.abs(((double) a.x() - b.x()) * ((double) a.y() - b.y()) * ((double) a.z() - b.z()));
            cost.work(image, WEIGHT * volume, region.dstSubresource().layersIn(image));
        }
    }

    @Override
    public void apply(ImageState state) {
        Blits.apply(state, step);
    }

    @Override
    public void fill(Struct operands) {
        operands.set("filter", step.filter())
                .setEach(
                        "pRegions",
                        step.regions(),
                        (out, region) -> out.set("srcSubresource", Structs.of(region.srcSubresource()))
                                .setAll(
                                        "srcOffsets",
                                        region.srcOffsets().stream()
                                                .map(Structs::of)
                                                .toList())
                                .set("dstSubresource", Structs.of(region.dstSubresource()))
                                .setAll(
                                        "dstOffsets",
                                        region.dstOffsets().stream()
                                                .map(Structs::of)
                                                .toList()));
    }
}
