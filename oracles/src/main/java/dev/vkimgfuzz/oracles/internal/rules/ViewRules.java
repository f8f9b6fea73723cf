package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_FLAGS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.VIEW_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ofImage;

import dev.vkimgfuzz.oracles.internal.support.FeatureUsages;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewFlag;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;

/** VkImageViewCreateInfo: the view's type, usage and flags, and what they ask of its image. */
final class ViewRules {
    private static final Flags<Usage> VIEWABLE = Flags.of(
            Usage.SAMPLED,
            Usage.STORAGE,
            Usage.COLOR_ATTACHMENT,
            Usage.DEPTH_STENCIL_ATTACHMENT,
            Usage.INPUT_ATTACHMENT,
            Usage.TRANSIENT_ATTACHMENT,
            Usage.FRAGMENT_SHADING_RATE_ATTACHMENT,
            Usage.FRAGMENT_DENSITY_MAP);

    private ViewRules() {}

    static void define(RuleSet<ViewFacts> r) {
        StepRules.bound(r, "VUID-VkImageViewCreateInfo-image-01020", "image", v -> v.image);
        type(r);
        usage(r);
        // Where these rules name the image's usage, VkImageViewUsageCreateInfo puts the view's in its place.
        shadingRate(r.where(v -> v.has(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT)));
        densityMap(r.where(v -> v.has(Usage.FRAGMENT_DENSITY_MAP)));
        flags(r.where(v -> !v.view.flags().isEmpty()));
        ViewRangeRules.define(r);
        ViewFormatRules.define(r);
        ViewChainRules.define(r);
    }

    private static void type(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-subResourceRange-01021", "the view's type suits the image's")
                .require(v -> v.view.viewType().imageType() == v.image.imageType() || v.view.viewsSlicesOf(v.image))
                .otherwise(VIEW_TYPE, IMAGE_TYPE);
        r.rule("VUID-VkImageViewCreateInfo-image-04972", "a view of a multisampled image is 2D or a 2D array")
                .when(v -> v.image.isMultisampled())
                .require(v -> v.view.viewType().isFlat())
                .otherwise(VIEW_TYPE);
        RuleSet<ViewFacts> cube = r.where(v -> v.view.viewType().isCube());
        cube.rule("VUID-VkImageViewCreateInfo-image-01003", "a cube's image is cube-compatible")
                .require(v -> v.image.has(ImageFlag.CUBE_COMPATIBLE))
                .otherwise(VIEW_TYPE, IMAGE_FLAGS);
        cube.rule("VUID-VkImageViewCreateInfo-viewType-01004", "a cube array needs imageCubeArray")
                .when(v -> v.is(ViewType.CUBE_ARRAY))
                .needs(Feature.IMAGE_CUBE_ARRAY)
                .otherwise(VIEW_TYPE);
        RuleSet<ViewFacts> flat = r.where(v -> v.view.viewsSlicesOf(v.image));
        flat.rule("VUID-VkImageViewCreateInfo-image-06723", "a 3D image seen as a 2D array is 2D-array-compatible")
                .when(v -> v.is(ViewType.TYPE_2D_ARRAY))
                .require(v -> v.image.has(ImageFlag.ARRAY_2D_COMPATIBLE))
                .otherwise(VIEW_TYPE, IMAGE_FLAGS);
        flat.rule("VUID-VkImageViewCreateInfo-image-06728", "a 3D image seen as 2D is 2D-array- or 2D-view-compatible")
                .formerly("VUID-VkImageViewCreateInfo-image-06727")
                .when(v -> v.is(ViewType.TYPE_2D))
                .require(v -> v.viewsSlices)
                .otherwise(VIEW_TYPE, IMAGE_FLAGS);
        flat.rule("VUID-VkImageViewCreateInfo-image-04970", "a view of the slices of a 3D image has one mip")
                .require(v -> v.levels == 1)
                .otherwise(ViewFacts.LEVELS);
    }

