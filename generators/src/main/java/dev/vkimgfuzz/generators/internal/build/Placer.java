package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Compression;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts images of a finished valid case into a memory object, beside others that share its memory. The oracle judges each edit. */
final class Placer {
    private static final int PERCENT = 10;

    /** For the few images that can have a plane aliased, or an explicit layout. */
    private static final int RARE_IMAGE_PERCENT = 40;

    /** The cases that give way to one about an explicit layout, since few images of other cases can have one. */
    private static final int MODIFIER_PERCENT = 2;

    private static final double MOST_TEXELS = 1 << 19;
    private static final double MOST_UNUSED_TEXELS = 1 << 12;
    private static final int ATTEMPTS = 3;
    private static final List<HandleType> HANDLES =
            List.of(HandleType.OPAQUE_FD, HandleType.DMA_BUF, HandleType.HOST_ALLOCATION);
    private static final List<Long> EXTRA_BYTES = List.of(0L, 0L, 1L, 4L, 16L, 64L, 256L, 256L, 512L, 4096L, 65536L);

    private final Catalog catalog;
    private final Dice dice;
    private Case subject;

    /** The image that the others are placed around. */
    private final int chosen;

    private Placer(Draft draft, Case subject, int chosen) {
        catalog = draft.catalog;
        dice = draft.dice;
        this.subject = subject;
        this.chosen = chosen;
    }

    /** Most of the time {@code plain} as it is; null if the focus wants shared memory, and that could not be given. */
    static @Nullable Case place(Draft draft, Case plain) {
        Dice dice = draft.dice;
        boolean always = draft.catalog.focus.sharedMemory();
        Case otherwise = always ? null : plain;
        if (draft.catalog.has(Extension.IMAGE_DRM_FORMAT_MODIFIER)
                && draft.catalog.focus.creation()
                && dice.maybe(Knob.DRM_MODIFIER, MODIFIER_PERCENT)) {
            return withModifiers(draft).orElse(otherwise);
        }
        int chosen = dice.below(plain.images().size());
        Image image = plain.images().get(chosen);
        boolean rare = Sharing.places(image) > 1
                || (image.usage().hasAll(Usages.TRANSFER) && canHaveModifier(draft.catalog, image));
        if (!(dice.maybe(Knob.SHARED_MEMORY, rare ? RARE_IMAGE_PERCENT : PERCENT) || always) || !isSmall(plain)) {
            return otherwise;
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Placer placer = new Placer(draft, plain, chosen);
            if (placer.build()) {
                return placer.subject;
            }
        }
        return otherwise;
    }

    private static Optional<Case> withModifiers(Draft draft) {
        Catalog catalog = draft.catalog;
        Format format = draft.dice.find(
                List.of(Format.values()),
                one -> catalog.focus.formats().contains(one)
                        && !catalog.support(one).modifiers().isEmpty()
                        && Purpose.TRANSFER.suits(one, catalog));
        Sketch sketch = format == null ? null : Sketch.of(catalog, ImageType.TYPE_2D, format, Usages.TRANSFER);
        if (sketch == null) {
            return Optional.empty();
        }
        Image image = Sizes.small(draft.dice, sketch).withMipLevels(1).withArrayLayers(1);
        Placer placer = new Placer(draft, Case.of(image).withDisabledFeatures(catalog.disabled), 0);
        return placer.build() ? Optional.of(placer.subject) : Optional.empty();
    }

    private static boolean isSmall(Case plain) {
        double texels = plain.images().stream()
                .mapToDouble(image -> image.extent().volume()
                        * image.arrayLayers()
                        * image.samples().value())
                .sum();
        return texels * Math.max(1, plain.steps().size())
                <= (plain.steps().isEmpty() ? MOST_UNUSED_TEXELS : MOST_TEXELS);
    }

    private static boolean canHaveModifier(Catalog catalog, Image image) {
        return !catalog.support(image.format()).modifiers().isEmpty()
                && MemoryObject.hasPlainPlanes(image.withTiling(Tiling.DRM_FORMAT_MODIFIER));
    }

