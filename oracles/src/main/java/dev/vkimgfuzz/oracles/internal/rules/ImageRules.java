package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.ARRAY_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.EXTENT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.HANDLE_TYPES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.INITIAL_LAYOUT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.MIP_LEVELS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.MODIFIERS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.SAMPLES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.TILING;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.USAGE;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_2D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;

/** VkImageCreateInfo: its values, the image's shape and format, and the image creation limits. */
final class ImageRules {
    private ImageRules() {}

    static void define(RuleSet<ImageFacts> r) {
        values(r);
        shape(r);
        limits(r.where(ImageFacts::mayAskLimits));
        sharing(r.where(i -> i.image.sharingMode() == SharingMode.CONCURRENT));
        defineOfKinds(r);
    }

    /** The rules that tie an image's format, usage, flags, samples and chain to each other. */
    static void defineOfKinds(RuleSet<ImageFacts> r) {
        multisampled(r.where(i -> i.image.isMultisampled()));
        ycbcr(r.where(i -> i.format.chroma() != 0));
        ImageUsageRules.define(r);
        ImageFlagRules.define(r.where(i -> !i.image.flags().isEmpty()));
        ImageChainRules.define(r);
    }

    private static void values(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkImageCreateInfo-format-parameter",
                        "the format comes from the device's version or an enabled extension")
                .require(i -> i.device.defines(i.format))
                .otherwise(FORMAT);
        r.rule("VUID-VkImageCreateInfo-pNext-01975", "an image has a format unless it has an external one")
                .formerly("VUID-VkImageCreateInfo-format-00943")
                .require(i -> i.format != Format.UNDEFINED || i.image.externalFormat() != 0)
                .otherwise(FORMAT);
        RuleSet<ImageFacts> laidOut = r.where(i -> i.image.initialLayout() != Layout.UNDEFINED);
        laidOut.rule("VUID-VkImageCreateInfo-initialLayout-00993", "an image starts UNDEFINED or PREINITIALIZED")
                .require(i -> i.image.initialLayout() == Layout.PREINITIALIZED)
                .otherwise(INITIAL_LAYOUT);
        laidOut.rule("VUID-VkImageCreateInfo-initialLayout-12478", "a preinitialized image is linear")
                .when(i -> i.image.initialLayout() == Layout.PREINITIALIZED)
                .require(i -> i.is(Tiling.LINEAR))
                .otherwise(TILING);
    }

    private static void shape(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-extent-00944", "the width is at least 1")
                .require(i -> i.extent.width() > 0)
                .otherwise(EXTENT);
        r.rule("VUID-VkImageCreateInfo-extent-00945", "the height is at least 1")
                .require(i -> i.extent.height() > 0)
                .otherwise(EXTENT);
        r.rule("VUID-VkImageCreateInfo-extent-00946", "the depth is at least 1")
                .require(i -> i.extent.depth() > 0)
                .otherwise(EXTENT);
        r.rule("VUID-VkImageCreateInfo-mipLevels-00947", "an image has at least one mip")
                .require(i -> i.image.mipLevels() > 0)
                .otherwise(MIP_LEVELS);
        r.rule("VUID-VkImageCreateInfo-arrayLayers-00948", "an image has at least one layer")
                .require(i -> i.image.arrayLayers() > 0)
                .otherwise(ARRAY_LAYERS);
        r.rule("VUID-VkImageCreateInfo-imageType-00956", "a 1D image has height and depth 1")
                .when(i -> i.is(TYPE_1D))
                .require(i -> i.extent.height() == 1 && i.extent.depth() == 1)
                .otherwise(EXTENT);
        r.rule("VUID-VkImageCreateInfo-imageType-00957", "a 2D image has depth 1")
                .when(i -> i.is(TYPE_2D))
                .require(i -> i.extent.depth() == 1)
                .otherwise(EXTENT);
        r.rule("VUID-VkImageCreateInfo-imageType-00961", "a 3D image has one layer")
                .when(i -> i.is(TYPE_3D))
                .require(i -> i.image.arrayLayers() == 1)
                .otherwise(ARRAY_LAYERS);
        r.rule("VUID-VkImageCreateInfo-mipLevels-00958", "the mips stop once every side is 1")
                .require(i -> i.image.mipLevels() <= i.extent.fullMipChain())
                .otherwise(MIP_LEVELS, EXTENT);
    }

    private static void limits(RuleSet<ImageFacts> asked) {
        asked.rule(
                        "VUID-VkImageCreateInfo-imageCreateMaxMipLevels-02251",
                        "the device supports the combination of format, type, tiling, usage and flags")
                .require(i -> i.limits().isPresent())
                .otherwise(FORMAT, IMAGE_TYPE, TILING, USAGE, FLAGS);
        asked.rule(
                        "VUID-VkImageDrmFormatModifierListCreateInfoEXT-pDrmFormatModifiers-02263",
                        "the device supports the image under each listed modifier")
                .when(i -> i.is(Tiling.DRM_FORMAT_MODIFIER)
                        && !i.image.drmFormatModifiers().isEmpty())
                .require(i -> i.limits().isPresent())
                .otherwise(MODIFIERS, FORMAT);
        asked.rule("VUID-VkImageCreateInfo-pNext-00990", "the handle types are supported for the image, and together")
                .when(i -> !i.image.handleTypes().isEmpty())
                .require(i -> i.limits().isPresent() && i.handleTypesGoTogether())
                .otherwise(HANDLE_TYPES);
        RuleSet<ImageFacts> r = asked.where(i -> i.limits().isPresent());
        Field<ImageFacts> maxExtent = Field.of("maxExtent", i -> i.max().maxExtent());
        r.rule("VUID-VkImageCreateInfo-extent-02252", "the width is within the limit for this kind of image")
                .require(i -> i.extent.width() <= i.max().maxExtent().width())
                .otherwise(EXTENT, maxExtent);
        r.rule("VUID-VkImageCreateInfo-extent-02253", "the height is within the limit for this kind of image")
                .require(i -> i.extent.height() <= i.max().maxExtent().height())
                .otherwise(EXTENT, maxExtent);
        r.rule("VUID-VkImageCreateInfo-extent-02254", "the depth is within the limit for this kind of image")
                .require(i -> i.extent.depth() <= i.max().maxExtent().depth())
                .otherwise(EXTENT, maxExtent);
        r.rule("VUID-VkImageCreateInfo-mipLevels-02255", "the mips are within the limit for this kind of image")
                .require(i -> i.image.mipLevels() <= i.max().maxMipLevels())
                .otherwise(MIP_LEVELS, Field.of("maxMipLevels", i -> i.max().maxMipLevels()));
        r.rule("VUID-VkImageCreateInfo-arrayLayers-02256", "the layers are within the limit for this kind of image")
                .require(i -> i.image.arrayLayers() <= i.max().maxArrayLayers())
                .otherwise(ARRAY_LAYERS, Field.of("maxArrayLayers", i -> i.max().maxArrayLayers()));
        r.rule("VUID-VkImageCreateInfo-samples-02258", "the sample count is supported for this kind of image")
                .require(i -> i.max().sampleCounts().has(i.image.samples()))
                .otherwise(SAMPLES, Field.of("sampleCounts", i -> i.max().sampleCounts()));
    }

    private static void sharing(RuleSet<ImageFacts> r) {
        Field<ImageFacts> families = Field.of("queueFamilyIndices", i -> i.image.queueFamilyIndices());
        r.rule("VUID-VkImageCreateInfo-sharingMode-00941", "concurrent sharing comes with a list of queue families")
                .require(i -> !i.image.queueFamilyIndices().isEmpty())
                .otherwise(families);
        r.rule("VUID-VkImageCreateInfo-sharingMode-00942", "concurrent sharing is among at least two queue families")
                .require(i -> i.image.queueFamilyIndices().size() > 1)
                .otherwise(families);
        r.rule("VUID-VkImageCreateInfo-sharingMode-01420", "the queue families exist and are distinct")
                .formerly("VUID-VkImageCreateInfo-sharingMode-01392")
                .require(ImageRules::familiesAreDistinctAndExist)
                .otherwise(families, Field.limit(Limit.QUEUE_FAMILY_COUNT));
    }

    private static boolean familiesAreDistinctAndExist(ImageFacts i) {
        List<Long> families = i.image.queueFamilyIndices();
        for (int n = 0; n < families.size(); n++) {
            if (families.indexOf(families.get(n)) != n || families.get(n) >= i.limit(Limit.QUEUE_FAMILY_COUNT)) {
                return false;
            }
        }
        return true;
    }

    private static void multisampled(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkImageCreateInfo-samples-02257",
                        "a multisampled image is 2D with one mip, and neither cube-compatible nor linear")
                .require(i -> i.is(TYPE_2D)
                        && !i.has(ImageFlag.CUBE_COMPATIBLE)
                        && i.image.mipLevels() == 1
                        && !i.maybeLinear())
                .otherwise(SAMPLES, IMAGE_TYPE, MIP_LEVELS, FLAGS, TILING);
        r.rule("VUID-VkImageCreateInfo-usage-00968", "a multisampled storage image needs shaderStorageImageMultisample")
                .when(i -> i.has(Usage.STORAGE))
                .needs(Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE)
                .otherwise(SAMPLES, USAGE);
        r.rule(
                        "VUID-VkImageCreateInfo-multisampleArrayImage-04460",
                        "a portability subset needs multisampleArrayImage for multisampled layers")
                .when(i -> i.lacksPortable(Feature.MULTISAMPLE_ARRAY_IMAGE))
                .require(i -> i.image.arrayLayers() == 1)
                .otherwise(ARRAY_LAYERS, SAMPLES);
    }

    private static void ycbcr(RuleSet<ImageFacts> r) {
        RuleSet<ImageFacts> converted = r.where(i -> i.device.needsYcbcrConversion(i.format));
        converted
                .rule("VUID-VkImageCreateInfo-format-06410", "a Y'CbCr image has one mip")
                .require(i -> i.image.mipLevels() == 1)
                .otherwise(MIP_LEVELS, FORMAT);
        converted
                .rule("VUID-VkImageCreateInfo-format-06411", "a Y'CbCr image has one sample")
                .require(i -> !i.image.isMultisampled())
                .otherwise(SAMPLES, FORMAT);
        converted
                .rule("VUID-VkImageCreateInfo-format-06412", "a Y'CbCr image is 2D")
                .require(i -> i.is(TYPE_2D))
                .otherwise(IMAGE_TYPE, FORMAT);
        r.rule("VUID-VkImageCreateInfo-format-04712", "a 4:2:2 or 4:2:0 image has an even width")
                .when(i -> Formats.isHalvedInX(i.format))
                .require(i -> i.extent.width() % 2 == 0)
                .otherwise(EXTENT, FORMAT);
        r.rule("VUID-VkImageCreateInfo-format-04713", "a 4:2:0 image has an even height")
                .when(i -> Formats.isHalvedInY(i.format))
                .require(i -> i.extent.height() % 2 == 0)
                .otherwise(EXTENT, FORMAT);
        r.rule("VUID-VkImageCreateInfo-None-12279", "a two-plane 4:4:4 image needs Vulkan 1.3 or ycbcr2plane444Formats")
                .when(i -> Formats.is2Plane444(i.format))
                .require(i -> Formats.allows2Plane444(i.device))
                .otherwise(FORMAT);
    }
}
