package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.subcases.Subcases;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.AttachmentClear;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Channel;
import dev.vkimgfuzz.oracles.model.ClearRect;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The cases that differ from a given one in one thing, simpler or not. Like the shrinker's candidates, they may be invalid. */
public final class Neighbours {
    private static final Selector CHOICES = Selector.named(
                    "op",
                    "tiling",
                    "samples",
                    "viewType",
                    "binding",
                    "loadOp",
                    "draw",
                    "filter",
                    "value",
                    "stage",
                    "mipmapMode")
            .or(Selector.MIRRORS);
    private static final Selector ASPECTS = Selector.named("aspectMask");

    private static final Selector SIZES = Selector.named("width", "height", "arrayLayers", "layerCount");

    private Neighbours() {}

    /** The case with {@code next} wherever it has {@code old}. */
    public static Case withFormat(Case subject, Format old, Format next) {
        Case edited = FormatPasses.partnersFollow(FormatPasses.map(subject, any -> any == old ? next : any), next);
        return Refit.around(subject).apply(edited);
    }

    /** The formats of each kind that are most widely supported. */
    public static List<Format> commonFormats() {
        return FormatOrder.REPRESENTATIVES;
    }

    /** The cases with another command, type, aspect or axis, or with more of one number. */
    public static List<Case> of(Case subject) {
        Refit refit = Refit.around(subject);
        return unfitted(subject)
                .map(refit::apply)
                .filter(neighbour -> !neighbour.equals(subject))
                .distinct()
                .toList();
    }

    /** The case with images and boxes twice as wide and as high. */
    public static Case enlarged(Case subject) {
        return Refit.around(subject).apply(doubled(subject));
    }

    /** The case with distinct clear values, with another channel to gather, and with its content moved by one more texel. */
    public static Stream<Case> withOtherValues(Case subject) {
        Case distinct = Tree.rewrite(
                subject, field -> field.value() instanceof ClearValue ? ClearValue.DISTINCT : field.value());
        Stream<Case> channels = Stream.of(Channel.values())
                .map(channel -> Tree.rewrite(subject, Selector.named("component"), field -> channel));
        return Stream.of(Stream.of(distinct), channels, oneLarger(subject).map(Refit.around(subject)::apply))
                .flatMap(Function.identity())
                .filter(other -> !other.equals(subject))
                .distinct();
    }

    /** The images with no step, the case with a step for each region, and a sequence with one step of a plainer kind. */
    public static Stream<Case> inOtherSteps(Case subject) {
        return Stream.concat(
                        Stream.of(withoutSteps(subject), Structure.regionsAsSteps(subject)),
                        Substitutes.plainer(subject).map(Refit.around(subject)::apply))
                .filter(other -> !other.equals(subject));
    }

    /** A spare image may only have given the others lucky content. This is the case without it, and with more texels. */
    public static Optional<Case> withoutSpareImage(Case subject) {
        return Optional.of(Subcases.pruned(subject))
                .filter(less -> less.images().size() < subject.images().size())
                .map(Neighbours::enlarged);
    }

    /** An image that no step uses is touched only if it can be filled and read back. */
    private static Case withoutSteps(Case subject) {
        return subject.steps().isEmpty()
                ? subject
                : Usages.replace(
                        subject.withSteps(List.of()).withViews(List.of()),
                        image -> image.usage().with(Usages.TRANSFERS));
    }

    static Stream<Case> unfitted(Case subject) {
        return Stream.of(choices(subject), aspects(subject), axes(subject), larger(subject), oneLarger(subject))
                .flatMap(Function.identity());
    }

    /** The cases that have less of one field, the slightest edits of each first. */
    public static Stream<Case> slightlySimpler(Case subject) {
        return withLessOfOne(subject).map(Refit.around(subject)::apply);
    }

    static Stream<Case> withLessOfOne(Case subject) {
        return Tree.fields(subject).stream()
                .filter(field -> !(field.value() instanceof Format))
                .flatMap(field -> Values.simpler(field).limit(1).map(value -> Tree.set(subject, field, value)));
    }

