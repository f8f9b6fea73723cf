package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.function.Predicate;

/** Image memory barriers in both forms, and transitions on the host. */
final class BarrierRules {
    private static final Field<StepFacts> OLD =
            Field.of("oldLayout", s -> barrier(s).oldLayout());
    private static final Field<StepFacts> NEW =
            Field.of("newLayout", s -> barrier(s).newLayout());
    private static final Field<StepFacts> ASPECTS = Field.of("subresourceRange.aspectMask", BarrierRules::aspects);
    private static final Field<StepFacts> FORMAT = Field.through("image", "format", BarrierRules::format);
    private static final Field<StepFacts> USAGE = Field.through("image", "usage", s -> image(s).usage());
    private static final Field<StepFacts> CURRENT =
            Field.of("the layout from an earlier barrier", s -> s.otherLayout(0));

    private BarrierRules() {}

    static void define(RuleSet<StepFacts> r, Op op) {
        String owner = op == Op.HOST_TRANSITION
                ? "VUID-VkHostImageLayoutTransitionInfo-"
                : op.isVersion2() ? "VUID-VkImageMemoryBarrier2-" : "VUID-VkImageMemoryBarrier-";
        StepRules.bound(r, owner + "image-01932", "image", BarrierRules::image);
        range(r, owner);
        aspects(r, owner);
        RuleSet<StepFacts> changing = r.where(s -> !Layouts.areIgnored(barrier(s), s.device));
        RuleSet<StepFacts> keeping = changing.where(s -> barrier(s).oldLayout() != Layout.UNDEFINED);
        keeping.rule(
                        owner + (op == Op.HOST_TRANSITION ? "oldLayout-09229" : "oldLayout-01197"),
                        "the old layout is UNDEFINED or the current one")
                .require(s -> s.otherLayout(0).isEmpty())
                .otherwise(OLD, CURRENT);
        keeping.gap(NamedLayoutRules.RENAMED, StepFacts::renamesLayout);
        keeping.gap(
                "an image has left PREINITIALIZED once it is filled",
                s -> barrier(s).oldLayout() == Layout.PREINITIALIZED);
        changing.gap(
                "no rule says whether the image's format, its stencil usage and the device's features allow this layout",
                s -> names(
                        s,
                        layout -> Layouts.isTarget(layout) && !Layouts.suits(layout, image(s), aspects(s), s.device)));
        r.doubt(
                "the device does not have this layout, or not its feature",
                s -> names(
                        s,
                        layout -> !Layouts.isEnabled(layout, s.device)
                                && !(Layouts.isGeneric(layout) && s.has(Extension.SYNCHRONIZATION_2))));
        if (op == Op.HOST_TRANSITION) {
            onHost(r, owner);
            return;
        }
        if (op.isVersion2()) {
            r.rule("VUID-vkCmdPipelineBarrier2-synchronization2-03848", "this command needs synchronization2")
                    .needs(Feature.SYNCHRONIZATION_2)
                    .otherwise(Field.of("op", s -> op.command()));
        }
        layouts(r, owner);
        changing.rule(owner + "newLayout-01198", "the new layout is neither UNDEFINED nor PREINITIALIZED")
                .require(s -> Layouts.isTarget(barrier(s).newLayout()))
                .otherwise(NEW);
        usages(changing, owner);
    }

    private static void range(RuleSet<StepFacts> r, String owner) {
        SubresourceRules.range(r, "subresourceRange", BarrierRules::range);
        SubresourceRules.mipsExist(
                r,
                owner + "subresourceRange-01486",
                owner + "subresourceRange-01724",
                "subresourceRange",
                BarrierRules::range,
                BarrierRules::image);
        SubresourceRules.layersExist(
                r,
                owner + "subresourceRange-01488",
                owner + "subresourceRange-01725",
                "subresourceRange",
                BarrierRules::range,
                BarrierRules::image);
    }

    private static void aspects(RuleSet<StepFacts> r, String owner) {
        RuleSet<StepFacts> color = r.where(s -> !format(s).isDepthOrStencil());
        color.rule(owner + "image-09241", "a barrier on a colour format of one plane names COLOR alone")
                .when(s -> !format(s).isMultiPlanar())
                .require(s -> aspects(s).is(Aspect.COLOR))
                .otherwise(ASPECTS, FORMAT);
        color.rule(owner + "image-09242", "a barrier on a colour image that is not disjoint names COLOR alone")
                .when(s -> !image(s).has(ImageFlag.DISJOINT))
                .require(s -> aspects(s).is(Aspect.COLOR))
                .otherwise(ASPECTS, FORMAT);
        color.rule(owner + "image-01672", "a barrier on a disjoint image names COLOR or a plane")
                .when(s -> format(s).isMultiPlanar() && image(s).has(ImageFlag.DISJOINT))
                .require(s -> aspects(s).hasAny(Aspects.PLANES.with(Aspect.COLOR)))
                .otherwise(ASPECTS, FORMAT);
        RuleSet<StepFacts> both = r.where(s -> format(s).hasDepth() && format(s).hasStencil());
        both.rule(owner + "image-03320", "without separateDepthStencilLayouts, a barrier names both DEPTH and STENCIL")
                .when(s -> !s.has(Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS))
                .require(s -> aspects(s).hasAll(Aspects.DEPTH_STENCIL))
                .otherwise(ASPECTS, FORMAT);
        both.rule(owner + "image-03319", "a barrier on a depth/stencil format names DEPTH or STENCIL")
                .when(s -> s.has(Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS))
                .require(s -> aspects(s).hasAny(Aspects.DEPTH_STENCIL))
                .otherwise(ASPECTS, FORMAT);
        r.rule(owner + "image-10749", "a barrier on a format of depth alone names DEPTH alone")
                .when(s -> format(s).aspectMask().is(Aspect.DEPTH))
                .require(s -> aspects(s).is(Aspect.DEPTH))
                .otherwise(ASPECTS, FORMAT);
        r.rule(owner + "image-10750", "a barrier on a format of stencil alone names STENCIL alone")
                .when(s -> format(s).aspectMask().is(Aspect.STENCIL))
                .require(s -> aspects(s).is(Aspect.STENCIL))
                .otherwise(ASPECTS, FORMAT);
        r.rule(owner + "subresourceRange-09601", "the aspects are ones that the image's format has")
                .require(s -> Aspects.suitAView(format(s), aspects(s)))
                .otherwise(ASPECTS, FORMAT);
    }

