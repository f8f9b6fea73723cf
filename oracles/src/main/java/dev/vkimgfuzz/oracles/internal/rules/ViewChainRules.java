package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.BASE_MIP;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.COMPONENTS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.LEVELS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.VIEW_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ofImage;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ChromaLocation;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The structs chained to VkImageViewCreateInfo, and the creation of the view's Y'CbCr conversion. */
final class ViewChainRules {
    static final Field<ViewFacts> CONVERSION = Field.of("ycbcrConversion", v -> v.view.ycbcrConversion());

    private static final Field<ViewFacts> DECODE_MODE = Field.of("decodeMode", v -> v.view.decodeMode());
    private static final Field<ViewFacts> SLICES = Field.of("slices", v -> v.view.slices());
    private static final Field<ViewFacts> MIN_LOD = Field.of("minLod", v -> v.view.minLod());
    private static final Set<Format> DECODE_MODES =
            Set.of(Format.R16G16B16A16_SFLOAT, Format.R8G8B8A8_UNORM, Format.E5B9G9R9_UFLOAT_PACK32);

    private ViewChainRules() {}

    static void define(RuleSet<ViewFacts> r) {
        usage(r.where(v -> v.view.usage().isPresent()));
        conversion(r.where(v -> v.view.ycbcrConversion().isPresent()));
        decodeMode(chained(r, v -> v.view.decodeMode().isPresent(), Extension.ASTC_DECODE_MODE, DECODE_MODE));
        slices(chained(r, v -> v.view.slices().isPresent(), Extension.IMAGE_SLICED_VIEW_OF_3D, SLICES));
        minLod(chained(r, v -> v.view.minLod().isPresent(), Extension.IMAGE_VIEW_MIN_LOD, MIN_LOD));
    }

    private static RuleSet<ViewFacts> chained(
            RuleSet<ViewFacts> r, Predicate<ViewFacts> present, Extension extension, Field<ViewFacts> field) {
        return r.chained("VUID-VkImageViewCreateInfo-pNext-pNext", present, extension, field);
    }

    private static void usage(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewUsageCreateInfo-usage-requiredbitmask", "a stated usage has at least one bit")
                .require(v -> !v.usage.isEmpty())
                .otherwise(USAGE);
        r.rule(
                        "VUID-VkImageViewUsageCreateInfo-usage-parameter",
                        "each usage comes from the device's version or an enabled extension")
                .require(v -> Defined.usage(v, v.usage))
                .otherwise(USAGE);
        r.rule("VUID-VkImageViewCreateInfo-pNext-02662", "a stated usage is part of the image's")
                .formerly("VUID-VkImageViewCreateInfo-pNext-02661")
                .when(v -> v.image.stencilUsage().isEmpty())
                .require(v -> v.image.usage().hasAll(v.usage))
                .otherwise(USAGE, IMAGE_USAGE);
        RuleSet<ViewFacts> split = r.where(v -> v.image.stencilUsage().isPresent());
        split.rule(
                        "VUID-VkImageViewCreateInfo-pNext-02663",
                        "the stated usage of a view with stencil is part of the stencil usage")
                .when(v -> v.view.aspects().has(Aspect.STENCIL))
                .require(v -> v.image.stencilUsage().orElseThrow().hasAll(v.usage))
                .otherwise(USAGE, ofImage("stencilUsage", Image::stencilUsage));
        split.rule(
                        "VUID-VkImageViewCreateInfo-pNext-02664",
                        "the stated usage of a view with more than stencil is part of the image's")
                .when(v -> !v.view.aspects().without(Aspect.STENCIL).isEmpty())
                .require(v -> v.image.usage().hasAll(v.usage))
                .otherwise(USAGE, IMAGE_USAGE);
    }

