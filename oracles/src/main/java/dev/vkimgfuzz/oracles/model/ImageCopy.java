package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** A copy or a resolve from one image to another, or within one. A side without a layout takes the best one. */
@Withers
public record ImageCopy(
        Op op,
        @Index int srcImage,
        @Index int dstImage,
        List<ImageRegion> regions,
        @Omittable Optional<Layout> srcImageLayout,
        @Omittable Optional<Layout> dstImageLayout)
        implements Step, ImageCopyBuilder.With {
    public ImageCopy {
        op.require(ImageCopy.class);
        regions = List.copyOf(regions);
    }

    public ImageCopy(Op op, int srcImage, int dstImage, List<ImageRegion> regions) {
        this(op, srcImage, dstImage, regions, Optional.empty(), Optional.empty());
    }

    public boolean isResolve() {
        return op.original() == Op.RESOLVE_IMAGE;
    }

    @Override
    public List<Integer> images() {
        return List.of(srcImage, dstImage);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return new ImageCopy(
                op, images.applyAsInt(srcImage), images.applyAsInt(dstImage), regions, srcImageLayout, dstImageLayout);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.imageCopy(this);
    }
}