    private boolean build() {
        if (!adopt(image().withChained(Placement.at(0)))) {
            return false;
        }
        adopt(image().withUsage(image().usage().with(Usages.TRANSFER)));
        boolean modified = !isAboutLayout() && canHaveModifier(catalog, image()) && !dice.oneIn(4) && addModifiers();
        boolean shared = (Sharing.places(image()) > 1 && dice.oneIn(2))
                ? overPlane()
                : switch (dice.below(10)) {
                    case 0, 1 -> twin(Optional.empty());
                    case 2, 3 -> handle().map(type -> twin(Optional.of(type))).orElse(false);
                    case 4, 5 -> handle().map(this::alone).orElse(false);
                    case 6 -> peer();
                    case 7 -> stranger(0);
                    default -> neighbours();
                };
        if (dice.oneIn(6)) {
            neighbours();
        }
        if (dice.oneIn(modified ? 2 : 3)) {
            shared |= peer();
        }
        if (dice.oneIn(4)) {
            adopt(placed(placement -> placement.withDedicated(true)));
        }
        if (dice.oneIn(3) && Sharing.of(subject.images()).isExternal(chosen)) {
            adopt(placed(placement -> placement.withForeign(true)));
        }
        return (modified && explicitLayouts()) || shared;
    }

    private boolean addModifiers() {
        List<FormatSupport.Modifier> offered = catalog.support(image().format()).modifiers();
        Image tiled = image().withoutChained(Compression.class)
                .withTiling(Tiling.DRM_FORMAT_MODIFIER)
                .withInitialLayout(Layout.UNDEFINED)
                .withDrmFormatModifiers(Stream.of(dice.pick(offered), dice.pick(offered))
                        .limit(1 + dice.below(2))
                        .map(FormatSupport.Modifier::drmFormatModifier)
                        .distinct()
                        .toList());
        if (tiled.has(ImageFlag.MUTABLE_FORMAT) && tiled.viewFormats().isEmpty()) {
            Stream<Format> viewed = subject.views().stream()
                    .filter(view -> view.image() == chosen)
                    .map(View::format);
            tiled = tiled.withViewFormats(
                    Stream.concat(Stream.of(tiled.format()), viewed).distinct().toList());
        }
        return adopt(tiled);
    }

    /** The last twin takes the layout that the driver reports, or all take one of our choice. */
    private boolean explicitLayouts() {
        List<Integer> family = Sharing.of(subject.images()).familyOf(chosen);
        boolean reported = dice.oneIn(2);
        ExplicitLayout layout =
                reported ? ExplicitLayout.REPORTED : new ExplicitLayout(dice.pick(EXTRA_BYTES), dice.pick(EXTRA_BYTES));
        Case edited = subject;
        for (int member : family.subList(reported ? family.size() - 1 : 0, family.size())) {
            edited = edited.withImage(member, edited.images().get(member).withChained(layout));
        }
        return !dice.oneIn(4) && adopt(edited);
    }

    private Optional<HandleType> handle() {
        return Optional.ofNullable(dice.find(
                HANDLES,
                type -> catalog.has(Extras.extensionOf(type)) && catalog.limitsOf(external(image(), type)) != null));
    }

    private static Image external(Image image, HandleType type) {
        return image.withHandleTypes(Flags.of(type)).withInitialLayout(Layout.UNDEFINED);
    }

    /** An identical image at the same place, in an import by {@code handle} or else in the same allocation. */
    private boolean twin(Optional<HandleType> handle) {
        Image first = handle.map(type -> external(image(), type))
                .orElse(image().withFlags(image().flags().with(ImageFlag.ALIAS)));
        Image second = first.withChained(Placement.at(0).withImported(handle.isPresent()));
        boolean swapped = dice.oneIn(2);
        boolean added = adoptAtNeedDedicated(
                with(subject.withImage(chosen, swapped ? second : first), swapped ? first : second));
        if (added && !subject.steps().isEmpty() && !dice.oneIn(3)) {
            shareSteps(subject.images().size() - 1);
        }
        return added;
    }

    /** The image in an import, or in memory that a second device imports. */
    private boolean alone(HandleType type) {
        boolean visited = type != HandleType.HOST_ALLOCATION;
        Placement placement = Placement.at(0)
                .withImported(!visited || dice.oneIn(4))
                .withPeer(visited ? Peer.SECOND_DEVICE : Peer.NONE);
        return adoptAtNeedDedicated(
                subject.withImage(chosen, external(image(), type).withChained(placement)));
    }

