package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.function.Function;
import java.util.function.Predicate;

/** The demands that transfer commands make of each side of a region. A command picks its own, and names their VUIDs. */
final class SideRules {
    final RuleSet<Side> rules;

    private final Command command;
    private final String image;
    private final String subresource;
    private final String offset;
    private final Field<Side> aspects;
    private final Field<Side> layerCount;
    private final Field<Side> baseLayer;
    private final Field<Side> format;

    /** The three names are those of the side's fields in a case file. */
    SideRules(RuleSet<Side> rules, Command command, String image, String subresource, String offset) {
        this.rules = rules;
        this.command = command;
        this.image = image;
        this.subresource = "regions[#]." + subresource;
        this.offset = "regions[#]." + offset;
        aspects = Field.of(this.subresource + ".aspectMask", s -> s.aspects);
        layerCount = Field.of(this.subresource + ".layerCount", s -> Field.count(s.subresource.layerCount(), s.layers));
        baseLayer = Field.of(this.subresource + ".baseArrayLayer", s -> s.subresource.baseArrayLayer());
        format = ofImage("format", Image::format);
        SubresourceRules.layers(rules, this.subresource, s -> s.subresource);
        rules.doubt(
                "no rule covers REMAINING layers that start past the last one",
                s -> s.remainingLayers() && s.layers == 0);
    }

    /** The source side of each pair; {@code offset} is Offset or, in a blit, Offsets. */
    static SideRules source(RuleSet<Pair> pairs, Command command, String offset) {
        return new SideRules(pairs.about(p -> p.src), command, "srcImage", "srcSubresource", "src" + offset);
    }

    static SideRules target(RuleSet<Pair> pairs, Command command, String offset) {
        return new SideRules(pairs.about(p -> p.dst), command, "dstImage", "dstSubresource", "dst" + offset);
    }

    Field<Side> ofImage(String property, Function<Image, Object> value) {
        return Field.through(image, property, s -> value.apply(s.image));
    }

    RuleSet<Side>.Rule rule(String end, String explanation) {
        return rules.rule(command.vuid(end), explanation);
    }

    SideRules bound(String end) {
        StepRules.bound(rules, command.vuid(end), image, s -> s.image);
        return this;
    }

    SideRules supports(String end, FormatFeature feature) {
        StepRules.supports(rules, command.vuid(end), image, s -> s.image, feature);
        return this;
    }

    SideRules notSubsampled(String end) {
        rule(end, "a transfer's images are not subsampled")
                .require(s -> !s.image.has(ImageFlag.SUBSAMPLED))
                .otherwise(ofImage("flags", Image::flags));
        return this;
    }

    SideRules oneSample(String end) {
        rule(end, "the image has one sample")
                .require(s -> !s.image.isMultisampled())
                .otherwise(ofImage("samples", Image::samples));
        return this;
    }

    /** A rule that names the image's usage and is silent about a separate stencil usage. */
    SideRules usage(String end, Usage bit) {
        rule(end, "the image has the usage " + bit.label())
                .require(s -> s.image.has(bit) || s.image.usageOf(s.aspects).has(bit))
                .otherwise(ofImage("usage", Image::usage));
        rules.doubt(
                "the rule for " + bit.label() + " does not say whether the usage or the stencil usage counts",
                s -> s.image.stencilUsage().isPresent()
                        && s.image.has(bit) != s.image.usageOf(s.aspects).has(bit));
        return this;
    }

    /** The image's own usage, wherever {@code applies} says that it counts. */
    SideRules mainUsage(String end, Usage bit, Predicate<Side> applies) {
        rule(end, "the image has the usage " + bit.label())
                .when(applies)
                .require(s -> s.image.has(bit))
                .otherwise(ofImage("usage", Image::usage), aspects);
        return this;
    }

    SideRules stencilUsage(String end, Usage bit) {
        rule(end, "the stencil usage has " + bit.label())
                .when(s -> s.image.stencilUsage().isPresent() && s.aspects.has(Aspect.STENCIL))
                .require(s -> s.image.stencilUsage().orElseThrow().has(bit))
                .otherwise(ofImage("stencilUsage", Image::stencilUsage), aspects);
        return this;
    }

    SideRules aspectsExist(String end) {
        rule(end, "the aspects are ones that the image's format has")
                .require(s -> Aspects.areIn(s.format, s.aspects))
                .otherwise(aspects, format);
        return this;
    }

