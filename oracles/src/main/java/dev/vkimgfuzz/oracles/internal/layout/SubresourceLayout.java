package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;

/** VkSubresourceLayout, and the subresource that it was reported for. */
public record SubresourceLayout(Which which, Num offset, Num size, Num rowPitch, Num arrayPitch, Num depthPitch) {
    /** VkImageSubresource. */
    public record Which(Num aspectMask, Num mipLevel, Num arrayLayer) {
        public static Which of(Subresource one) {
            return new Which(Num.of(one.aspectMask()), Num.of(one.mipLevel()), Num.of(one.arrayLayer()));
        }

        public static Which ofMemoryPlane(int plane) {
            return of(new Subresource(new Flags<>(Aspect.class, Aspect.MEMORY_PLANE_0.value() << plane), 0, 0));
        }

        @Override
        public String toString() {
            return (aspectMask.isKnown() ? aspectMask : "aspect " + aspectMask.hex()) + " mip " + mipLevel + " layer "
                    + arrayLayer;
        }
    }

    /** The address formula, for the first block of row {@code y} of slice {@code z} of this subresource. */
    public Num rowAddress(Num y, Num z) {
        return offset.plus(z.times(depthPitch).plus(y.times(rowPitch)));
    }

    /** The end of the reported range. */
    public Num end() {
        return offset.plus(size);
    }

    /** This layout with the pitches that are undefined for {@code image} set to 0. */
    public SubresourceLayout definedFor(Image image) {
        return new SubresourceLayout(
                which,
                offset,
                size,
                rowPitch,
                image.arrayLayers() > 1 ? arrayPitch : Num.ZERO,
                image.is3d() ? depthPitch : Num.ZERO);
    }

    /** Whether they differ in anything that is defined for {@code image}. */
    public Cond differs(SubresourceLayout other, Image image) {
        return offset.ne(other.offset)
                .or(size.ne(other.size))
                .or(rowPitch.ne(other.rowPitch))
                .or(arrayPitch.ne(other.arrayPitch).and(image.arrayLayers() > 1))
                .or(depthPitch.ne(other.depthPitch).and(image.is3d()));
    }

    @Override
    public String toString() {
        return "%s (offset %s, size %s, rowPitch %s, arrayPitch %s, depthPitch %s)"
                .formatted(which, offset, size, rowPitch, arrayPitch, depthPitch);
    }
}
