package dev.vkimgfuzz.oracles.internal.sync;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;

/** Some aspects of a run of mips and layers of one image. Each run ends before its {@code end}. */
public record Subresources(int image, Flags<Aspect> aspects, long mip, long mipEnd, long layer, long layerEnd) {
    public static Subresources all(int index, Image image) {
        return new Subresources(index, image.format().aspectMask(), 0, image.mipLevels(), 0, image.arrayLayers());
    }

    /** What changes its layout together with {@code range}, as far as the image has it. A 3D image has one layer. */
    public static Subresources of(int index, Image image, SubresourceRange range, DeviceProfile device) {
        Subresources all = all(index, image);
        boolean apart = image.format().isMultiPlanar()
                ? image.has(ImageFlag.DISJOINT) && !range.aspectMask().has(Aspect.COLOR)
                : device.has(Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS);
        return all.and(new Subresources(
                index,
                apart ? range.aspectMask() : all.aspects,
                range.baseMipLevel(),
                range.baseMipLevel() + range.levelsIn(image),
                image.is3d() ? 0 : range.baseArrayLayer(),
                image.is3d() ? 1 : range.baseArrayLayer() + range.layersIn(image)));
    }

    public Subresources withAllAspectsOf(Image of) {
        return new Subresources(image, of.format().aspectMask(), mip, mipEnd, layer, layerEnd);
    }

    /** The range of a barrier, in which COLOR stands for all planes. */
    public SubresourceRange rangeIn(Image of) {
        boolean color =
                !of.format().isDepthOrStencil() && aspects.equals(of.format().aspectMask());
        return new SubresourceRange(
                color ? Flags.of(Aspect.COLOR) : aspects,
                mip,
                mipEnd - mip,
                layer,
                layerEnd - layer == of.arrayLayers() ? Uint32.REMAINING : layerEnd - layer);
    }

    public boolean meets(Subresources other) {
        return image == other.image && !and(other).isEmpty();
    }

    boolean isEmpty() {
        return aspects.isEmpty() || mip >= mipEnd || layer >= layerEnd;
    }

    /** What both have; they are of one image. */
    Subresources and(Subresources other) {
        return new Subresources(
                image,
                aspects.only(other.aspects),
                Math.max(mip, other.mip),
                Math.min(mipEnd, other.mipEnd),
                Math.max(layer, other.layer),
                Math.min(layerEnd, other.layerEnd));
    }

    /** What is left without {@code other}, which meets this, in disjoint pieces. Some may be empty. */
    List<Subresources> without(Subresources other) {
        Subresources cut = and(other);
        return List.of(
                new Subresources(image, aspects, mip, cut.mip, layer, layerEnd),
                new Subresources(image, aspects, cut.mipEnd, mipEnd, layer, layerEnd),
                new Subresources(image, aspects, cut.mip, cut.mipEnd, layer, cut.layer),
                new Subresources(image, aspects, cut.mip, cut.mipEnd, cut.layerEnd, layerEnd),
                new Subresources(image, aspects.without(cut.aspects), cut.mip, cut.mipEnd, cut.layer, cut.layerEnd));
    }
}