    SideRules onePlane(String end) {
        rule(end, "a region of a multi-planar image names one of its planes")
                .when(s -> s.format.isMultiPlanar())
                .require(s -> Aspects.isOneOf(s.format, s.aspects))
                .otherwise(aspects, format);
        return this;
    }

    SideRules subresourcesExist(String mipEnd, String layersEnd) {
        rule(mipEnd, "the mip exists")
                .require(s -> s.subresource.mipLevel() < s.image.mipLevels())
                .otherwise(
                        Field.of(subresource + ".mipLevel", s -> s.subresource.mipLevel()),
                        ofImage("mipLevels", Image::mipLevels));
        rule(layersEnd, "the last layer exists")
                .when(s -> !s.remainingLayers())
                .require(s -> s.subresource.baseArrayLayer() + s.layers <= s.image.arrayLayers())
                .otherwise(layerCount, baseLayer, ofImage("arrayLayers", Image::arrayLayers));
        return this;
    }

    SideRules firstLayerOf3d(String end) {
        rule(end, "a region of a 3D image has layer 0 alone")
                .when(s -> s.image.is3d())
                .require(s -> s.subresource.baseArrayLayer() == 0 && s.layers == 1)
                .otherwise(layerCount, baseLayer);
        rules.doubt(SubresourceRules.REMAINING_FOR_ONE, s -> s.image.is3d() && s.remainingLayers());
        return this;
    }

    SideRules within(String end, Axis axis) {
        return within(end, axis, s -> true, s -> s.within(axis));
    }

    SideRules within(String end, Axis axis, Predicate<Side> applies, Predicate<Side> holds) {
        rule(end, "the region lies within the " + axis.length + " of its mip")
                .when(applies)
                .require(holds)
                .otherwise(span(axis), size(axis));
        return this;
    }

    /** The images that {@code applies} picks lack {@code axis}, so a region runs from 0 to 1 along it. */
    SideRules flat(String end, Axis axis, Predicate<Side> applies) {
        rule(end, "in an image without " + axis.length + ", a region runs from " + axis.coordinate + " = 0 to 1")
                .when(applies)
                .require(s -> s.start(axis) == 0 && s.end(axis) == 1)
                .otherwise(span(axis), ofImage("imageType", Image::imageType));
        return this;
    }

    /** The two usual rules of {@link #flat}: height in 1D images, and depth in all but 3D ones. */
    SideRules flat(String heightEnd, String depthEnd) {
        return flat(heightEnd, Axis.Y, s -> s.is(ImageType.TYPE_1D)).flat(depthEnd, Axis.Z, s -> !s.image.is3d());
    }

    SideRules startsAtZero(String end, Axis axis, ImageType type) {
        rule(end, "in a " + type.label() + " image, a region starts at " + axis.coordinate + " = 0")
                .when(s -> s.is(type))
                .require(s -> s.start(axis) == 0)
                .otherwise(span(axis));
        return this;
    }

    SideRules startsAtBlock(String end, Axis axis) {
        rule(end, "the region starts at the edge of a block in " + axis.coordinate)
                .when(s -> s.block(axis) > 1)
                .require(s -> s.start(axis) % s.block(axis) == 0)
                .otherwise(span(axis), format);
        return this;
    }

    SideRules wholeBlocks(String end, Axis axis) {
        rule(end, "the region's " + axis.length + " is whole blocks unless it ends where the mip does")
                .when(s -> s.block(axis) > 1)
                .require(s -> s.length(axis) % s.block(axis) == 0 || s.end(axis) == axis.of(s.size))
                .otherwise(span(axis), size(axis), format);
        return this;
    }

    /** That the extent is not 0, under the VUID that the region's struct has for it. */
    SideRules notEmpty(String end, Axis axis) {
        rules.rule(command.regionVuid(end), "a region's " + axis.length + " is at least 1")
                .require(s -> s.length(axis) > 0)
                .otherwise(span(axis));
        return this;
    }

    Field<Side> span(Axis axis) {
        return new Field<>(offset, "its " + axis.coordinate + " range", s -> s.start(axis) + " to " + s.end(axis));
    }

    private static Field<Side> size(Axis axis) {
        return Field.of("the mip's " + axis.length, s -> axis.of(s.size));
    }
}