    private static void conversion(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-pNext-01970", "a view with a conversion has the identity swizzle")
                .require(v -> v.view.components().isIdentity())
                .otherwise(COMPONENTS);
        r.rule("VUID-VkImageViewCreateInfo-pNext-06658", "a view has the format of its conversion")
                .require(v -> v.format == conversionOf(v).format())
                .otherwise(FORMAT, CONVERSION);
        r.rule("VUID-vkCreateSamplerYcbcrConversion-None-01648", "a conversion needs samplerYcbcrConversion")
                .needs(Feature.SAMPLER_YCBCR_CONVERSION)
                .otherwise(CONVERSION);
        r.rule(
                        "VUID-VkSamplerYcbcrConversionCreateInfo-format-parameter",
                        "a conversion's format comes from the device's version or an enabled extension")
                .require(v -> v.device.defines(conversionOf(v).format()))
                .otherwise(CONVERSION);
        r.rule(
                        "VUID-VkSamplerYcbcrConversionCreateInfo-format-04061",
                        "a conversion's format is UNORM unless it is external")
                .when(v -> conversionOf(v).externalFormat() == 0)
                .require(v -> conversionOf(v).format() != Format.UNDEFINED
                        && conversionOf(v).format().numeric() == Numeric.UNORM
                        && !conversionOf(v).format().hasStencil())
                .otherwise(CONVERSION);
        RuleSet<ViewFacts> external = r.chained(
                "VUID-VkSamplerYcbcrConversionCreateInfo-pNext-pNext",
                v -> conversionOf(v).externalFormat() != 0,
                Extension.EXTERNAL_MEMORY_SCREEN_BUFFER,
                CONVERSION);
        ImageChainRules.reported(external, v -> conversionOf(v).externalFormat(), CONVERSION);
        external.doubt(
                "no rule covers a conversion of an external format on an image without one",
                v -> v.image.externalFormat() == 0);
        r.rule(
                        "VUID-VkSamplerYcbcrConversionCreateInfo-format-01650",
                        "a conversion's format supports some chroma location")
                .require(v -> offers(v, FormatFeature.MIDPOINT_CHROMA_SAMPLES)
                        || offers(v, FormatFeature.COSITED_CHROMA_SAMPLES))
                .otherwise(CONVERSION);
        located(
                r,
                "VUID-VkSamplerYcbcrConversionCreateInfo-xChromaOffset-01651",
                ChromaLocation.COSITED_EVEN,
                FormatFeature.COSITED_CHROMA_SAMPLES);
        located(
                r,
                "VUID-VkSamplerYcbcrConversionCreateInfo-xChromaOffset-01652",
                ChromaLocation.MIDPOINT,
                FormatFeature.MIDPOINT_CHROMA_SAMPLES);
    }

    private static void located(RuleSet<ViewFacts> r, String vuid, ChromaLocation location, FormatFeature feature) {
        r.rule(vuid, "downsampled chroma lies at " + location.label() + " only if the format supports that")
                .when(v -> {
                    YcbcrConversion c = conversionOf(v);
                    return (c.xChromaOffset() == location && Formats.isHalvedInX(c.format()))
                            || (c.yChromaOffset() == location && Formats.isHalvedInY(c.format()));
                })
                .require(v -> offers(v, feature))
                .otherwise(CONVERSION);
    }

    private static boolean offers(ViewFacts v, FormatFeature feature) {
        YcbcrConversion c = conversionOf(v);
        return feature.in(
                c.externalFormat() == 0
                        ? Formats.potentialFeatures(v.device, c.format())
                        : Formats.externalFeatures(v.device, c.externalFormat()));
    }

    private static YcbcrConversion conversionOf(ViewFacts v) {
        return v.view.ycbcrConversion().orElseThrow();
    }

