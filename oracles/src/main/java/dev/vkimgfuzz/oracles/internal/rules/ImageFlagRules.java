package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.ARRAY_LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.EXTENT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.MIP_LEVELS;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.SAMPLES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.TILING;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.USAGE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.ALIAS;
import static dev.vkimgfuzz.oracles.model.ImageFlag.ARRAY_2D_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.CUBE_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.DISJOINT;
import static dev.vkimgfuzz.oracles.model.ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.MUTABLE_FORMAT;
import static dev.vkimgfuzz.oracles.model.ImageFlag.PROTECTED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_ALIASED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_BINDING;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_RESIDENCY;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPLIT_INSTANCE_BIND_REGIONS;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SUBSAMPLED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.VIEW_2D_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_2D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;

import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.Limit;

/** What each creation flag asks of an image. */
final class ImageFlagRules {
    /** More than any driver is known to pad a sparse image to. */
    private static final Extent SPARSE_TILE = new Extent(512, 512, 1);

    private ImageFlagRules() {}

    static void define(RuleSet<ImageFacts> r) {
        r.rule(
                        "VUID-VkImageCreateInfo-flags-parameter",
                        "each flag comes from the device's version or an enabled extension")
                .require(i -> Defined.imageFlags(i, i.image.flags()))
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-flags-01890", "a protected image needs protectedMemory")
                .when(i -> i.has(PROTECTED))
                .needs(Feature.PROTECTED_MEMORY)
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-flags-01533", "an image for custom depth sample locations has depth")
                .when(i -> i.has(SAMPLE_LOCATIONS_COMPATIBLE_DEPTH))
                .require(i -> i.format.hasDepth())
                .otherwise(FORMAT, FLAGS);
        r.rule("VUID-VkImageCreateInfo-flags-05062", "Vulkan SC has no sparse or split-instance images")
                .when(i -> i.device.safetyCritical())
                .require(i -> !i.image.isSparse() && !i.has(SPLIT_INSTANCE_BIND_REGIONS))
                .otherwise(FLAGS);
        viewCompatibility(r);
        memory(r);
        rendering(r);
        sparse(r.where(i -> i.image.isSparse() && !i.device.safetyCritical()));
    }

    private static void viewCompatibility(RuleSet<ImageFacts> r) {
        RuleSet<ImageFacts> cube = r.where(i -> i.has(CUBE_COMPATIBLE));
        cube.rule("VUID-VkImageCreateInfo-flags-00949", "a cube-compatible image is 2D")
                .require(i -> i.is(TYPE_2D))
                .otherwise(IMAGE_TYPE);
        cube.rule("VUID-VkImageCreateInfo-flags-08865", "a cube-compatible image is square")
                .require(i -> i.extent.width() == i.extent.height())
                .otherwise(EXTENT);
        cube.rule("VUID-VkImageCreateInfo-flags-08866", "a cube-compatible image has at least 6 layers")
                .require(i -> i.image.arrayLayers() >= 6)
                .otherwise(ARRAY_LAYERS);
        RuleSet<ImageFacts> array = r.where(i -> i.has(ARRAY_2D_COMPATIBLE));
        array.rule("VUID-VkImageCreateInfo-flags-00950", "a 2D-array-compatible image is 3D")
                .require(i -> i.is(TYPE_3D))
                .otherwise(IMAGE_TYPE);
        array.rule("VUID-VkImageCreateInfo-flags-09403", "a 2D-array-compatible image is not sparse")
                .require(i -> !i.image.isSparse())
                .otherwise(FLAGS);
        array.rule(
                        "VUID-VkImageCreateInfo-imageView2DOn3DImage-04459",
                        "a portability subset needs imageView2DOn3DImage for 2D-array-compatible images")
                .when(i -> i.has(Extension.PORTABILITY_SUBSET))
                .needs(Feature.IMAGE_VIEW_2D_ON_3D_IMAGE)
                .otherwise(FLAGS);
        RuleSet<ImageFacts> flat = r.where(i -> i.has(VIEW_2D_COMPATIBLE));
        flat.rule("VUID-VkImageCreateInfo-flags-07755", "a 2D-view-compatible image is 3D")
                .require(i -> i.is(TYPE_3D))
                .otherwise(IMAGE_TYPE);
        flat.rule("VUID-VkImageCreateInfo-imageType-10197", "a 2D-view-compatible image is not sparse")
                .require(i -> !i.image.isSparse())
                .otherwise(FLAGS);
        RuleSet<ImageFacts> blocks = r.where(i -> i.has(BLOCK_TEXEL_VIEW_COMPATIBLE));
        blocks.rule("VUID-VkImageCreateInfo-flags-01572", "a block-texel-compatible image is compressed")
                .require(i -> i.format.isCompressed())
                .otherwise(FORMAT);
        blocks.rule("VUID-VkImageCreateInfo-flags-01573", "a block-texel-compatible image has a mutable format")
                .require(i -> i.has(MUTABLE_FORMAT))
                .otherwise(FLAGS);
    }

