package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.texels.Copies;
import dev.vkimgfuzz.oracles.internal.texels.ImageState;
import dev.vkimgfuzz.oracles.internal.texels.Resolves;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;

/** A copy or a resolve. */
record ImageCopyPlan(ImageCopy step) implements TwoImagePlan {
    @Override
    public void charge(Cost cost) {
        Image image = cost.image(step.srcImage());
        for (ImageRegion region : step.regions()) {
            // From an array to a 3D image, the depth and the layers count the same slices.
            double area = (double) region.extent().width() * region.extent().height();
            cost.work(
                    image,
                    area,
                    Math.max(region.extent().depth(), region.srcSubresource().layersIn(image)));
        }
    }

    @Override
    public void apply(ImageState state) {
        if (step.isResolve()) {
            Resolves.apply(state, step);
        } else {
            Copies.imageToImage(state, step);
        }
    }

    @Override
    public void fill(Struct operands) {
        operands.setEach(
                "pRegions",
                step.regions(),
                (out, region) -> out.set("srcSubresource", Structs.of(region.srcSubresource()))
                        .set("srcOffset", Structs.of(region.srcOffset()))
                        .set("dstSubresource", Structs.of(region.dstSubresource()))
                        .set("dstOffset", Structs.of(region.dstOffset()))
                        .set("extent", Structs.of(region.extent())));
    }
}
