package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.COMPONENTS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ofImage;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;

/** Which formats and swizzles a view may give to the bytes of its image. */
final class ViewFormatRules {
    private ViewFormatRules() {}

    static void define(RuleSet<ViewFacts> r) {
        r.rule(
                        "VUID-VkImageViewCreateInfo-format-parameter",
                        "the format comes from the device's version or an enabled extension")
                .require(v -> v.device.defines(v.format))
                .otherwise(FORMAT);
        r.rule("VUID-VkImageViewCreateInfo-image-12397", "a view keeps its image's format unless that is mutable")
                .formerly("VUID-VkImageViewCreateInfo-image-01762")
                .when(v -> !v.image.has(ImageFlag.MUTABLE_FORMAT))
                .require(v -> v.format == v.image.format())
                .otherwise(FORMAT, IMAGE_FORMAT, IMAGE_FLAGS);
        r.rule("VUID-VkImageViewCreateInfo-image-01761", "the format is compatible with the image's")
                .when(v -> v.image.has(ImageFlag.MUTABLE_FORMAT)
                        && !v.image.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
                        && !v.image.format().isMultiPlanar())
                .require(v -> v.format.isCompatibleWith(v.image.format()))
                .otherwise(FORMAT, IMAGE_FORMAT);
        r.rule("VUID-VkImageViewCreateInfo-pNext-01585", "the format is in the image's list")
                .when(v -> !v.image.viewFormats().isEmpty())
                .require(v -> v.image.viewFormats().contains(v.format))
                .otherwise(FORMAT, ofImage("viewFormats", Image::viewFormats));
        blocks(r.where(v -> v.image.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)));
        planes(r.where(v -> v.image.format().isMultiPlanar()));
        ycbcr(r.where(v -> v.format.chroma() != 0));
        external(r.where(v -> v.image.externalFormat() != 0));
        portable(r.where(v -> v.has(Extension.PORTABILITY_SUBSET)));
    }

    private static void blocks(RuleSet<ViewFacts> any) {
        any.rule(
                        "VUID-VkImageViewCreateInfo-image-01583",
                        "the format is compatible with the image's, or uncompressed and as large as its blocks")
                .require(v -> Formats.viewsBlocks(v.image.format(), v.format))
                .otherwise(FORMAT, IMAGE_FORMAT);
        RuleSet<ViewFacts> r = any.where(v -> !v.format.isCompressed());
        ViewRangeRules.oneLevel(r, "VUID-VkImageViewCreateInfo-image-07072", "a block-texel view");
        ViewRangeRules.oneLayer(
                r.where(v -> !v.has(Extension.MAINTENANCE_6)
                        || v.limit(Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS) == 0),
                "VUID-VkImageViewCreateInfo-image-09487",
                "without blockTexelViewCompatibleMultipleLayers, a block-texel view");
    }

    private static void planes(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-format-12398", "a view of all planes keeps the image's format")
                .formerly("VUID-VkImageViewCreateInfo-image-01762")
                .when(v -> v.view.aspects().is(Aspect.COLOR))
                .require(v -> v.format == v.image.format())
                .otherwise(FORMAT, IMAGE_FORMAT);
        RuleSet<ViewFacts> plane = r.where(v -> Aspects.isOneOf(v.image.format(), v.view.aspects()));
        plane.rule(
                        "VUID-VkImageViewCreateInfo-image-01586",
                        "a view of one plane has a format compatible with that plane's")
                .when(v -> v.image.has(ImageFlag.MUTABLE_FORMAT))
                .require(v -> v.format.isCompatibleWith(Aspects.formatOf(v.image.format(), v.view.aspects())))
                .otherwise(FORMAT, IMAGE_FORMAT, ASPECTS);
        plane.doubt(
                "without a mutable format, 12397 wants the image's format for a plane and the prose wants the plane's",
                v -> !v.image.has(ImageFlag.MUTABLE_FORMAT));
        plane.doubt(
                "only the prose forbids a Y'CbCr conversion on a view of one plane",
                v -> v.view.ycbcrConversion().isPresent());
    }

    private static void ycbcr(RuleSet<ViewFacts> r) {
        Field<ViewFacts> extent = ofImage("extent", Image::extent);
        r.rule("VUID-VkImageViewCreateInfo-format-06415", "a sampled view of a Y'CbCr format has a conversion")
                .when(v -> v.has(Usage.SAMPLED) && v.device.needsYcbcrConversion(v.format))
                .require(v -> v.view.ycbcrConversion().isPresent())
                .otherwise(ViewChainRules.CONVERSION, FORMAT);
        r.rule("VUID-VkImageViewCreateInfo-format-04714", "the image of a 4:2:2 or 4:2:0 view has an even width")
                .when(v -> Formats.isHalvedInX(v.format))
                .require(v -> v.image.extent().width() % 2 == 0)
                .otherwise(FORMAT, extent);
        r.rule("VUID-VkImageViewCreateInfo-format-04715", "the image of a 4:2:0 view has an even height")
                .when(v -> Formats.isHalvedInY(v.format))
                .require(v -> v.image.extent().height() % 2 == 0)
                .otherwise(FORMAT, extent);
        r.rule(
                        "VUID-VkImageViewCreateInfo-None-12280",
                        "a two-plane 4:4:4 view needs Vulkan 1.3 or ycbcr2plane444Formats")
                .when(v -> Formats.is2Plane444(v.format))
                .require(v -> Formats.allows2Plane444(v.device))
                .otherwise(FORMAT);
    }

    private static void external(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-image-08957", "a view of an external format has no format of its own")
                .require(v -> v.format == Format.UNDEFINED)
                .otherwise(FORMAT);
        r.rule("VUID-VkImageViewCreateInfo-image-08958", "a view of an external format has a conversion of that format")
                .require(v -> v.view.ycbcrConversion()
                        .filter(c -> c.externalFormat() == v.image.externalFormat())
                        .isPresent())
                .otherwise(ViewChainRules.CONVERSION, ofImage("externalFormat", Image::externalFormat));
        r.rule("VUID-VkImageViewCreateInfo-image-08959", "a view of an external format has the identity swizzle")
                .require(v -> v.view.components().isIdentity())
                .otherwise(COMPONENTS);
    }

    private static void portable(RuleSet<ViewFacts> r) {
        r.rule(
                        "VUID-VkImageViewCreateInfo-imageViewFormatSwizzle-04465",
                        "a portability subset needs imageViewFormatSwizzle to swizzle")
                .when(v -> !v.has(Feature.IMAGE_VIEW_FORMAT_SWIZZLE))
                .require(v -> v.view.components().isIdentity())
                .otherwise(COMPONENTS);
        r.rule(
                        "VUID-VkImageViewCreateInfo-imageViewFormatReinterpretation-04466",
                        "a portability subset needs imageViewFormatReinterpretation to regroup the bits")
                .when(v -> !v.has(Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION))
                .require(v -> Formats.sameComponents(v.format, v.image.format()))
                .otherwise(FORMAT, IMAGE_FORMAT);
    }
}
