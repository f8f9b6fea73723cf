package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A copy or a resolve from one image to another, or within one. */
@Withers
public record ImageCopy(Op op, @Index int srcImage, @Index int dstImage, List<ImageRegion> regions)
        implements Step, ImageCopyBuilder.With {
    public ImageCopy {
        op.require(ImageCopy.class);
        regions = List.copyOf(regions);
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
        return new ImageCopy(op, images.applyAsInt(srcImage), images.applyAsInt(dstImage), regions);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.imageCopy(this);
    }
}
