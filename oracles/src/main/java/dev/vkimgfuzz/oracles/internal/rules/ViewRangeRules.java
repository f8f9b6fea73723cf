package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ASPECTS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.BASE_LAYER;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.IMAGE_FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.LAYERS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.LEVELS;
import static dev.vkimgfuzz.oracles.internal.rules.ViewFacts.ofImage;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_IMAGE_VIEW_ARRAY_LAYERS;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_IMAGE_VIEW_MIP_LEVELS;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_SUBSAMPLED_ARRAY_LAYERS;

import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.function.Predicate;

/** Which mips, layers and aspects of its image a view may choose. */
final class ViewRangeRules {
    private ViewRangeRules() {}

    static void define(RuleSet<ViewFacts> r) {
        SubresourceRules.range(r, "subresourceRange", v -> v.range);
        r.rule("VUID-VkImageViewCreateInfo-subresourceRange-09594", "the aspects are ones that the image's format has")
                .require(v -> Aspects.suitAView(v.image.format(), v.view.aspects()))
                .otherwise(ASPECTS, IMAGE_FORMAT);
        r.rule("VUID-VkImageViewCreateInfo-subresourceRange-07818", "a view has at most one plane")
                .when(v -> v.view.aspects().hasAny(Aspects.PLANES))
                .require(v -> v.view.aspects().only(Aspects.PLANES).size() == 1)
                .otherwise(ASPECTS);
        SubresourceRules.mipsExist(
                r,
                "VUID-VkImageViewCreateInfo-subresourceRange-01478",
                "VUID-VkImageViewCreateInfo-subresourceRange-01718",
                "subresourceRange",
                v -> v.range,
                v -> v.image);
        layers(r.where(v -> !v.viewsSlices));
        slices(r.where(v -> v.viewsSlices));
        counts(r);
        subsampled(r.where(v ->
                v.image.has(ImageFlag.SUBSAMPLED) && v.has(Usage.SAMPLED) && v.has(Extension.FRAGMENT_DENSITY_MAP_2)));
        reservations(r.where(v -> v.device.safetyCritical()));
    }

    static void oneLevel(RuleSet<ViewFacts> r, String vuid, String what) {
        r.rule(vuid, what + " has one mip").require(v -> v.levels == 1).otherwise(LEVELS);
        r.doubt(SubresourceRules.REMAINING_FOR_ONE, v -> v.levels == 1 && v.remainingLevels());
    }

    static void oneLayer(RuleSet<ViewFacts> r, String vuid, String what) {
        r.rule(vuid, what + " has one layer").require(v -> v.layers == 1).otherwise(LAYERS);
        r.doubt(SubresourceRules.REMAINING_FOR_ONE, v -> v.layers == 1 && v.remainingLayers());
    }

    private static void layers(RuleSet<ViewFacts> r) {
        Field<ViewFacts> layers = ofImage("arrayLayers", Image::arrayLayers);
        r.rule("VUID-VkImageViewCreateInfo-image-06724", "the first layer exists")
                .formerly("VUID-VkImageViewCreateInfo-image-01482", "VUID-VkImageViewCreateInfo-subresourceRange-01480")
                .require(ViewRangeRules::startsInside)
                .otherwise(BASE_LAYER, layers);
        r.rule("VUID-VkImageViewCreateInfo-subresourceRange-06725", "the view has layers, and the last one exists")
                .formerly(
                        "VUID-VkImageViewCreateInfo-subresourceRange-01483",
                        "VUID-VkImageViewCreateInfo-subresourceRange-01719")
                .when(v -> !v.remainingLayers())
                .require(ViewRangeRules::endsInside)
                .otherwise(LAYERS, BASE_LAYER, layers);
    }

    private static void slices(RuleSet<ViewFacts> any) {
        any.doubt(
                "no rule bounds the slice of an image that is only 2D-view-compatible",
                v -> !v.image.has(ImageFlag.ARRAY_2D_COMPATIBLE) && !endsInside(v));
        RuleSet<ViewFacts> r = any.where(v -> v.image.has(ImageFlag.ARRAY_2D_COMPATIBLE));
        Field<ViewFacts> depth = Field.of("the mip's depth", v -> v.available);
        r.rule("VUID-VkImageViewCreateInfo-image-02724", "the first slice exists in the chosen mip")
                .require(ViewRangeRules::startsInside)
                .otherwise(BASE_LAYER, depth);
        r.rule(
                        "VUID-VkImageViewCreateInfo-subresourceRange-02725",
                        "the view has slices, and the last one exists in the chosen mip")
                .when(v -> !v.remainingLayers())
                .require(ViewRangeRules::endsInside)
                .otherwise(LAYERS, BASE_LAYER, depth);
    }

    private static boolean startsInside(ViewFacts v) {
        return v.range.baseArrayLayer() < v.available;
    }

    private static boolean endsInside(ViewFacts v) {
        return v.layers > 0 && v.range.baseArrayLayer() + v.layers <= v.available;
    }

