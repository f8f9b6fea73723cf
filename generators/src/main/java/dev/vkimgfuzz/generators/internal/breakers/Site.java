package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.oracles.internal.regions.RegionSide;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The step, view and image of a valid case that an edit works on, and the values that it may put there. */
final class Site {
    /** The most layers that an edit gives to an image which gets memory. */
    static final long MOST_LAYERS = 4097;

    private static final List<Format> FORMATS = List.of(Format.values());

    final Case valid;
    final DeviceProfile device;
    final Dice dice;

    /** -1 in a case without steps. */
    final int stepIndex;

    /** -1 if the step uses no view, or the case has none. */
    final int viewIndex;

    final int imageIndex;

    /** Whether the image is the first that the step names. */
    final boolean isSource;

    private final boolean atBoundary;

    /** With {@code atBoundary}, numbers stop at the last valid value. */
    Site(Case valid, DeviceProfile device, Dice dice, Topic topic, boolean atBoundary) {
        this.valid = valid;
        this.device = device;
        this.dice = dice;
        this.atBoundary = atBoundary;
        int index = valid.steps().size() - 1;
        while (index >= 0
                && (!topic.covers(valid.steps().get(index).op())
                        || valid.imagesOf(valid.steps().get(index)).isEmpty())) {
            index--;
        }
        stepIndex = index;
        isSource = !dice.oneIn(2);
        if (index < 0) {
            viewIndex = valid.views().size() - 1;
        } else {
            viewIndex = step().views().isEmpty() ? -1 : chosen(step().views());
        }
        imageIndex = viewIndex >= 0 ? view().image() : index < 0 ? 0 : chosen(step().images());
    }

    Image image() {
        return valid.images().get(imageIndex);
    }

    View view() {
        return valid.views().get(viewIndex);
    }

    Step step() {
        return valid.steps().get(stepIndex);
    }

    /** What the step's first region says of the image. */
    RegionSide side() {
        return RegionSide.of(step(), 0, isSource);
    }

    /** A {@code uint32_t} above {@code most}: mostly the next, at times one that turns negative or wraps in a sum. */
    long above(long most) {
        long far = switch (dice.below(16)) {
            case 14 -> 1L << 31;
            case 15 -> Uint32.MAX - 1;
            default -> 0;
        };
        return Math.max(0, Math.min(Uint32.MAX, atBoundary ? most : Math.max(most + 1, far)));
    }

    /** The next number above {@code most}, for sizes that memory is needed for. */
    long justAbove(long most) {
        return Math.max(0, Math.min(Uint32.MAX, atBoundary ? most : most + 1));
    }

    long justBelow(long least) {
        return atBoundary ? least : least - 1;
    }

    /** A limit of the device, 0 if the profile lacks it. */
    long limit(Limit limit) {
        return device.limits().getOrDefault(limit, 0L);
    }

    /** The limits of the valid image. */
    Optional<ImageLimits> limits() {
        try {
            return image().externalFormat() == 0 ? device.limitsOf(image()) : Optional.empty();
        } catch (MissingAnswerException e) {
            return Optional.empty();
        }
    }

    /** The features of {@code format} under the tiling of the image. */
    long features(Format format) {
        return device.formats().getOrDefault(format, FormatSupport.NONE).featuresFor(image());
    }

    /** A format that the device defines, other than UNDEFINED. */
    Optional<Format> format(Predicate<Format> wanted) {
        return anyFormat(format -> format != Format.UNDEFINED && device.defines(format) && wanted.test(format));
    }

    Optional<Format> supportedFormat(Predicate<Format> wanted) {
        return format(format -> wanted.test(format) && features(format) != 0);
    }

    Optional<Format> undefinedFormat() {
        return anyFormat(format -> !device.defines(format));
    }

    /** Any value of an enum but {@code not}. */
    <E extends Enum<E>> E other(E not) {
        return dice.pick(List.copyOf(EnumSet.complementOf(EnumSet.of(not))));
    }

    private Optional<Format> anyFormat(Predicate<Format> wanted) {
        List<Format> fitting = FORMATS.stream().filter(wanted).toList();
        return fitting.isEmpty() ? Optional.empty() : Optional.of(dice.pick(fitting));
    }

    private int chosen(List<Integer> indices) {
        return indices.get(isSource ? 0 : indices.size() - 1);
    }
}
