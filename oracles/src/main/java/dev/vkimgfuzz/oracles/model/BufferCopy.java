package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * A copy between an image and a buffer, or host memory, of the step's own.
 *
 * @param bufferSize the buffer's size; without it, exactly what the regions need
 * @param imageLayout without it, the best one
 */
@Withers
public record BufferCopy(
        Op op,
        @Index int image,
        List<BufferRegion> regions,
        @Omittable Optional<Long> bufferSize,
        @Omittable Optional<Layout> imageLayout)
        implements Step, BufferCopyBuilder.With {
    public BufferCopy {
        op.require(BufferCopy.class);
        regions = List.copyOf(regions);
    }

    public BufferCopy(Op op, int image, List<BufferRegion> regions, Optional<Long> bufferSize) {
        this(op, image, regions, bufferSize, Optional.empty());
    }

    public boolean writesImage() {
        return op.original() == Op.COPY_BUFFER_TO_IMAGE;
    }

    /** The size of the step's buffer when it copies to or from {@code of}. */
    public long bufferSizeFor(Image of) {
        long needed = 1;
        for (BufferRegion region : regions) {
            needed = Math.max(needed, region.end(of));
        }
        return bufferSize.orElse(needed);
    }

    @Override
    public List<Integer> images() {
        return List.of(image);
    }

    @Override
    public Step renumber(IntUnaryOperator images, IntUnaryOperator views) {
        return withImage(images.applyAsInt(image));
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.bufferCopy(this);
    }
}