    private static void memory(RuleSet<ImageFacts> r) {
        RuleSet<ImageFacts> disjoint = r.where(i -> i.has(DISJOINT));
        disjoint.rule(
                        "VUID-VkImageCreateInfo-imageCreateFormatFeatures-02260",
                        "disjoint planes need a format that supports them")
                .when(i -> i.format.isMultiPlanar())
                .require(i -> i.createFeaturesHave(FormatFeature.DISJOINT))
                .otherwise(FLAGS, FORMAT, TILING);
        disjoint.rule("VUID-VkImageCreateInfo-format-01577", "a disjoint image of one plane is an alias")
                .when(i -> !i.format.isMultiPlanar())
                .require(i -> i.has(ALIAS))
                .otherwise(FLAGS, FORMAT);
        disjoint.doubt(
                "no call may bind a disjoint image of one plane: 01608 and 07736 want a plane, and 02283 finds none",
                i -> i.has(ALIAS)
                        && i.image.binding() != Binding.UNBOUND
                        && !i.image.isSparse()
                        && !i.format.isMultiPlanar()
                        && !i.is(Tiling.DRM_FORMAT_MODIFIER));

        RuleSet<ImageFacts> split = r.where(i -> i.has(SPLIT_INSTANCE_BIND_REGIONS) && !i.device.safetyCritical());
        split.rule(
                        "VUID-VkImageCreateInfo-physicalDeviceCount-01421",
                        "a device of one physical device has no split-instance images")
                .otherwise(FLAGS);
        split.rule(
                        "VUID-VkImageCreateInfo-flags-02259",
                        "a split-instance image is 2D and not linear, with one mip and one layer")
                .require(i ->
                        i.is(TYPE_2D) && i.image.mipLevels() == 1 && i.image.arrayLayers() == 1 && !i.maybeLinear())
                .otherwise(FLAGS, IMAGE_TYPE, TILING, MIP_LEVELS, ARRAY_LAYERS);
    }

    private static void rendering(RuleSet<ImageFacts> r) {
        RuleSet<ImageFacts> subsampled = r.where(i -> i.has(SUBSAMPLED));
        subsampled
                .rule("VUID-VkImageCreateInfo-flags-02565", "a subsampled image is optimally tiled")
                .require(i -> i.is(Tiling.OPTIMAL))
                .otherwise(TILING);
        subsampled
                .rule("VUID-VkImageCreateInfo-flags-02566", "a subsampled image is 2D")
                .require(i -> i.is(TYPE_2D))
                .otherwise(IMAGE_TYPE);
        subsampled
                .rule("VUID-VkImageCreateInfo-flags-02567", "a subsampled image is not cube-compatible")
                .require(i -> !i.has(CUBE_COMPATIBLE))
                .otherwise(FLAGS);
        subsampled
                .rule("VUID-VkImageCreateInfo-flags-02568", "a subsampled image has one mip")
                .require(i -> i.image.mipLevels() == 1)
                .otherwise(MIP_LEVELS);
        RuleSet<ImageFacts> single = r.where(i -> i.has(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED));
        single.rule(
                        "VUID-VkImageCreateInfo-multisampledRenderToSingleSampled-06882",
                        "multisampled rendering to one sample needs multisampledRenderToSingleSampled")
                .needs(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED)
                .otherwise(FLAGS);
        single.rule(
                        "VUID-VkImageCreateInfo-flags-06883",
                        "the target of multisampled rendering to one sample has one sample")
                .require(i -> !i.image.isMultisampled())
                .otherwise(SAMPLES);
    }

