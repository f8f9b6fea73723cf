package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;

/** Binding a view as a combined image sampler or a storage image, and using it in a compute shader. */
final class ShaderRules {
    private static final Field<ViewUse> TYPE = Field.through("view", "viewType", u -> u.view.viewType());
    private static final Field<ViewUse> FORMAT = Field.through("view", "format", u -> u.format);
    private static final Field<ViewUse> ASPECTS = Field.through("view", "aspectMask", u -> u.view.aspects());
    private static final Field<ViewUse> IMAGE_FLAGS = Field.through("view", "image's flags", u -> u.image.flags());

    private ShaderRules() {}

    static void define(RuleSet<StepFacts> steps, Op op) {
        RuleSet<ViewUse> r = steps.about(s -> new ViewUse(s, ((ShaderAccess) s.step).view()));
        r.rule("VUID-VkDescriptorImageInfo-imageView-01976", "a descriptor sees depth or stencil, not both")
                .when(u -> u.image.format().isDepthOrStencil())
                .require(u -> u.view.aspects().only(Aspects.DEPTH_STENCIL).size() == 1)
                .otherwise(ASPECTS);
        slices(r.where(u -> u.view.viewsSlicesOf(u.image)), op);
        r.doubt(
                "64-bit texels need shader features that the profile does not hold",
                u -> Formats.has64BitComponents(u.format));
        r.doubt(
                "a subsampled image needs a subsampled sampler, which a case does not give",
                u -> u.image.has(ImageFlag.SUBSAMPLED));
        if (op.usesStorageImage()) {
            storage(r, op);
        } else {
            sampled(r, op);
        }
    }

    private static void slices(RuleSet<ViewUse> any, Op op) {
        any.rule("VUID-VkDescriptorImageInfo-imageView-06712", "a descriptor does not see a 3D image as a 2D array")
                .require(u -> !u.view.viewType().isArray())
                .otherwise(TYPE);
        RuleSet<ViewUse> r = any.where(u -> !u.view.viewType().isArray());
        r.rule(
                        "VUID-VkDescriptorImageInfo-imageView-07796",
                        "a 3D image that a descriptor sees as 2D is 2D-view-compatible")
                .require(u -> u.image.has(ImageFlag.VIEW_2D_COMPATIBLE))
                .otherwise(IMAGE_FLAGS);
        Feature feature = op.usesStorageImage() ? Feature.IMAGE_2D_VIEW_OF_3D : Feature.SAMPLER_2D_VIEW_OF_3D;
        r.rule(
                        op.usesStorageImage()
                                ? "VUID-VkDescriptorImageInfo-descriptorType-06713"
                                : "VUID-VkDescriptorImageInfo-descriptorType-06714",
                        "such a descriptor needs " + feature.label() + " to see a 3D image as 2D")
                .needs(feature)
                .otherwise(TYPE);
    }

    private static void sampled(RuleSet<ViewUse> r, Op op) {
        ViewUse.usage(r, "VUID-VkWriteDescriptorSet-descriptorType-00337", "view", Usage.SAMPLED);
        r.rule(
                        "VUID-VkDescriptorImageInfo-sampler-01564",
                        "a sampler without a conversion sees one plane of a mutable image")
                .when(u -> u.image.format().isMultiPlanar()
                        && u.view.ycbcrConversion().isEmpty())
                .require(u ->
                        u.image.has(ImageFlag.MUTABLE_FORMAT) && Aspects.isOneOf(u.image.format(), u.view.aspects()))
                .otherwise(ASPECTS, IMAGE_FLAGS);
        r.doubt(
                "the oracle does not model the SPIR-V rules that keep a view with a conversion to sampling",
                u -> op != Op.SAMPLE && u.view.ycbcrConversion().isPresent());
        r.doubt("no shader can sample a multisampled image", u -> op == Op.SAMPLE && u.image.isMultisampled());
    }

    private static void storage(RuleSet<ViewUse> r, Op op) {
        ViewUse.usage(r, "VUID-VkWriteDescriptorSet-descriptorType-00339", "view", Usage.STORAGE);
        ViewUse.unswizzled(r, "VUID-VkWriteDescriptorSet-descriptorType-00336", "view");
        r.doubt(
                "no rule covers a Y'CbCr view as a storage image",
                u -> u.view.ycbcrConversion().isPresent() || u.device.needsYcbcrConversion(u.format));
        RuleSet<ViewUse> unnamed = r.where(u -> u.format.spirvFormat().isEmpty());
        FormatFeature feature =
                op == Op.STORE ? FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT : FormatFeature.STORAGE_READ_WITHOUT_FORMAT;
        if (op == Op.IMAGE_SIZE) {
            unnamed.doubt(
                    "no rule says what a shader needs to measure a storage image of unknown format",
                    u -> !u.facts.supportsAny(feature.bit()));
            return;
        }
        unnamed.rule(
                        op == Op.STORE
                                ? "VUID-vkCmdDispatch-OpTypeImage-07027"
                                : "VUID-vkCmdDispatch-OpTypeImage-07028",
                        "a format that SPIR-V cannot name has the feature " + feature)
                .require(u -> u.facts.supportsAny(feature.bit()))
                .otherwise(FORMAT);
    }
}