    private static Stream<Case> choices(Case subject) {
        return Tree.fields(subject, CHOICES).stream()
                .flatMap(field -> alternatives(field.value()).map(value -> Tree.set(subject, field, value)))
                .map(Neighbours::withRoomForViews)
                // Another command may need the image filled or read back in another way.
                .map(edited -> ops(edited).equals(ops(subject))
                        ? edited
                        : Usages.replace(edited, image -> image.usage().with(Usages.TRANSFERS)));
    }

    private static List<Op> ops(Case subject) {
        return subject.steps().stream().map(Step::op).toList();
    }

    static Stream<?> alternatives(Object value) {
        if (value instanceof Op op) {
            return Stream.of(Op.values())
                    .filter(other -> other.stepType() == op.stepType()
                            && (op.stepType() == ShaderAccess.class
                                    || op.stepType() == Render.class
                                    || other.original() == op.original()));
        }
        if (value instanceof Boolean flag) {
            return Stream.of(!flag);
        }
        if (value instanceof SampleCount) {
            return Stream.of(SampleCount.X1, SampleCount.X4);
        }
        return value instanceof Enum<?> constant && !(value instanceof Binding)
                ? Stream.of(constant.getDeclaringClass().getEnumConstants())
                : value == Binding.ALIGNED ? Stream.of(Binding.MINIMALLY_ALIGNED) : Stream.empty();
    }

    /** Makes the 2D image of a cube view one that can have it. */
    private static Case withRoomForViews(Case subject) {
        Case result = subject;
        for (View view : subject.views()) {
            Image image = result.imageOf(view);
            if (view.viewType().isCube()
                    && image.imageType() == ImageType.TYPE_2D
                    && !image.has(ImageFlag.CUBE_COMPATIBLE)) {
                Image cube = image.withFlags(image.flags().with(ImageFlag.CUBE_COMPATIBLE))
                        .withArrayLayers(Math.min(Uint32.MAX, image.arrayLayers() + 5));
                result = result.withImage(view.image(), Tighten.withExtent(cube, cube.extent()));
            }
        }
        return result;
    }

    private static Stream<Case> aspects(Case subject) {
        return subject.images().stream()
                .flatMap(image -> Stream.concat(
                        image.format().aspects().stream().map(aspect -> Flags.of(aspect)),
                        Stream.of(image.format().aspectMask())))
                .distinct()
                .map(mask -> Tree.rewrite(subject, ASPECTS, field -> mask));
    }

    private static Stream<Case> axes(Case subject) {
        Case volumes = reshaped(
                subject,
                image -> image.withImageType(ImageType.TYPE_3D)
                        .withExtent(
                                image.extent().withDepth(Math.max(image.extent().depth(), image.arrayLayers())))
                        .withArrayLayers(1),
                box -> box);
        Case slices = Refit.images(image -> image.withFlags(image.flags().with(ImageFlag.ARRAY_2D_COMPATIBLE)))
                .apply(volumes);
        Case lines = reshaped(subject, image -> image.withImageType(ImageType.TYPE_1D), box -> box);
        return Stream.of(
                        Shapes.transposed(subject),
                        Shapes.transposed(volumes),
                        Shapes.levelsAsLayers(subject),
                        Stream.<UnaryOperator<Render>>of(
                                        Neighbours::otherLayering,
                                        Neighbours::otherWriting,
                                        render -> clearedByCommand(render, subject))
                                .map(edit -> Refit.steps(Render.class, (render, unused) -> edit.apply(render))
                                        .apply(subject)),
                        Stream.of(
                                volumes,
                                subject.views().isEmpty() ? volumes : slices,
                                lines,
                                Shapes.flattened(subject)))
                .flatMap(Function.identity());
    }

    /** A draw in place of a clear, or the reverse. With both, one hides what the other does. */
    private static Render otherWriting(Render render) {
        return render.draw() == Draw.NONE
                ? render.withLoadOp(LoadOp.LOAD).withValue(ClearValue.DISTINCT).withDraw(Draw.FIRST_LAYER)
                : render.withLoadOp(LoadOp.CLEAR).withDraw(Draw.NONE);
    }