    private static void counts(RuleSet<ViewFacts> r) {
        r.doubt(
                "04974 does not say whether the layers that remain of a 3D image are its slices",
                ViewRangeRules::remainsTwoWays);
        count(
                r.where(v -> !v.view.viewType().isArray() && !v.is(ViewType.CUBE) && !remainsTwoWays(v)),
                "VUID-VkImageViewCreateInfo-imageViewType-04973",
                "VUID-VkImageViewCreateInfo-imageViewType-04974",
                "a 1D, 2D or 3D view has one layer",
                v -> v.layers == 1);
        count(
                r.where(v -> v.is(ViewType.CUBE)),
                "VUID-VkImageViewCreateInfo-viewType-02960",
                "VUID-VkImageViewCreateInfo-viewType-02962",
                "a cube has 6 layers",
                v -> v.layers == 6);
        count(
                r.where(v -> v.is(ViewType.CUBE_ARRAY)),
                "VUID-VkImageViewCreateInfo-viewType-02961",
                "VUID-VkImageViewCreateInfo-viewType-02963",
                "a cube array has a multiple of 6 layers",
                v -> v.layers % 6 == 0);
    }

    /** Whether REMAINING comes to 1 in the image's one layer but not in its slices, or the reverse. */
    private static boolean remainsTwoWays(ViewFacts v) {
        return v.viewsSlices
                && v.is(ViewType.TYPE_2D)
                && v.remainingLayers()
                && (v.layers == 1) != (v.range.baseArrayLayer() == 0);
    }

    /** One demand on the layers, which has one VUID for a stated count and another for REMAINING. */
    private static void count(
            RuleSet<ViewFacts> r, String stated, String remaining, String explanation, Predicate<ViewFacts> holds) {
        r.rule(stated, explanation)
                .when(v -> !v.remainingLayers())
                .require(holds)
                .otherwise(LAYERS);
        r.rule(remaining, explanation)
                .when(ViewFacts::remainingLayers)
                .require(holds)
                .otherwise(LAYERS);
    }

    private static void subsampled(RuleSet<ViewFacts> r) {
        r.rule(
                        "VUID-VkImageViewCreateInfo-image-03569",
                        "a sampled view of a subsampled image keeps to maxSubsampledArrayLayers")
                .require(v -> v.layers <= v.limit(MAX_SUBSAMPLED_ARRAY_LAYERS))
                .otherwise(LAYERS, Field.limit(MAX_SUBSAMPLED_ARRAY_LAYERS));
        r.doubt("03569 does not say how REMAINING compares with its limit", ViewFacts::remainingLayers);
    }

    private static void reservations(RuleSet<ViewFacts> r) {
        reservedLevels(
                r,
                "VUID-VkImageViewCreateInfo-subresourceRange-05064",
                "VUID-VkImageViewCreateInfo-subresourceRange-05200",
                MAX_IMAGE_VIEW_MIP_LEVELS);
        reservedLevels(
                r.where(v -> v.layers > 1),
                "VUID-VkImageViewCreateInfo-subresourceRange-05066",
                "VUID-VkImageViewCreateInfo-subresourceRange-05202",
                MAX_LAYERED_IMAGE_VIEW_MIP_LEVELS);
        Predicate<ViewFacts> asMeant = v -> v.layers <= v.limit(MAX_IMAGE_VIEW_ARRAY_LAYERS);
        Predicate<ViewFacts> asWritten = v -> v.layers <= v.limit(MAX_IMAGE_VIEW_MIP_LEVELS);
        r.rule("VUID-VkImageViewCreateInfo-subresourceRange-05065", "the layers are within what the device reserved")
                .when(v -> !v.remainingLayers())
                .require(asMeant)
                .otherwise(LAYERS, Field.limit(MAX_IMAGE_VIEW_ARRAY_LAYERS));
        r.rule(
                        "VUID-VkImageViewCreateInfo-subresourceRange-05201",
                        "the remaining layers are within what the device reserved")
                .when(ViewFacts::remainingLayers)
                .require(asMeant.or(asWritten))
                .otherwise(LAYERS, Field.limit(MAX_IMAGE_VIEW_ARRAY_LAYERS), Field.limit(MAX_IMAGE_VIEW_MIP_LEVELS));
        r.doubt(
                "05201 compares layers with the limit for mips, which looks like an erratum, and the two limits disagree here",
                v -> v.remainingLayers() && asMeant.test(v) != asWritten.test(v));
    }

    private static void reservedLevels(RuleSet<ViewFacts> r, String stated, String remaining, Limit limit) {
        String explanation = "the mips are within the " + limit.label() + " that the device reserved";
        Predicate<ViewFacts> holds = v -> v.levels <= v.limit(limit);
        r.rule(stated, explanation)
                .when(v -> !v.remainingLevels())
                .require(holds)
                .otherwise(LEVELS, Field.limit(limit));
        r.rule(remaining, explanation)
                .when(ViewFacts::remainingLevels)
                .require(holds)
                .otherwise(LEVELS, Field.limit(limit));
    }
}
