package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cases of copies, resolves and clears, and the copies that follow the main step of any case. */
final class Transfers {
    static final List<ClearValue> CLEAR_VALUES = Stream.concat(
                    Collections.nCopies(5, ClearValue.DISTINCT).stream(), Stream.of(ClearValue.values()))
            .toList();

    static final List<Scenario> COPIES = List.of(Scenario.UPLOAD, Scenario.DOWNLOAD, Scenario.COPY);
    private static final Flags<Usage> HOST = Usages.TRANSFER.with(Usage.HOST_TRANSFER);

    private Transfers() {}

    static boolean bufferCopy(Draft draft, Scenario scenario) {
        Dice dice = draft.dice;
        Op op = op(draft, scenario, true);
        Format format = draft.catalog.pick(dice, Purpose.TRANSFER);
        if (op == null || format == null) {
            return false;
        }
        Sketch sketch =
                Sketch.ofAnyType(draft.catalog, dice, format, op.isHostCopy() ? HOST : Usages.TRANSFER, Tiling.OPTIMAL);
        return sketch != null && BufferCopies.add(draft, op, addSmall(draft, sketch));
    }

    static boolean imageCopy(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        // Multisampled images are filled by drawing, so their formats are sticky.
        boolean multisampled = draft.sticky.maybe(Knob.MULTISAMPLE, 15);
        Dice formats = multisampled ? draft.sticky : dice;
        Purpose purpose = multisampled ? Purpose.MULTISAMPLED : Purpose.TRANSFER;
        Format format = catalog.pick(formats, purpose);
        if (format == null) {
            return false;
        }
        Format partner =
                formats.maybe(Knob.OTHER_FORMAT, 55) ? ImageCopies.partner(formats, catalog, format, purpose) : null;
        Sketch first = multisampled
                ? multisampled(catalog, draft.sticky, format)
                : Sketch.ofAnyType(catalog, dice, format, Usages.TRANSFER, Tiling.OPTIMAL);
        Op op = op(draft, Scenario.COPY, partner == null && !multisampled);
        if (first == null || op == null || (op.isHostCopy() && !first.add(HOST))) {
            return false;
        }
        if (multisampled && partner == null && dice.oneIn(2)) {
            return whole(draft, op, first, first.image());
        }
        Image plain = first.image();
        int one = addSmall(draft, first);
        if (dice.maybe(Knob.SAME_IMAGE, 35) && partner == null && ImageCopies.add(draft, op, one, one)) {
            return true;
        }
        if (op.isHostCopy()) {
            return ImageCopies.add(draft, op, one, draft.add(draft.images.get(one)));
        }
        Format otherFormat = partner == null ? format : partner;
        ImageType type = dice.pick(catalog.imageTypes);
        Image wanted =
                plain.withFormat(otherFormat).withUsage(multisampled ? drawnUsage(otherFormat) : Usages.TRANSFER);
        Sketch second = dice.oneIn(2) && ImageCopies.typesMatch(catalog, plain.imageType(), type)
                ? Sketch.of(catalog, wanted.withImageType(type))
                : null;
        second = second != null ? second : Sketch.of(catalog, wanted);
        if (second == null) {
            return false;
        }
        Extras.forSteps(dice, second, 0);
        int two = addPartner(draft, second, one);
        return dice.oneIn(2) ? ImageCopies.add(draft, op, two, one) : ImageCopies.add(draft, op, one, two);
    }

    static boolean resolve(Draft draft) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Format format = catalog.pick(draft.sticky, Purpose.RESOLVE);
        Sketch source = format == null ? null : multisampled(catalog, draft.sticky, format);
        if (format == null || source == null) {
            return false;
        }
        if (dice.oneIn(3)) {
            Sketch drawn = Sketch.of(catalog, ImageType.TYPE_2D, format, drawnUsage(format));
            return drawn != null && whole(draft, dice.pick(catalog.ops(Scenario.RESOLVE)), source, drawn.image());
        }
        Sketch target = dice.oneIn(4)
                ? Sketch.ofAnyType(catalog, dice, format, Usages.TRANSFER, Tiling.OPTIMAL)
                : Sketch.of(catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
        if (target == null) {
            return false;
        }
        int src = addSmall(draft, source);
        Extras.forSteps(dice, target, FormatFeature.COLOR_ATTACHMENT.bit());
        return ImageCopies.add(draft, dice.pick(catalog.ops(Scenario.RESOLVE)), src, addPartner(draft, target, src));
    }

    /** All of one layer into an image of the same size. Applications mostly do that, so drivers have faster ways for it. */
    private static boolean whole(Draft draft, Op op, Sketch multisampled, Image target) {
        Image source = Sizes.forSteps(draft.dice, multisampled).withArrayLayers(1);
        SubresourceLayers all = new SubresourceLayers(source.format().aspectMask(), 0, 0, 1);
        return draft.steps.add(new ImageCopy(
                op,
                draft.add(source),
                draft.add(target.withExtent(source.extent())),
                List.of(new ImageRegion(all, Offset.ZERO, all, Offset.ZERO, source.extent()))));
    }

