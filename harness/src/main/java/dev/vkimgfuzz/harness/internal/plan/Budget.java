package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The sizes above which a case is not run. They keep a worker small, whatever a case file or a driver asks for. */
public final class Budget {
    /** The most memory that one image or buffer is bound to. */
    public static final long BYTES = 64L << 20;

    /** The most texels, samples and levels counted, in the images of a case with steps. */
    public static final long TEXELS = 1L << 20;

    /** The most texels of an image that is filled and read back though no step uses it. */
    static final long UNUSED_TEXELS = 1L << 14;

    // With each of these, a case at the limit stays well within a worker's heap and the default --timeout.
    private static final long DRAWN_TEXELS = 1L << 21;
    private static final long WORKED_TEXELS = 1L << 24;
    private static final long SUBRESOURCES = 1L << 17;
    private static final long FILLS = 1L << 13;

    /** A history may do the work of this many cases at the limit. */
    private static final long HISTORY = 16;

    private static final long SMALL_TEXELS = 1L << 16;
    private static final long SMALL_LAYERS = 64;

    private Budget() {}

    public static boolean fits(Case subject) {
        return whyNot(subject).isEmpty();
    }

    /** The limit that {@code subject} or its history exceeds, as a clause for a message; empty if it may run. */
    public static Optional<String> whyNot(Case subject) {
        Cost cost = new Cost(subject);
        Optional<String> own = above(cost.held, TEXELS, "its images and buffers hold %s texels")
                .or(() -> above(cost.worked, WORKED_TEXELS, "its steps work on %s texels"))
                .or(() -> above(cost.drawn, DRAWN_TEXELS, "its draws write %s texels"))
                .or(() -> above(cost.subresources, SUBRESOURCES, "its steps work on %s subresources"))
                .or(() -> above(cost.fills, FILLS, "its multisampled images have %s layers to fill"));
        if (own.isPresent() || subject.before().isEmpty()) {
            return own;
        }
        for (int i = 0; i < subject.before().size(); i++) {
            Optional<String> earlier = whyNot(subject.before().get(i));
            if (earlier.isPresent()) {
                return Optional.of("before[" + i + "]: " + earlier.get());
            }
        }
        return above(
                        ofHistory(subject, one -> one.held + one.worked),
                        HISTORY * WORKED_TEXELS,
                        "the cases before it work on %s texels")
                .or(() -> above(
                        ofHistory(subject, one -> one.subresources + one.fills),
                        HISTORY * SUBRESOURCES,
                        "the cases before it work on %s subresources"));
    }

    private static double ofHistory(Case subject, ToDoubleFunction<Cost> measure) {
        return subject.before().stream()
                .mapToDouble(earlier -> measure.applyAsDouble(new Cost(earlier)) + ofHistory(earlier, measure))
                .sum();
    }

    private static Optional<String> above(double amount, long limit, String clause) {
        return amount <= limit
                ? Optional.empty()
                : Optional.of(clause.replace("%s", String.format(Locale.ROOT, "%,.0f", Math.ceil(amount)))
                        + String.format(Locale.ROOT, ", and a worker's limit is %,d", limit));
    }

    public static double texels(Image image) {
        double texels = 0;
        for (long mip = 0; mip < Math.min(image.mipLevels(), 32); mip++) {
            texels += image.extent().mip(mip).volume();
        }
        return texels * image.arrayLayers() * image.samples().value();
    }

    /** Whether no driver can need much memory for {@code subject}, however it pads. */
    public static boolean isSmall(Case subject) {
        return subject.images().stream()
                .allMatch(image -> texels(image) <= SMALL_TEXELS
                        && image.arrayLayers() <= SMALL_LAYERS
                        && image.externalFormat() == 0);
    }
}