    private static void decodeMode(RuleSet<ViewFacts> r) {
        Function<ViewFacts, Format> mode = v -> v.view.decodeMode().orElseThrow();
        r.rule(
                        "VUID-VkImageViewASTCDecodeModeEXT-decodeMode-parameter",
                        "the decode mode comes from the device's version or an enabled extension")
                .require(v -> v.device.defines(mode.apply(v)))
                .otherwise(DECODE_MODE);
        r.rule(
                        "VUID-VkImageViewASTCDecodeModeEXT-decodeMode-02230",
                        "ASTC decodes to half floats, RGBA8 or a shared exponent")
                .require(v -> DECODE_MODES.contains(mode.apply(v)))
                .otherwise(DECODE_MODE);
        r.rule(
                        "VUID-VkImageViewASTCDecodeModeEXT-decodeMode-02231",
                        "decoding to a shared exponent needs decodeModeSharedExponent")
                .when(v -> mode.apply(v) == Format.E5B9G9R9_UFLOAT_PACK32)
                .needs(Feature.DECODE_MODE_SHARED_EXPONENT)
                .otherwise(DECODE_MODE);
        // The rule is about content. A case's content is arbitrary, so an HDR format is taken to hold HDR blocks.
        r.rule("VUID-VkImageViewASTCDecodeModeEXT-decodeMode-02232", "HDR blocks are not decoded to RGBA8")
                .when(v -> mode.apply(v) == Format.R8G8B8A8_UNORM)
                .require(v -> !v.format.compression().equals("ASTC HDR"))
                .otherwise(DECODE_MODE, FORMAT);
        r.rule("VUID-VkImageViewASTCDecodeModeEXT-format-04084", "a view with a decode mode is ASTC")
                .require(v -> v.format.compression().startsWith("ASTC"))
                .otherwise(FORMAT);
    }

    private static void slices(RuleSet<ViewFacts> r) {
        Function<ViewFacts, Slices> slices = v -> v.view.slices().orElseThrow();
        Field<ViewFacts> depth = Field.of("the mip's depth", ViewChainRules::depth);
        r.rule("VUID-VkImageViewSlicedCreateInfoEXT-None-07871", "a sliced view needs imageSlicedViewOf3D")
                .needs(Feature.IMAGE_SLICED_VIEW_OF_3D)
                .otherwise(SLICES);
        r.rule("VUID-VkImageViewSlicedCreateInfoEXT-image-07869", "the image of a sliced view is 3D")
                .require(v -> v.image.is3d())
                .otherwise(IMAGE_TYPE);
        r.rule("VUID-VkImageViewSlicedCreateInfoEXT-viewType-07909", "a sliced view is 3D")
                .require(v -> v.is(ViewType.TYPE_3D))
                .otherwise(VIEW_TYPE);
        r.rule("VUID-VkImageViewSlicedCreateInfoEXT-None-07870", "a sliced view has one mip")
                .require(v -> v.levels == 1)
                .otherwise(LEVELS);
        r.rule("VUID-VkImageViewSlicedCreateInfoEXT-sliceOffset-07867", "the first slice exists in the chosen mip")
                .require(v -> slices.apply(v).sliceOffset() < depth(v))
                .otherwise(SLICES, depth);
        r.rule(
                        "VUID-VkImageViewSlicedCreateInfoEXT-sliceCount-07868",
                        "the view has slices, and the last one exists in the chosen mip")
                .when(v -> slices.apply(v).sliceCount() != Uint32.REMAINING)
                .require(v -> slices.apply(v).sliceCount() > 0
                        && slices.apply(v).sliceOffset() + slices.apply(v).sliceCount() <= depth(v))
                .otherwise(SLICES, depth);
    }

    private static long depth(ViewFacts v) {
        return v.image.extent().mip(v.range.baseMipLevel()).depth();
    }

    private static void minLod(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewMinLodCreateInfoEXT-minLod-06455", "a minimum LOD other than 0 needs minLod")
                .when(v -> v.view.minLod().orElseThrow() != 0)
                .needs(Feature.MIN_LOD)
                .otherwise(MIN_LOD);
        r.rule("VUID-VkImageViewMinLodCreateInfoEXT-minLod-06456", "the minimum LOD is at most the view's last mip")
                .require(v -> v.view.minLod().orElseThrow() <= (double) (v.range.baseMipLevel() + v.levels - 1))
                .otherwise(MIN_LOD, BASE_MIP, LEVELS);
    }
}
