package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.rules.Sampling;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.CompareOp;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Breaks what descriptors and shaders ask of a view. */
public final class AccessBreakers {
    private static final List<Op> SHADER_OPS = Stream.of(Op.values())
            .filter(op -> op.stepType() == ShaderAccess.class)
            .toList();

    private AccessBreakers() {}

    public static void shader(Table t) {
        anyUse(t);
        List<Table> kinds = List.of(
                t,
                t.with(Knob.MULTISAMPLE),
                t.with(Knob.SWIZZLE),
                t.with(Knob.FLAT_VIEW_OF_3D),
                t.when(s -> s.view().ycbcrConversion().isPresent()));
        for (Table kind : kinds) {
            kind.step(
                    "another access",
                    ShaderAccess.class,
                    (access, s) -> access.withOp(s.dice.pick(SHADER_OPS)).effective());
        }
        samplers(t);
        ViewBreakers.RANGE.add(
                t.whenFormat(format -> format.hasDepth() && format.hasStencil()),
                "depth and stencil together",
                (r, s) -> r.withAspectMask(s.image().format().aspectMask()));
        t.whenFormat(Format::isMultiPlanar)
                .view("all planes without a conversion", (v, s) -> v.withYcbcrConversion(Optional.empty()));
        for (ImageFlag flag : List.of(ImageFlag.ARRAY_2D_COMPATIBLE, ImageFlag.VIEW_2D_COMPATIBLE)) {
            t.rareWithout(Origins.of(flag))
                    .whenImage(Image::is3d)
                    .add(
                            "a slice by " + flag,
                            (c, s) -> c.withImage(
                                            s.imageIndex,
                                            s.image()
                                                    .withFlags(s.image()
                                                            .flags()
                                                            .without(ImageFlag.VIEW_2D_COMPATIBLE)
                                                            .with(flag)))
                                    .withView(
                                            s.viewIndex,
                                            s.view()
                                                    .withViewType(
                                                            s.dice.oneIn(2) ? ViewType.TYPE_2D_ARRAY : ViewType.TYPE_2D)
                                                    .withSubresourceRange(SubresourceRange.first(
                                                            s.view().aspects()))));
        }
        for (Table stage : List.of(t, t.with(Knob.FRAGMENT))) {
            stage.with(Knob.OTHER_FORMAT)
                    .when(s -> s.step().op().usesStorageImage())
                    .view(
                            "storage in a format that shaders cannot name",
                            (v, s) -> s.supportedFormat(format -> format.isCompatibleWith(v.format())
                                            && format.spirvFormat().isEmpty()
                                            && FormatFeature.STORAGE_IMAGE.in(s.features(format)))
                                    .map(v::withFormat)
                                    .orElse(null));
        }
        t.with(Knob.FLAT_VIEW_OF_3D).whenImage(Image::is3d).without(Feature.IMAGE_2D_VIEW_OF_3D);
        t.without(Feature.SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT);
    }

    private static void samplers(Table t) {
        Table sampled = t.when(s -> !s.step().op().usesStorageImage()
                && !s.image().isMultisampled()
                && s.view().ycbcrConversion().isEmpty());
        Table unfilterable = sampled.when(s -> !FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.in(
                s.features(s.view().format())));
        unfilterable.step(
                "a linear filter without the feature",
                ShaderAccess.class,
                (access, s) -> plainSample(access).withFilter(Filter.LINEAR));
        unfilterable.step(
                "a linear mipmap mode without the feature",
                ShaderAccess.class,
                (access, s) -> plainSample(access).withMipmapMode(MipmapMode.LINEAR));
        sampled.when(s ->
                        !Sampling.givesIntegers(s.view()) && !s.view().format().hasDepth())
                .step(
                        "a depth comparison of colours",
                        ShaderAccess.class,
                        (access, s) -> plainSample(access).withCompareOp(Optional.of(CompareOp.LESS)));
    }

    private static ShaderAccess plainSample(ShaderAccess access) {
        return new ShaderAccess(Op.SAMPLE, access.view()).withStage(access.stage());
    }

    /** What holds for attachments too. */
    static void anyUse(Table t) {
        t.view("a swizzle", ViewBreakers::swizzled);
        t.view(
                "a view without the usage",
                (v, s) -> v.withUsage(Optional.of(v.usageIn(s.image()).without(neededUsage(s)))));
        t.with(Knob.EXTRA_USAGE)
                .image(
                        "an image without the usage",
                        (i, s) -> i.withUsage(i.usage().without(neededUsage(s))));
    }

    private static Usage neededUsage(Site site) {
        Usage usage = StepOutline.usageAt(site.step(), site.step().views().indexOf(site.viewIndex))
                .first();
        return usage == Usage.COLOR_ATTACHMENT && site.view().format().isDepthOrStencil()
                ? Usage.DEPTH_STENCIL_ATTACHMENT
                : usage;
    }
}
