package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.oracles.model.Usage.*;

import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The usage that views and steps need of an image. */
final class Usages {
    static final Flags<Usage> NONE = Flags.none(Usage.class);

    /** What a check needs to fill an image and read it back. */
    static final Flags<Usage> TRANSFERS = Flags.of(TRANSFER_SRC, TRANSFER_DST);

    static final List<UnaryOperator<Case>> REPAIRS =
            List.of(subject -> replace(subject, image -> image.usage()), Usages::ofViews);

    private static final Flags<Usage> ATTACHMENTS = Flags.of(COLOR_ATTACHMENT, DEPTH_STENCIL_ATTACHMENT);
    private static final Flags<Usage> NOT_FOR_VIEWS =
            TRANSFERS.with(HOST_TRANSFER).with(TRANSIENT_ATTACHMENT);

    private Usages() {}

    /** Gives each image what {@code wanted} says and what is needed besides. */
    static Case replace(Case subject, Function<Image, Flags<Usage>> wanted) {
        List<Image> images = new ArrayList<>();
        for (Image image : subject.images()) {
            int index = images.size();
            Flags<Usage> needed = needed(subject, index);
            Flags<Usage> usage = forFormat(wanted.apply(image), image.format()).with(needed);
            boolean viewed = subject.views().stream().anyMatch(view -> view.image() == index);
            usage = usage.isEmpty() || (viewed && NOT_FOR_VIEWS.hasAll(usage)) ? usage.with(SAMPLED) : usage;
            images.add(image.withUsage(usage).withStencilUsage(stencilUsage(image, usage)));
        }
        return subject.withImages(images);
    }

    /** Attachment bits must be the same in both usages. */
    private static Optional<Flags<Usage>> stencilUsage(Image image, Flags<Usage> usage) {
        if (usage.equals(image.usage())) {
            return image.stencilUsage();
        }
        Flags<Usage> shared = ATTACHMENTS.with(INPUT_ATTACHMENT).with(TRANSIENT_ATTACHMENT);
        return image.stencilUsage()
                .map(own -> own.without(shared).with(usage.only(shared)).with(usage.without(image.usage())))
                .map(own -> own.isEmpty() ? usage : own);
    }

    private static Case ofViews(Case subject) {
        Case result = subject;
        for (int i = 0; i < subject.views().size(); i++) {
            View view = subject.views().get(i);
            if (view.usage().isPresent()) {
                Flags<Usage> offered = subject.imageOf(view).usageOf(view.aspects());
                Flags<Usage> usage =
                        forFormat(view.usage().get(), view.format()).only(offered);
                for (Step step : subject.steps()) {
                    int position = step.views().indexOf(i);
                    usage = position < 0 ? usage : usage.with(needed(step, position, view.format()));
                }
                result = result.withView(i, view.withUsage(Optional.of(usage.isEmpty() ? offered : usage)));
            }
        }
        return result;
    }

    private static Flags<Usage> needed(Case subject, int image) {
        Flags<Usage> usage = NONE;
        for (Step step : subject.steps()) {
            List<Integer> used = subject.imagesOf(step);
            for (int i = 0; i < used.size(); i++) {
                if (used.get(i) == image) {
                    usage = usage.with(
                            needed(step, i, subject.images().get(image).format()));
                }
            }
        }
        return usage;
    }

    /** What {@code step} needs of the image or view at {@code position} among those that it names. */
    private static Flags<Usage> needed(Step step, int position, Format format) {
        return forFormat(StepOutline.usageAt(step, position), format);
    }

    private static Flags<Usage> forFormat(Flags<Usage> usage, Format format) {
        return usage.hasAny(ATTACHMENTS) ? usage.without(ATTACHMENTS).with(attachment(format)) : usage;
    }

    static Usage attachment(Format format) {
        return format.isDepthOrStencil() ? DEPTH_STENCIL_ATTACHMENT : COLOR_ATTACHMENT;
    }
}