    private static void usage(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-image-04441", "the image has a usage that views serve")
                .require(v -> v.image.usage().hasAny(VIEWABLE))
                .otherwise(IMAGE_USAGE);
        r.rule("VUID-VkImageViewCreateInfo-None-02273", "the view's format has some feature under the image's tiling")
                .require(v -> v.supportsAny(-1))
                .otherwise(FORMAT, ofImage("tiling", Image::tiling));
        served(r, "VUID-VkImageViewCreateInfo-usage-02274", Usage.SAMPLED);
        served(r, "VUID-VkImageViewCreateInfo-usage-02275", Usage.STORAGE);
        served(
                r,
                "VUID-VkImageViewCreateInfo-usage-08931",
                Usage.COLOR_ATTACHMENT,
                "VUID-VkImageViewCreateInfo-usage-02276");
        served(r, "VUID-VkImageViewCreateInfo-usage-02277", Usage.DEPTH_STENCIL_ATTACHMENT);
        served(r, "VUID-VkImageViewCreateInfo-usage-08932", Usage.INPUT_ATTACHMENT);
        served(r, "VUID-VkImageViewCreateInfo-usage-12488", Usage.FRAGMENT_DENSITY_MAP);
    }

    private static void served(RuleSet<ViewFacts> r, String vuid, Usage usage, String... aliases) {
        long enablers = FeatureUsages.anyOf(usage);
        r.rule(vuid, "a view with the usage " + usage.label() + " has a format that supports it")
                .formerly(aliases)
                .when(v -> v.has(usage))
                .require(v -> v.supportsAny(enablers))
                .otherwise(FORMAT, USAGE, ofImage("tiling", Image::tiling));
    }

    private static void shadingRate(RuleSet<ViewFacts> r) {
        r.rule("VUID-VkImageViewCreateInfo-image-02086", "a view of a shading rate image is 2D or a 2D array")
                .require(v -> v.view.viewType().isFlat())
                .otherwise(VIEW_TYPE);

        r.rule(
                        "VUID-VkImageViewCreateInfo-attachmentFragmentShadingRate-12386",
                        "a shading rate view needs attachmentFragmentShadingRate")
                .needs(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE)
                .otherwise(USAGE);
        served(r, "VUID-VkImageViewCreateInfo-usage-04550", Usage.FRAGMENT_SHADING_RATE_ATTACHMENT);
        ViewRangeRules.oneLayer(
                r.where(v ->
                        v.has(Extension.FRAGMENT_SHADING_RATE) && v.limit(Limit.LAYERED_SHADING_RATE_ATTACHMENTS) == 0),
                "VUID-VkImageViewCreateInfo-usage-04551",
                "without layeredShadingRateAttachments, a shading rate view");
    }

    private static void densityMap(RuleSet<ViewFacts> r) {
        ViewRangeRules.oneLevel(r, "VUID-VkImageViewCreateInfo-image-02571", "a view of a density map");
        r.rule(
                        "VUID-VkImageViewCreateInfo-flags-04116",
                        "a density map that the host reads is neither protected nor sparse")
                .when(v -> !v.view.flags().has(ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC))
                .require(v -> !v.image.isSparse() && !v.image.has(ImageFlag.PROTECTED))
                .otherwise(FLAGS, IMAGE_FLAGS);
    }

    private static void flags(RuleSet<ViewFacts> any) {
        any.rule("VUID-VkImageViewCreateInfo-flags-zerobitmask", "a view has no flags in Vulkan SC")
                .when(v -> v.device.safetyCritical())
                .otherwise(FLAGS);
        RuleSet<ViewFacts> r = any.where(v -> !v.device.safetyCritical());
        r.rule("VUID-VkImageViewCreateInfo-flags-parameter", "each flag comes from an enabled extension")
                .require(v -> Defined.viewFlags(v, v.view.flags()))
                .otherwise(FLAGS);
        r.rule("VUID-VkImageViewCreateInfo-flags-02572", "a dynamic density map needs fragmentDensityMapDynamic")
                .when(v -> v.view.flags().has(ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC))
                .needs(Feature.FRAGMENT_DENSITY_MAP_DYNAMIC)
                .otherwise(FLAGS);
        RuleSet<ViewFacts> deferred = r.where(v -> v.view.flags().has(ViewFlag.FRAGMENT_DENSITY_MAP_DEFERRED));
        deferred.rule(
                        "VUID-VkImageViewCreateInfo-flags-03567",
                        "a deferred density map needs fragmentDensityMapDeferred")
                .needs(Feature.FRAGMENT_DENSITY_MAP_DEFERRED)
                .otherwise(FLAGS);
        deferred.rule("VUID-VkImageViewCreateInfo-flags-03568", "a deferred density map is not also dynamic")
                .require(v -> !v.view.flags().has(ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC))
                .otherwise(FLAGS);
    }
}