    /** vkCmdClearAttachments of the whole area in place of a clear or a draw. */
    private static Render clearedByCommand(Render render, Case subject) {
        Format format = subject.views().get(render.view()).format();
        Flags<Aspect> aspects = format.isDepthOrStencil() ? format.aspectMask() : Flags.of(Aspect.COLOR);
        return render.withLoadOp(LoadOp.LOAD)
                .withValue(ClearValue.DISTINCT)
                .withDraw(Draw.NONE)
                .withClears(List.of(new AttachmentClear(
                        aspects,
                        0,
                        List.of(new ClearRect(render.renderArea(), 0, render.layerCount())),
                        ClearValue.DISTINCT,
                        false)));
    }

    /** The layers of a framebuffer as a view mask, or the reverse. */
    private static Render otherLayering(Render render) {
        return render.viewMask() == 0
                ? render.withViewMask((1L << Math.min(render.layerCount(), Integer.SIZE)) - 1)
                        .withLayerCount(1)
                : render.withViewMask(0)
                        .withLayerCount(Long.SIZE - (long) Long.numberOfLeadingZeros(render.viewMask()));
    }

    private static Stream<Case> larger(Case subject) {
        UnaryOperator<Image> wider =
                image -> grown(image, image.extent().width() + 1, image.extent().height());
        UnaryOperator<Image> taller =
                image -> grown(image, image.extent().width(), image.extent().height() + 1);
        UnaryOperator<Image> deeper = image -> image.is3d()
                ? image.withExtent(image.extent()
                        .withDepth(Math.min(Uint32.MAX, image.extent().depth() + 1)))
                : image.withArrayLayers(Math.min(Uint32.MAX, image.arrayLayers() + 1));

        UnaryOperator<Image> mipped =
                image -> doubled(image).withMipLevels(Math.min(Uint32.MAX, image.mipLevels() + 1));
        return Stream.of(
                reshaped(subject, wider, box -> box.withSpans(longer(box.x()), box.y(), box.z())),
                reshaped(subject, wider, box -> box.withSpans(later(box.x()), box.y(), box.z())),
                reshaped(subject, taller, box -> box.withSpans(box.x(), longer(box.y()), box.z())),
                reshaped(subject, taller, box -> box.withSpans(box.x(), later(box.y()), box.z())),
                // A wrong pitch shows further effects once there are more rows to misplace.
                doubled(subject),
                reshaped(subject, deeper, box -> box.withZ(longer(box.z()))),
                reshaped(subject, deeper, box -> box.withZ(later(box.z()))),
                reshaped(subject, mipped, box -> box.withLevels(longer(box.levels()))),
                reshaped(subject, mipped, box -> box.withLevels(later(box.levels()))));
    }

    /** A box fills more of its image, or one image alone grows. */
    private static Stream<Case> oneLarger(Case subject) {
        return Tree.fields(subject, SIZES).stream()
                .filter(field -> field.value() instanceof Long size && size < Uint32.MAX - 1)
                .map(field -> Tree.set(subject, field, (Long) field.value() + 1));
    }

    private static Case reshaped(Case subject, UnaryOperator<Image> image, UnaryOperator<Box> box) {
        return Boxes.map(subject, subject.images().stream().map(image).toList(), box);
    }

    private static Image grown(Image image, long width, long height) {
        return Tighten.withExtent(
                image,
                new Extent(
                        Math.min(width, Uint32.MAX),
                        Math.min(height, Uint32.MAX),
                        image.extent().depth()));
    }

    private static Span longer(Span span) {
        return span.withCount(Math.min(Uint32.MAX - 1, span.count() + 1));
    }

    private static Case doubled(Case subject) {
        return reshaped(
                subject, Neighbours::doubled, box -> box.withSpans(doubled(box.x()), doubled(box.y()), box.z()));
    }

    private static Image doubled(Image image) {
        return grown(image, 2 * image.extent().width(), 2 * image.extent().height());
    }

    private static Span doubled(Span span) {
        return span.withCount(Math.min(Uint32.MAX - 1, 2 * span.count()));
    }

    private static Span later(Span span) {
        return span.kind() == Span.Kind.WHOLE ? span : span.withBase(Math.min(Uint32.MAX - 1, span.base() + 1));
    }
}