    static boolean clear(Draft draft, Scenario scenario, Purpose purpose) {
        Dice dice = draft.dice;
        Catalog catalog = draft.catalog;
        Format format = catalog.pick(draft.sticky, purpose);
        if (format == null) {
            return false;
        }
        Sketch sketch = draft.sticky.maybe(Knob.MULTISAMPLE, 25) && Purpose.MULTISAMPLED.suits(format, catalog)
                ? multisampled(catalog, draft.sticky, format)
                : null;
        sketch = sketch != null ? sketch : Sketch.ofAnyType(catalog, dice, format, Usages.TRANSFER, Tiling.OPTIMAL);
        if (sketch == null) {
            return false;
        }
        int index = addSmall(draft, sketch);
        for (int steps = dice.maybe(Knob.SEVERAL_STEPS, 20) ? 2 : 1; steps > 0; steps--) {
            draft.steps.add(clear(draft, dice.pick(catalog.ops(scenario)), index));
        }
        return true;
    }

    /** A clear of some ranges of image {@code index}. */
    static Clear clear(Draft draft, Op op, int index) {
        Dice dice = draft.dice;
        Image image = draft.images.get(index);
        Format format = image.format();
        List<SubresourceRange> ranges = new ArrayList<>(3);
        for (int count = dice.maybe(Knob.SEVERAL_REGIONS, 35) ? 2 + dice.below(2) : 1; count > 0; count--) {
            Span mips = Span.within(dice, image.mipLevels(), false);
            Span layers = Span.within(dice, image.arrayLayers(), false);
            ranges.add(new SubresourceRange(
                    dice.oneIn(3) ? format.aspectMask() : Flags.of(dice.pick(format.aspects())),
                    mips.start(),
                    draft.orRemaining(mips.start(), mips.count(), image.mipLevels()),
                    layers.start(),
                    draft.orRemaining(layers.start(), layers.count(), image.arrayLayers())));
        }
        return new Clear(op, index, ranges, dice.pick(CLEAR_VALUES));
    }

    /** At times adds copies on the images that the case has, before or after its other steps, up to three in all. */
    static void addCopies(Draft draft, int percent) {
        Dice dice = draft.dice;
        for (int i = draft.steps.size(); i < 3 && dice.maybe(Knob.SEVERAL_STEPS, percent / i); i++) {
            Scenario scenario = dice.pick(COPIES);
            int src = dice.below(draft.images.size());
            int dst = scenario == Scenario.COPY ? dice.below(draft.images.size()) : src;
            Image source = draft.images.get(src);
            Image target = draft.images.get(dst);
            Op op = op(draft, scenario, source.has(Usage.HOST_TRANSFER) && source.equals(target));
            boolean added = op != null
                    && (scenario == Scenario.COPY
                            ? source.samples() == target.samples()
                                    && ImageCopies.typesMatch(draft.catalog, source.imageType(), target.imageType())
                                    && ImageCopies.add(draft, op, src, dst)
                            : !source.isMultisampled() && BufferCopies.add(draft, op, src));
            if (added && dice.oneIn(3)) {
                Collections.rotate(draft.steps, 1);
            }
        }
    }

    /** Adds an image that is half of the time shaped after image {@code other}, so that whole mips match. */
    static int addPartner(Draft draft, Sketch sketch, int other) {
        Dice dice = draft.dice;
        return draft.add(
                dice.oneIn(2)
                        ? Sizes.small(dice, sketch)
                        : Sizes.like(dice, sketch, draft.images.get(other), dice.below(3) / 2));
    }

    static int addSmall(Draft draft, Sketch sketch) {
        Extras.forSteps(draft.dice, sketch, 0);
        return draft.add(Sizes.forSteps(draft.dice, sketch));
    }

    /** A multisampled image, with the usages by which the harness fills and reads it. */
    static @Nullable Sketch multisampled(Catalog catalog, Dice sticky, Format format) {
        Sketch sketch = catalog.imageTypes.contains(ImageType.TYPE_2D)
                ? Sketch.of(catalog, ImageType.TYPE_2D, format, drawnUsage(format))
                : null;
        return sketch != null && sketch.multisample(sticky) ? sketch : null;
    }

    private static Flags<Usage> drawnUsage(Format format) {
        return Usages.TRANSFER.with(Usage.SAMPLED).with(Usages.attachment(format));
    }

    private static @Nullable Op op(Draft draft, Scenario scenario, boolean hostIsPossible) {
        Op onHost = null;
        List<Op> onDevice = new ArrayList<>(2);
        for (Op op : draft.catalog.ops(scenario)) {
            if (op.isHostCopy()) {
                onHost = op;
            } else {
                onDevice.add(op);
            }
        }
        if (onHost != null && hostIsPossible && (draft.dice.maybe(Knob.HOST_COPY, 30) || onDevice.isEmpty())) {
            return onHost;
        }
        return onDevice.isEmpty() ? null : draft.dice.pick(onDevice);
    }
}
