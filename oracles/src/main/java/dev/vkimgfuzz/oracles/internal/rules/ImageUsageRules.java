package dev.vkimgfuzz.oracles.internal.rules;

import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.EXTENT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.FORMAT;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.IMAGE_TYPE;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.SAMPLES;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.TILING;
import static dev.vkimgfuzz.oracles.internal.rules.ImageFacts.USAGE;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_FRAMEBUFFER_HEIGHT;
import static dev.vkimgfuzz.oracles.profile.Limit.MAX_FRAMEBUFFER_WIDTH;
import static dev.vkimgfuzz.oracles.profile.Limit.MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT;
import static dev.vkimgfuzz.oracles.profile.Limit.MIN_FRAGMENT_DENSITY_TEXEL_WIDTH;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;

/** What each usage asks of an image. */
final class ImageUsageRules {
    private static final Flags<Usage> RENDERED =
            Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT, Usage.INPUT_ATTACHMENT);
    private static final Flags<Usage> ATTACHMENTS = RENDERED.with(Usage.TRANSIENT_ATTACHMENT);
    private static final Flags<Usage> EVERYWHERE =
            ATTACHMENTS.with(Flags.of(Usage.SAMPLED, Usage.STORAGE, Usage.TRANSFER_SRC, Usage.TRANSFER_DST));

    private ImageUsageRules() {}

    static void define(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-usage-requiredbitmask", "an image has at least one usage")
                .require(i -> !i.image.usage().isEmpty())
                .otherwise(USAGE);
        attachments(r.where(i -> i.image.usage().hasAny(ATTACHMENTS)));
        RuleSet<ImageFacts> optional = r.where(i -> !EVERYWHERE.hasAll(i.image.usage()));
        optional.rule(
                        "VUID-VkImageCreateInfo-usage-parameter",
                        "each usage comes from the device's version or an enabled extension")
                .require(i -> Defined.usage(i, i.image.usage()))
                .otherwise(USAGE);
        densityMap(optional.where(i -> i.has(Usage.FRAGMENT_DENSITY_MAP)));
        RuleSet<ImageFacts> rate = optional.where(i -> i.has(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT));
        rate.rule("VUID-VkImageCreateInfo-imageType-02082", "a shading rate image is 2D")
                .require(i -> i.is(ImageType.TYPE_2D))
                .otherwise(IMAGE_TYPE);
        rate.rule("VUID-VkImageCreateInfo-samples-02083", "a shading rate image has one sample")
                .require(i -> !i.image.isMultisampled())
                .otherwise(SAMPLES);
        RuleSet<ImageFacts> host = optional.where(i -> i.has(Usage.HOST_TRANSFER));
        host.rule("VUID-VkImageCreateInfo-usage-10245", "host transfers need hostImageCopy")
                .needs(Feature.HOST_IMAGE_COPY)
                .otherwise(USAGE);
        host.rule(
                        "VUID-VkImageCreateInfo-imageCreateFormatFeatures-09048",
                        "host transfers need a format that supports them")
                .require(i -> i.createFeaturesHave(FormatFeature.HOST_IMAGE_TRANSFER))
                .otherwise(USAGE, FORMAT, TILING);
    }

    private static void attachments(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-usage-00964", "an attachment is no wider than a framebuffer may be")
                .require(i -> i.extent.width() <= i.limit(MAX_FRAMEBUFFER_WIDTH))
                .otherwise(EXTENT, Field.limit(MAX_FRAMEBUFFER_WIDTH));
        r.rule("VUID-VkImageCreateInfo-usage-00965", "an attachment is no taller than a framebuffer may be")
                .require(i -> i.extent.height() <= i.limit(MAX_FRAMEBUFFER_HEIGHT))
                .otherwise(EXTENT, Field.limit(MAX_FRAMEBUFFER_HEIGHT));
        RuleSet<ImageFacts> brief = r.where(i -> i.has(Usage.TRANSIENT_ATTACHMENT));
        brief.rule("VUID-VkImageCreateInfo-usage-00963", "a transient image has attachment usages only")
                .require(i -> ATTACHMENTS.hasAll(i.image.usage()))
                .otherwise(USAGE);
        brief.rule(
                        "VUID-VkImageCreateInfo-usage-00966",
                        "a transient image is a colour, depth/stencil or input attachment")
                .require(i -> i.image.usage().hasAny(RENDERED))
                .otherwise(USAGE);
    }

    private static void densityMap(RuleSet<ImageFacts> r) {
        r.rule("VUID-VkImageCreateInfo-flags-02557", "a density map is 2D")
                .require(i -> i.is(ImageType.TYPE_2D))
                .otherwise(IMAGE_TYPE);
        r.rule("VUID-VkImageCreateInfo-samples-02558", "a density map has one sample")
                .require(i -> !i.image.isMultisampled())
                .otherwise(SAMPLES);
        RuleSet<ImageFacts> sized = r.where(i -> i.has(Extension.FRAGMENT_DENSITY_MAP));
        sized.rule(
                        "VUID-VkImageCreateInfo-fragmentDensityMapOffset-06514",
                        "a density map is no wider than the widest framebuffer needs")
                .formerly("VUID-VkImageCreateInfo-usage-02559")
                .require(i -> (i.extent.width() - 1) * i.limit(MIN_FRAGMENT_DENSITY_TEXEL_WIDTH)
                        < i.limit(MAX_FRAMEBUFFER_WIDTH))
                .otherwise(EXTENT, Field.limit(MAX_FRAMEBUFFER_WIDTH), Field.limit(MIN_FRAGMENT_DENSITY_TEXEL_WIDTH));
        sized.rule(
                        "VUID-VkImageCreateInfo-fragmentDensityMapOffset-06515",
                        "a density map is no taller than the tallest framebuffer needs")
                .formerly("VUID-VkImageCreateInfo-usage-02560")
                .require(i -> (i.extent.height() - 1) * i.limit(MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT)
                        < i.limit(MAX_FRAMEBUFFER_HEIGHT))
                .otherwise(EXTENT, Field.limit(MAX_FRAMEBUFFER_HEIGHT), Field.limit(MIN_FRAGMENT_DENSITY_TEXEL_HEIGHT));
    }
}
