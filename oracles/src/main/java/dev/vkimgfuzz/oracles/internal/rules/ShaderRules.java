package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.Optional;

/** Binding a view as a combined image sampler or a storage image, and using it in a compute or fragment shader. */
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
        r.doubt(
                "without fragmentStoresAndAtomics a fragment shader cannot return what it reads",
                u -> access(u).stage() == ShaderStage.FRAGMENT && !u.has(Feature.FRAGMENT_STORES_AND_ATOMICS));
        if (op.usesStorageImage()) {
            storage(r, op);
        } else {
            sampled(r, op);
        }
        for (ShaderStage stage : ShaderStage.values()) {
            RuleSet<ViewUse> staged = r.where(u -> access(u).stage() == stage);
            String command = switch (stage) {
                case COMPUTE -> "VUID-vkCmdDispatch-";
                case FRAGMENT -> "VUID-vkCmdDraw-";
            };
            if (op.usesSampler()) {
                sampling(
                        staged.where(
                                u -> Sampling.whyNot(access(u), u.image, u.view).isEmpty()),
                        command);
            } else if (op == Op.LOAD || op == Op.STORE) {
                withoutFormat(staged, command, op);
            }
        }
    }

    private static ShaderAccess access(ViewUse use) {
        return ((ShaderAccess) use.step).effective();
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
        RuleSet<ViewUse> sampling = r.where(u -> op.usesSampler());
        for (Sampling.Obstacle obstacle : Sampling.Obstacle.values()) {
            sampling.doubt(
                    obstacle.reason,
                    u -> Sampling.whyNot(access(u), u.image, u.view).equals(Optional.of(obstacle)));
        }
    }

    private static void sampling(RuleSet<ViewUse> r, String command) {
        long linear = FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.bit();
        RuleSet<ViewUse> plain = r.where(u -> access(u).compareOp().isEmpty());
        plain.rule(command + "magFilter-04553", "a linear filter needs the feature SAMPLED_IMAGE_FILTER_LINEAR")
                .when(u -> access(u).filter() == Filter.LINEAR)
                .require(u -> u.facts.supportsAny(linear))
                .otherwise(FORMAT);
        plain.rule(command + "mipmapMode-04770", "a linear mipmap mode needs the feature SAMPLED_IMAGE_FILTER_LINEAR")
                .when(u -> access(u).mipmapMode() == MipmapMode.LINEAR)
                .require(u -> u.facts.supportsAny(linear))
                .otherwise(FORMAT);
        plain.gap(
                "the linear feature says nothing of stencil, and no filter is defined for integers",
                u -> access(u).isFiltered() && Sampling.givesIntegers(u.view));
        RuleSet<ViewUse> compares = r.where(u -> access(u).compareOp().isPresent());
        compares.rule(command + "None-06479", "a depth comparison needs the feature SAMPLED_IMAGE_DEPTH_COMPARISON")
                .when(u -> u.has(Extension.FORMAT_FEATURE_FLAGS_2))
                .require(u -> u.facts.supportsAny(FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON.bit()))
                .otherwise(FORMAT);
        compares.gap("no result is stated for a depth comparison of colours", u -> !u.format.hasDepth());
    }

    private static void storage(RuleSet<ViewUse> r, Op op) {
        ViewUse.usage(r, "VUID-VkWriteDescriptorSet-descriptorType-00339", "view", Usage.STORAGE);
        ViewUse.unswizzled(r, "VUID-VkWriteDescriptorSet-descriptorType-00336", "view");
        r.doubt(
                "no rule covers a Y'CbCr view as a storage image",
                u -> u.view.ycbcrConversion().isPresent() || u.device.needsYcbcrConversion(u.format));
        r.doubt(
                "no rule says what a shader needs to measure a storage image of unknown format",
                u -> op == Op.IMAGE_SIZE
                        && u.format.spirvFormat().isEmpty()
                        && !u.facts.supportsAny(FormatFeature.STORAGE_READ_WITHOUT_FORMAT.bit()));
    }

    private static void withoutFormat(RuleSet<ViewUse> r, String command, Op op) {
        FormatFeature feature =
                op == Op.STORE ? FormatFeature.STORAGE_WRITE_WITHOUT_FORMAT : FormatFeature.STORAGE_READ_WITHOUT_FORMAT;
        r.rule(
                        command + (op == Op.STORE ? "OpTypeImage-07027" : "OpTypeImage-07028"),
                        "a format that SPIR-V cannot name has the feature " + feature)
                .when(u -> u.format.spirvFormat().isEmpty())
                .require(u -> u.facts.supportsAny(feature.bit()))
                .otherwise(FORMAT);
    }
}