    private static void onHost(RuleSet<StepFacts> r, String owner) {
        r.rule(owner + "image-09055", "the image has the usage HOST_TRANSFER")
                .require(s -> hasAny(s, Flags.of(Usage.HOST_TRANSFER)))
                .otherwise(USAGE);
        r.gap(
                "09055 does not say whether the usage or the stencil usage counts",
                s -> !image(s).has(Usage.HOST_TRANSFER)
                        || !image(s).usageOf(format(s).aspectMask()).has(Usage.HOST_TRANSFER));
        r.doubt(
                "no rule says whether a transition on the host needs hostImageCopy",
                s -> !s.has(Feature.HOST_IMAGE_COPY));
        r.doubt(
                "the profile does not say which layouts beside GENERAL the host may use",
                s -> barrier(s).newLayout() != Layout.GENERAL
                        || names(s, layout -> layout != Layout.GENERAL && layout != Layout.UNDEFINED));
    }

    private static void layouts(RuleSet<StepFacts> r, String owner) {
        r.rule(owner + "aspectMask-08702", "a barrier on DEPTH has no layout of stencil alone")
                .when(s -> aspects(s).has(Aspect.DEPTH))
                .require(s -> !names(s, Layouts::isOfStencilAlone))
                .otherwise(OLD, NEW);
        r.rule(owner + "aspectMask-08703", "a barrier on STENCIL has no layout of depth alone")
                .when(s -> aspects(s).has(Aspect.STENCIL))
                .require(s -> !names(s, Layouts::isOfDepthAlone))
                .otherwise(OLD, NEW);
        r.rule(owner + "synchronization2-07793", "a generic old layout needs synchronization2")
                .when(s -> Layouts.isGeneric(barrier(s).oldLayout()))
                .needs(Feature.SYNCHRONIZATION_2)
                .otherwise(OLD);
        r.rule(owner + "synchronization2-07794", "a generic new layout needs synchronization2")
                .when(s -> Layouts.isGeneric(barrier(s).newLayout()))
                .needs(Feature.SYNCHRONIZATION_2)
                .otherwise(NEW);
    }

    private static void usages(RuleSet<StepFacts> r, String owner) {
        usage(r, owner + "oldLayout-01208", Layout.COLOR_ATTACHMENT_OPTIMAL);
        usage(r, owner + "oldLayout-01209", Layout.DEPTH_STENCIL_ATTACHMENT_OPTIMAL);
        usage(r, owner + "oldLayout-01210", Layout.DEPTH_STENCIL_READ_ONLY_OPTIMAL);
        usage(r, owner + "oldLayout-01211", Layout.SHADER_READ_ONLY_OPTIMAL);
        usage(r, owner + "oldLayout-01212", Layout.TRANSFER_SRC_OPTIMAL);
        usage(r, owner + "oldLayout-01213", Layout.TRANSFER_DST_OPTIMAL);
        usage(r, owner + "oldLayout-01658", Layout.DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL);
        usage(r, owner + "oldLayout-01659", Layout.DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-04065", Layout.DEPTH_READ_ONLY_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-04066", Layout.DEPTH_ATTACHMENT_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-04067", Layout.STENCIL_READ_ONLY_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-04068", Layout.STENCIL_ATTACHMENT_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-03938", Layout.ATTACHMENT_OPTIMAL);
        usage(r, owner + "srcQueueFamilyIndex-03939", Layout.READ_ONLY_OPTIMAL);
    }

    private static void usage(RuleSet<StepFacts> r, String vuid, Layout layout) {
        Flags<Usage> needed = Layouts.usagesFor(layout);
        r.rule(vuid, "an image in " + layout.label() + " has a usage among " + needed)
                .when(s -> names(s, layout::equals))
                .require(s -> hasAny(s, needed))
                .otherwise(USAGE, OLD, NEW);
    }

    private static boolean hasAny(StepFacts s, Flags<Usage> usages) {
        return image(s).usage().hasAny(usages)
                || (format(s).hasStencil()
                        && image(s).stencilUsage().filter(usages::hasAny).isPresent());
    }

    private static boolean names(StepFacts s, Predicate<Layout> test) {
        return test.test(barrier(s).oldLayout()) || test.test(barrier(s).newLayout());
    }

    private static ImageBarrier barrier(StepFacts s) {
        return (ImageBarrier) s.step;
    }

    private static Image image(StepFacts s) {
        return s.image(barrier(s).image());
    }

    private static Format format(StepFacts s) {
        return image(s).format();
    }

    private static SubresourceRange range(StepFacts s) {
        return barrier(s).subresourceRange();
    }

    private static Flags<Aspect> aspects(StepFacts s) {
        return range(s).aspectMask();
    }
}