    private boolean overPlane() {
        Image planar = image().withFlags(image().flags().with(ImageFlag.ALIAS));
        int plane = dice.below(Sharing.places(planar));
        return adopt(with(
                subject.withImage(chosen, planar),
                Sharing.overPlane(planar, plane).withChained(Placement.at(plane))));
    }

    /** The host or a buffer for a linear image, which it becomes if it can. */
    private boolean peer() {
        Peer peer = dice.oneIn(2) ? Peer.BUFFER : Peer.HOST;
        Image linear = image().tiling() == Tiling.OPTIMAL
                        && subject.images().stream()
                                        .filter(one -> one.placement().isPresent())
                                        .count()
                                == 1
                ? image().withTiling(Tiling.LINEAR)
                : image();
        Placement placement = MemoryObject.placementOf(linear);
        return placement.peer() == Peer.NONE && adopt(linear.withChained(placement.withPeer(peer)));
    }

    private boolean neighbours() {
        long end = end();
        boolean added = stranger(end);
        if (added && dice.oneIn(2)) {
            // The chosen image comes last, so that its own offset is the odd one.
            long room = end();
            adopt(placed(placement ->
                    placement.withPlace(placement.place() < end ? placement.place() + room : placement.place())));
        }
        return added;
    }

    /** The place after the last. */
    private long end() {
        return Collections.max(MemoryObject.of(0, subject.images()).places()) + 1;
    }

    /** Puts an unrelated image at this place: another of the case, or else a new one. */
    private boolean stranger(long place) {
        int other = dice.below(subject.images().size());
        if (subject.images().get(other).placement().isEmpty()
                && adopt(subject.withImage(other, beside(subject.images().get(other), place)))) {
            return true;
        }
        Format format = dice.oneIn(2) ? image().format() : catalog.pick(dice, Purpose.TRANSFER);
        Sketch sketch = format == null
                ? null
                : Sketch.ofAnyType(
                        catalog,
                        dice,
                        format,
                        Usages.TRANSFER,
                        (dice.oneIn(3) || isAboutLayout()) ? Tiling.LINEAR : Tiling.OPTIMAL);
        return sketch != null && adopt(with(subject, beside(Sizes.small(dice, sketch), place)));
    }

    private Image beside(Image stranger, long place) {
        return stranger.withHandleTypes(image().handleTypes()).withChained(Placement.at(place));
    }

    /** Moves some steps from the chosen image to its twin, with copies of their views. */
    private void shareSteps(int twin) {
        List<View> views = new ArrayList<>(subject.views());
        IntUnaryOperator movedView = index -> {
            View view = views.get(index).image() == chosen ? views.get(index).withImage(twin) : views.get(index);
            if (!views.contains(view)) {
                views.add(view);
            }
            return views.get(index).equals(view) ? index : views.indexOf(view);
        };
        List<Step> steps = new ArrayList<>();
        for (Step step : subject.steps()) {
            steps.add(dice.oneIn(2) ? step.renumber(image -> image == chosen ? twin : image, movedView) : step);
        }
        adopt(subject.withViews(views).withSteps(steps));
    }

    private Image image() {
        return subject.images().get(chosen);
    }

    /** The images of such a case stay linear, since a run may ask for nothing else. */
    private boolean isAboutLayout() {
        return image().tiling() == Tiling.LINEAR && subject.steps().stream().allMatch(LayoutQuery.class::isInstance);
    }

    private static Case with(Case subject, Image image) {
        return subject.withImages(
                Stream.concat(subject.images().stream(), Stream.of(image)).toList());
    }

    private Case placed(UnaryOperator<Placement> edit) {
        return placed(subject, edit);
    }

    private static Case placed(Case subject, UnaryOperator<Placement> edit) {
        return subject.withImages(subject.images().stream()
                .map(image ->
                        image.placement().map(edit).map(image::withChained).orElse(image))
                .toList());
    }

    private boolean adoptAtNeedDedicated(Case edited) {
        return adopt(edited) || adopt(placed(edited, placement -> placement.withDedicated(true)));
    }

    private boolean adopt(Image edited) {
        return adopt(subject.withImage(chosen, edited));
    }

    private boolean adopt(Case edited) {
        boolean valid = edited.equals(subject)
                || (catalog.focus.admits(edited)
                        && Validity.judge(edited.withDisabledFeatures(List.of()), catalog.profile)
                                        .verdict()
                                == Verdict.VALID);
        subject = valid ? edited : subject;
        return valid;
    }
}
