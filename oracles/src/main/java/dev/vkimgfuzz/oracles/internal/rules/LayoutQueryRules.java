package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;

/** vkGetImageSubresourceLayout. */
final class LayoutQueryRules {
    private static final Field<Query> ASPECTS = Field.of("subresource.aspectMask", q -> q.aspects);
    private static final Field<Query> FORMAT = Field.through("image", "format", q -> q.format);

    private LayoutQueryRules() {}

    private static final class Query extends Subject {
        final Image image;
        final Format format;
        final Subresource subresource;
        final Flags<Aspect> aspects;

        Query(StepFacts step) {
            super(step, 0);
            LayoutQuery query = (LayoutQuery) step.step;
            image = step.image(query.image());
            format = image.format();
            subresource = query.subresource();
            aspects = subresource.aspectMask();
        }
    }

    static void define(RuleSet<StepFacts> steps) {
        RuleSet<Query> r = steps.about(Query::new);
        r.rule("VUID-vkGetImageSubresourceLayout-image-07790", "the image is linear or has a DRM format modifier")
                .formerly("VUID-vkGetImageSubresourceLayout-image-07789")
                .require(q -> q.image.tiling() != Tiling.OPTIMAL)
                .otherwise(Field.through("image", "tiling", q -> q.image.tiling()));
        r.rule("VUID-vkGetImageSubresourceLayout-mipLevel-01716", "the mip exists")
                .require(q -> q.subresource.mipLevel() < q.image.mipLevels())
                .otherwise(
                        Field.of("subresource.mipLevel", q -> q.subresource.mipLevel()),
                        Field.through("image", "mipLevels", q -> q.image.mipLevels()));
        r.rule("VUID-vkGetImageSubresourceLayout-arrayLayer-01717", "the layer exists")
                .require(q -> q.subresource.arrayLayer() < q.image.arrayLayers())
                .otherwise(
                        Field.of("subresource.arrayLayer", q -> q.subresource.arrayLayer()),
                        Field.through("image", "arrayLayers", q -> q.image.arrayLayers()));
        aspects(r);
        depthStencil(r);
    }

    private static void aspects(RuleSet<Query> r) {
        SubresourceRules.mask(
                r,
                "VUID-VkImageSubresource-aspectMask-requiredbitmask",
                "VUID-VkImageSubresource-aspectMask-parameter",
                q -> q.aspects,
                ASPECTS);
        r.rule("VUID-vkGetImageSubresourceLayout-aspectMask-00997", "a query names one aspect")
                .require(q -> q.aspects.size() == 1)
                .otherwise(ASPECTS);
        r.rule("VUID-vkGetImageSubresourceLayout-format-08886", "the aspect of a colour image of one plane is COLOR")
                .when(q -> q.format.aspectMask().is(Aspect.COLOR) && q.image.tiling() != Tiling.DRM_FORMAT_MODIFIER)
                .require(q -> q.aspects.is(Aspect.COLOR))
                .otherwise(ASPECTS, FORMAT);
        r.rule(
                        "VUID-vkGetImageSubresourceLayout-tiling-08717",
                        "the aspect of a linear multi-planar image is one of its planes")
                .when(q -> q.format.isMultiPlanar() && q.image.tiling() == Tiling.LINEAR)
                .require(q -> Aspects.isOneOf(q.format, q.aspects))
                .otherwise(ASPECTS, FORMAT);
        r.rule(
                        "VUID-vkGetImageSubresourceLayout-tiling-09433",
                        "the aspect of an image with a modifier is one of that modifier's memory planes")
                .when(q -> q.image.tiling() == Tiling.DRM_FORMAT_MODIFIER)
                .require(q -> q.aspects.size() == 1
                        && Defined.namesMemoryPlane(q.aspects)
                        && Formats.underModifier(
                                q.device,
                                q.image,
                                q.format,
                                modifier -> q.aspects.first().memoryPlane() < modifier.planeCount()))
                .otherwise(ASPECTS, FORMAT);
    }

    private static void depthStencil(RuleSet<Query> r) {
        r.rule("VUID-vkGetImageSubresourceLayout-format-04464", "a colour image has no depth or stencil to ask about")
                .when(q -> !q.format.isDepthOrStencil())
                .require(q -> !q.aspects.hasAny(Aspects.DEPTH_STENCIL))
                .otherwise(ASPECTS, FORMAT);
        r.rule("VUID-vkGetImageSubresourceLayout-format-04462", "a query of an image with depth names DEPTH")
                .when(q -> q.format.hasDepth() && !isHalfOfCombined(q))
                .require(q -> q.aspects.has(Aspect.DEPTH))
                .otherwise(ASPECTS, FORMAT);
        r.rule("VUID-vkGetImageSubresourceLayout-format-04463", "a query of an image with stencil names STENCIL")
                .when(q -> q.format.hasStencil() && !isHalfOfCombined(q))
                .require(q -> q.aspects.has(Aspect.STENCIL))
                .otherwise(ASPECTS, FORMAT);
    }

    /** Read literally, 00997, 04462 and 04463 allow no such query. The prose says what it returns, so it is valid. */
    private static boolean isHalfOfCombined(Query q) {
        return q.format.hasDepth() && q.format.hasStencil() && Aspects.isOneOf(q.format, q.aspects);
    }
}
