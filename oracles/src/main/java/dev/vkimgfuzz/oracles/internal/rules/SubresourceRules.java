package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.function.Function;

/** The rules that VkImageSubresourceRange and VkImageSubresourceLayers have wherever they occur. */
final class SubresourceRules {
    static final String REMAINING_FOR_ONE = "a count must be 1, and is a REMAINING that comes to 1";

    private SubresourceRules() {}

    static <S extends Subject> void range(RuleSet<S> r, String path, Function<S, SubresourceRange> range) {
        Field<S> aspects = Field.of(path + ".aspectMask", s -> range.apply(s).aspectMask());
        mask(
                r,
                "VUID-VkImageSubresourceRange-aspectMask-requiredbitmask",
                "VUID-VkImageSubresourceRange-aspectMask-parameter",
                s -> range.apply(s).aspectMask(),
                aspects);
        r.rule("VUID-VkImageSubresourceRange-aspectMask-01670", "a range has COLOR or planes, not both")
                .when(s -> range.apply(s).aspectMask().has(Aspect.COLOR))
                .require(s -> !range.apply(s).aspectMask().hasAny(Aspects.PLANES))
                .otherwise(aspects);
        r.rule("VUID-VkImageSubresourceRange-aspectMask-02278", "a range has no memory plane")
                .require(s -> !Defined.namesMemoryPlane(range.apply(s).aspectMask()))
                .otherwise(aspects);
        r.rule("VUID-VkImageSubresourceRange-levelCount-01720", "a range has at least one mip")
                .require(s -> range.apply(s).levelCount() > 0)
                .otherwise(Field.of(path + ".levelCount", s -> range.apply(s).levelCount()));
        r.rule("VUID-VkImageSubresourceRange-layerCount-01721", "a range has at least one layer")
                .require(s -> range.apply(s).layerCount() > 0)
                .otherwise(Field.of(path + ".layerCount", s -> range.apply(s).layerCount()));
    }

    static <S extends Subject> void mipsExist(
            RuleSet<S> r,
            String first,
            String last,
            String path,
            Function<S, SubresourceRange> range,
            Function<S, Image> image) {
        Field<S> base = Field.of(path + ".baseMipLevel", s -> range.apply(s).baseMipLevel());
        Field<S> mips = Field.through("image", "mipLevels", s -> image.apply(s).mipLevels());
        r.rule(first, "the first mip exists")
                .require(s -> range.apply(s).baseMipLevel() < image.apply(s).mipLevels())
                .otherwise(base, mips);
        r.rule(last, "the last mip exists")
                .when(s -> range.apply(s).levelCount() != Uint32.REMAINING)
                .require(s -> range.apply(s).baseMipLevel() + range.apply(s).levelCount()
                        <= image.apply(s).mipLevels())
                .otherwise(Field.of(path + ".levelCount", s -> range.apply(s).levelCount()), base, mips);
    }

    static <S extends Subject> void layersExist(
            RuleSet<S> r,
            String first,
            String last,
            String path,
            Function<S, SubresourceRange> range,
            Function<S, Image> image) {
        Field<S> base = Field.of(path + ".baseArrayLayer", s -> range.apply(s).baseArrayLayer());
        Field<S> layers =
                Field.through("image", "arrayLayers", s -> image.apply(s).arrayLayers());
        r.rule(first, "the first layer exists")
                .require(s -> range.apply(s).baseArrayLayer() < image.apply(s).arrayLayers())
                .otherwise(base, layers);
        r.rule(last, "the last layer exists")
                .when(s -> range.apply(s).layerCount() != Uint32.REMAINING)
                .require(s -> range.apply(s).baseArrayLayer() + range.apply(s).layerCount()
                        <= image.apply(s).arrayLayers())
                .otherwise(Field.of(path + ".layerCount", s -> range.apply(s).layerCount()), base, layers);
    }

    static <S extends Subject> void layers(RuleSet<S> r, String path, Function<S, SubresourceLayers> layers) {
        Field<S> aspects = Field.of(path + ".aspectMask", s -> layers.apply(s).aspectMask());
        Field<S> count =
                Field.of(path + ".layerCount", s -> Uint32.label(layers.apply(s).layerCount()));
        mask(
                r,
                "VUID-VkImageSubresourceLayers-aspectMask-requiredbitmask",
                "VUID-VkImageSubresourceLayers-aspectMask-parameter",
                s -> layers.apply(s).aspectMask(),
                aspects);
        r.rule("VUID-VkImageSubresourceLayers-aspectMask-00167", "COLOR does not come with DEPTH or STENCIL")
                .when(s -> layers.apply(s).aspectMask().has(Aspect.COLOR))
                .require(s -> !layers.apply(s).aspectMask().hasAny(Aspects.DEPTH_STENCIL))
                .otherwise(aspects);
        r.rule("VUID-VkImageSubresourceLayers-aspectMask-00168", "a region has no metadata")
                .require(s -> !layers.apply(s).aspectMask().has(Aspect.METADATA))
                .otherwise(aspects);
        r.rule("VUID-VkImageSubresourceLayers-aspectMask-02247", "a region has no memory plane")
                .require(s -> !Defined.namesMemoryPlane(layers.apply(s).aspectMask()))
                .otherwise(aspects);
        r.rule("VUID-VkImageSubresourceLayers-layerCount-01700", "a region has at least one layer")
                .require(s -> layers.apply(s).layerCount() > 0)
                .otherwise(count);
        r.rule("VUID-VkImageSubresourceLayers-layerCount-09243", "REMAINING layers in a region need maintenance5")
                .when(s -> layers.apply(s).layerCount() == Uint32.REMAINING)
                .needs(Feature.MAINTENANCE_5)
                .otherwise(count);
    }

    /** The two implicit rules of every aspect mask. */
    static <S extends Subject> void mask(
            RuleSet<S> r, String required, String defined, Function<S, Flags<Aspect>> mask, Field<S> field) {
        r.rule(required, "an aspect mask has at least one bit")
                .require(s -> !mask.apply(s).isEmpty())
                .otherwise(field);
        r.rule(defined, "each aspect comes from the device's version or an enabled extension")
                .require(s -> Defined.aspects(s, mask.apply(s)))
                .otherwise(field);
    }
}