    private static void sparse(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-flags-00969", "sparse binding needs sparseBinding")
                .when(i -> i.has(SPARSE_BINDING))
                .needs(Feature.SPARSE_BINDING)
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-flags-01924", "sparse aliasing needs sparseResidencyAliased")
                .when(i -> i.has(SPARSE_ALIASED))
                .needs(Feature.SPARSE_RESIDENCY_ALIASED)
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-flags-00987", "sparse residency and aliasing come with sparse binding")
                .require(i -> i.has(SPARSE_BINDING))
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-None-01925", "a sparse image is not transient")
                .require(i -> !i.has(Usage.TRANSIENT_ATTACHMENT))
                .otherwise(USAGE, FLAGS);
        r.rule("VUID-VkImageCreateInfo-None-01891", "a sparse image is not protected")
                .require(i -> !i.has(PROTECTED))
                .otherwise(FLAGS);
        RuleSet<ImageFacts> bound = r.where(i -> i.has(SPARSE_BINDING) && i.has(Feature.SPARSE_BINDING));
        bound.rule("VUID-vkCreateImage-flags-00939", "all sparse images together fit the sparse address space")
                .require(i -> sparseBytes(i, Extent.ONE) <= addressSpace(i))
                .otherwise(EXTENT, ARRAY_LAYERS, Field.limit(Limit.SPARSE_ADDRESS_SPACE_SIZE));
        bound.doubt(
                "padding and mips decide whether the sparse images fit the sparse address space",
                i -> 4 * sparseBytes(i, SPARSE_TILE) > addressSpace(i));
        residency(r.where(i -> i.has(SPARSE_RESIDENCY)));
    }

    private static void residency(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-tiling-04121", "a partly resident image is not linear")
                .require(i -> !i.is(Tiling.LINEAR))
                .otherwise(TILING);
        r.rule("VUID-VkImageCreateInfo-imageType-00970", "a partly resident image is not 1D")
                .require(i -> !i.is(TYPE_1D))
                .otherwise(IMAGE_TYPE);
        r.rule("VUID-VkImageCreateInfo-imageType-00971", "a partly resident 2D image needs sparseResidencyImage2D")
                .when(i -> i.is(TYPE_2D))
                .needs(Feature.SPARSE_RESIDENCY_IMAGE_2D)
                .otherwise(FLAGS);
        r.rule("VUID-VkImageCreateInfo-imageType-00972", "a partly resident 3D image needs sparseResidencyImage3D")
                .when(i -> i.is(TYPE_3D))
                .needs(Feature.SPARSE_RESIDENCY_IMAGE_3D)
                .otherwise(FLAGS);
        residentSamples(
                r, "VUID-VkImageCreateInfo-imageType-00973", SampleCount.X2, Feature.SPARSE_RESIDENCY_2_SAMPLES);
        residentSamples(
                r, "VUID-VkImageCreateInfo-imageType-00974", SampleCount.X4, Feature.SPARSE_RESIDENCY_4_SAMPLES);
        residentSamples(
                r, "VUID-VkImageCreateInfo-imageType-00975", SampleCount.X8, Feature.SPARSE_RESIDENCY_8_SAMPLES);
        residentSamples(
                r, "VUID-VkImageCreateInfo-imageType-00976", SampleCount.X16, Feature.SPARSE_RESIDENCY_16_SAMPLES);
    }

    private static void residentSamples(RuleSet<ImageFacts> r, String vuid, SampleCount samples, Feature feature) {
        r.rule(vuid, "a partly resident image of " + samples.value() + " samples needs " + feature.label())
                .when(i -> i.is(TYPE_2D) && i.image.samples() == samples)
                .needs(feature)
                .otherwise(SAMPLES, FLAGS);
    }

    /** The bytes of the first mips of the sparse images so far, each padded to whole tiles. */
    private static double sparseBytes(ImageFacts i, Extent tile) {
        double bytes = 0;
        for (Image image : i.alive()) {
            if (image.has(SPARSE_BINDING)) {
                Format format = image.format();
                double blocks = image.extent()
                                .inBlocks(format.blockExtent())
                                .inBlocks(tile)
                                .volume()
                        * tile.volume();
                bytes += blocks
                        * format.aspectFormat(format.aspects().get(0)).blockSize()
                        * image.arrayLayers()
                        * image.samples().value();
            }
        }
        return bytes;
    }

    private static double addressSpace(ImageFacts i) {
        long size = i.limit(Limit.SPARSE_ADDRESS_SPACE_SIZE);
        return size < 0 ? 0x1p64 + size : size;
    }
}
