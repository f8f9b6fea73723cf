package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;

/** vkCmdClearColorImage and vkCmdClearDepthStencilImage. */
final class ClearRules {
    private static final Field<Range> ASPECTS = Field.of("ranges[#].aspectMask", c -> c.aspects);
    private static final Field<Range> FORMAT = Field.through("image", "format", c -> c.format);
    private static final Field<Range> USAGE = Field.through("image", "usage", c -> c.image.usage());

    private ClearRules() {}

    private static final class Range extends Subject {
        final Image image;
        final Format format;
        final SubresourceRange range;
        final Flags<Aspect> aspects;

        Range(StepFacts step, Clear clear, int position) {
            super(step, position);
            image = step.image(clear.image());
            format = image.format();
            range = clear.ranges().get(position);
            aspects = range.aspectMask();
        }

        static List<Range> allOf(StepFacts step) {
            Clear clear = (Clear) step.step;
            List<Range> all = new ArrayList<>(clear.ranges().size());
            while (all.size() < clear.ranges().size()) {
                all.add(new Range(step, clear, all.size()));
            }
            return all;
        }
    }

    static void color(RuleSet<StepFacts> steps) {
        RuleSet<Range> r = ranges(steps, "VUID-vkCmdClearColorImage-rangeCount-arraylength");
        StepRules.bound(r, "VUID-vkCmdClearColorImage-image-00003", "image", c -> c.image);
        StepRules.supports(
                r, "VUID-vkCmdClearColorImage-image-01993", "image", c -> c.image, FormatFeature.TRANSFER_DST);
        writable(r, "VUID-vkCmdClearColorImage-image-00002");
        mips(r, "VUID-vkCmdClearColorImage-baseMipLevel-01470", "VUID-vkCmdClearColorImage-pRanges-01692");
        layers(r, "VUID-vkCmdClearColorImage-baseArrayLayer-01472", "VUID-vkCmdClearColorImage-pRanges-01693");
        r.rule("VUID-vkCmdClearColorImage-aspectMask-02498", "a colour clear names COLOR alone")
                .require(c -> c.aspects.is(Aspect.COLOR))
                .otherwise(ASPECTS);
        r.rule("VUID-vkCmdClearColorImage-image-00007", "a colour clear's format is not compressed, depth or stencil")
                .require(c -> !c.format.isCompressed() && !c.format.isDepthOrStencil())
                .otherwise(FORMAT);
        r.rule("VUID-vkCmdClearColorImage-image-01545", "a colour clear's format needs no Y'CbCr conversion")
                .require(c -> !c.device.needsYcbcrConversion(c.format))
                .otherwise(FORMAT);
        r.rule("VUID-vkCmdClearColorImage-image-09678", "a clear value holds at most two 64-bit components")
                .when(c -> Formats.has64BitComponents(c.format))
                .require(c -> c.format.components().size() <= 2)
                .otherwise(FORMAT);
    }

    static void depthStencil(RuleSet<StepFacts> steps) {
        RuleSet<Range> r = ranges(steps, "VUID-vkCmdClearDepthStencilImage-rangeCount-arraylength");
        StepRules.bound(r, "VUID-vkCmdClearDepthStencilImage-image-00010", "image", c -> c.image);
        StepRules.supports(
                r, "VUID-vkCmdClearDepthStencilImage-image-01994", "image", c -> c.image, FormatFeature.TRANSFER_DST);
        mips(
                r,
                "VUID-vkCmdClearDepthStencilImage-baseMipLevel-01474",
                "VUID-vkCmdClearDepthStencilImage-pRanges-01694");
        layers(
                r,
                "VUID-vkCmdClearDepthStencilImage-baseArrayLayer-01476",
                "VUID-vkCmdClearDepthStencilImage-pRanges-01695");
        r.rule("VUID-vkCmdClearDepthStencilImage-image-00014", "the image has depth or stencil")
                .require(c -> c.format.isDepthOrStencil())
                .otherwise(FORMAT);
        r.rule("VUID-vkCmdClearDepthStencilImage-aspectMask-02824", "the clear names nothing but DEPTH and STENCIL")
                .require(c -> Aspects.DEPTH_STENCIL.hasAll(c.aspects))
                .otherwise(ASPECTS);
        RuleSet<Range> depth = r.where(c -> c.aspects.has(Aspect.DEPTH));
        depth.rule("VUID-vkCmdClearDepthStencilImage-image-02826", "DEPTH is cleared only where the format has it")
                .require(c -> c.format.hasDepth())
                .otherwise(ASPECTS, FORMAT);
        writable(depth, "VUID-vkCmdClearDepthStencilImage-pRanges-02660");
        RuleSet<Range> stencil = r.where(c -> c.aspects.has(Aspect.STENCIL));
        stencil.rule("VUID-vkCmdClearDepthStencilImage-image-02825", "STENCIL is cleared only where the format has it")
                .require(c -> c.format.hasStencil())
                .otherwise(ASPECTS, FORMAT);
        writable(
                stencil.where(c -> c.image.stencilUsage().isEmpty()), "VUID-vkCmdClearDepthStencilImage-pRanges-02659");
        stencil.rule("VUID-vkCmdClearDepthStencilImage-pRanges-02658", "the stencil usage has TRANSFER_DST")
                .when(c -> c.image.stencilUsage().isPresent())
                .require(c -> c.image.stencilUsage().orElseThrow().has(Usage.TRANSFER_DST))
                .otherwise(Field.through("image", "stencilUsage", c -> c.image.stencilUsage()));
    }

    private static RuleSet<Range> ranges(RuleSet<StepFacts> steps, String notEmpty) {
        StepRules.notEmpty(
                steps, notEmpty, "ranges", step -> ((Clear) step).ranges().size());
        RuleSet<Range> r = steps.aboutEach(Range::allOf);
        SubresourceRules.range(r, "ranges[#]", c -> c.range);
        return r;
    }

    private static void writable(RuleSet<Range> r, String vuid) {
        r.rule(vuid, "the image has the usage TRANSFER_DST")
                .require(c -> c.image.has(Usage.TRANSFER_DST))
                .otherwise(USAGE);
    }

    private static void mips(RuleSet<Range> r, String first, String last) {
        SubresourceRules.mipsExist(r, first, last, "ranges[#]", c -> c.range, c -> c.image);
    }

    private static void layers(RuleSet<Range> r, String first, String last) {
        SubresourceRules.layersExist(r, first, last, "ranges[#]", c -> c.range, c -> c.image);
    }
}
