package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** vkCmdBlitImage. A side without a layout takes the best one. */
@Withers
public record Blit(
        Op op,
        @Index int srcImage,
        @Index int dstImage,
        List<BlitRegion> regions,
        @Omittable Filter filter,
        @Omittable Optional<Layout> srcImageLayout,
        @Omittable Optional<Layout> dstImageLayout)
        implements Step, BlitBuilder.With {
    public Blit {
        op.require(Blit.class);
        regions = List.copyOf(regions);
    }

    public Blit(Op op, int srcImage, int dstImage, List<BlitRegion> regions, Filter filter) {
        this(op, srcImage, dstImage, regions, filter, Optional.empty(), Optional.empty());
    }

    @Override
    public List<Integer> images() {
        return List.of(srcImage, dstImage);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return new Blit(
                op,
                images.applyAsInt(srcImage),
                images.applyAsInt(dstImage),
                regions,
                filter,
                srcImageLayout,
                dstImageLayout);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.blit(this);
    }
}
