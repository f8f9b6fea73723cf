package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The sizes above which a case is not run. They keep a worker small, whatever a case file or a driver asks for. */
public final class Budget {
    /** The most memory that one image or buffer of a generated case is bound to. */
    public static final long BYTES = 64L << 20;

    /** The texels, samples and levels counted, that a timeout is meant for. Also the lowest limit that a user may set. */
    public static final long TEXELS = 1L << 20;

    /** The most texels that a generated case holds: room for a few steps on full HD. */
    public static final long GENERATED_TEXELS = 12 * TEXELS;

    /** The same for a written case, unless the user says otherwise: two images of 4096 x 4096 with all their mips. */
    public static final long WRITTEN_TEXELS = 50_000_000;

    /** The highest limit that a user may set. Its heap stays within the reach of compressed pointers. */
    public static final long MOST_TEXELS = 250_000_000;

    /** The most memory for one image or buffer under any limit, since the model holds each in one array. */
    public static final long MOST_BYTES = 2000L << 20;

    /** What the model and the buffers take of a worker's heap for each texel, with 16-byte texels that are drawn to. */
    public static final long HEAP_PER_TEXEL = 100;

    /** The texels of 16 bytes within the least maxStorageBufferRange. */
    private static final long SHADED_TEXELS = 1L << 23;

    /** The most texels of an image that is filled and read back though no step uses it. */
    static final long UNUSED_TEXELS = 1L << 14;

    /** The same for an image that says how it is bound sparsely: room for a few blocks. */
    static final long UNUSED_SPARSE_TEXELS = 1L << 19;

    // As multiples of the texels that a case may hold.
    private static final long DRAWN = 2;
    private static final long WORKED = 16;

    // With each of these, a case at the limit stays well within a worker's heap and the default --timeout.
    private static final long SUBRESOURCES = 1L << 17;
    private static final long FILLS = 1L << 13;

    /** A history may do the work of this many cases at the limit. */
    private static final long HISTORY = 16;

    private static final long SMALL_TEXELS = 1L << 16;
    private static final long SMALL_LAYERS = 64;

    private Budget() {}

    /** Whether {@code subject} is as small as generated cases must be. */
    public static boolean fits(Case subject) {
        return whyNot(subject, GENERATED_TEXELS).isEmpty();
    }

    /**
     * The limit that {@code subject} or its history exceeds, as a clause for a message; empty if it may run.
     *
     * @param texels the most that it may hold
     */
    public static Optional<String> whyNot(Case subject, long texels) {
        Cost cost = new Cost(subject);
        Optional<String> own = aboveOption(cost.held, 1, texels, "its images and buffers hold %s texels")
                .or(() -> aboveOption(cost.worked, WORKED, texels, "its steps work on %s texels"))
                .or(() -> aboveOption(cost.drawn, DRAWN, texels, "its draws write %s texels"))
                .or(() -> above(cost.subresources, SUBRESOURCES, "its steps work on %s subresources"))
                .or(() -> above(cost.fills, FILLS, "its multisampled images have %s layers to fill"))
                .or(() -> cost.held <= TEXELS ? Optional.empty() : whyNotAtOnce(subject));
        if (own.isPresent() || subject.before().isEmpty()) {
            return own;
        }
        for (int i = 0; i < subject.before().size(); i++) {
            Optional<String> earlier = whyNot(subject.before().get(i), texels);
            if (earlier.isPresent()) {
                return Optional.of("before[" + i + "]: " + earlier.get());
            }
        }
        return aboveOption(
                        ofHistory(subject, one -> one.held + one.worked),
                        HISTORY * WORKED,
                        texels,
                        "the cases before it work on %s texels")
                .or(() -> above(
                        ofHistory(subject, one -> one.subresources + one.fills),
                        HISTORY * SUBRESOURCES,
                        "the cases before it work on %s subresources"));
    }

    /** The limits on what must be in one piece, which no option raises. */
    private static Optional<String> whyNotAtOnce(Case subject) {
        return above(largestPiece(subject), MOST_BYTES, "one of its images or buffers takes %s bytes")
                .or(() -> above(
                        subject.steps().stream()
                                .mapToDouble(step -> shaded(subject, step))
                                .max()
                                .orElse(0),
                        SHADED_TEXELS,
                        "one step passes %s texels through a shader"));
    }

    private static double largestPiece(Case subject) {
        double bytes = 0;
        for (Step step : subject.steps()) {
            for (int index : Check.of(step.op()) == Check.LAYOUT ? List.<Integer>of() : subject.imagesOf(step)) {
                Image image = subject.images().get(index);
                bytes = Math.max(
                        bytes,
                        texels(image)
                                * image.format().blockSize()
                                / image.format().blockExtent().volume());
                bytes = Math.max(bytes, step instanceof BufferCopy copy ? (double) copy.bufferSizeFor(image) : 0);
            }
        }
        return bytes;
    }

    /** A multisampled image is filled and read back by shaders, whatever the step. */
    private static double shaded(Case subject, Step step) {
        Cost cost = new Cost(subject.withSteps(List.of(step)));
        boolean readsAll =
                Check.of(step.op()) == Check.VIEW && step.op() != Op.TEXTURE_SIZE && step.op() != Op.IMAGE_SIZE;
        return subject.imagesOf(step).stream()
                .map(subject.images()::get)
                .filter(Image::isMultisampled)
                .mapToDouble(Budget::texels)
                .reduce(readsAll ? cost.worked : cost.drawn, Math::max);
    }

    /** The most memory that one image or buffer of {@code subject} is bound to: room for a driver's padding. */
    public static long bytes(Case subject) {
        double shaded = 16 * new Cost(subject).held;
        return (long) Math.min(MOST_BYTES, Math.max(BYTES, Math.max(shaded, 4 * largestPiece(subject))));
    }

    /** How many timeouts {@code subject} may take; at least 1. */
    public static long slowness(Case subject) {
        ToDoubleFunction<Cost> share =
                cost -> Math.max(cost.held, Math.max(cost.worked / WORKED, cost.drawn / DRAWN)) / TEXELS;
        return (long) Math.ceil(
                Math.max(1, Math.max(share.applyAsDouble(new Cost(subject)), ofHistory(subject, share) / HISTORY)));
    }

    private static double ofHistory(Case subject, ToDoubleFunction<Cost> measure) {
        return subject.before().stream()
                .mapToDouble(earlier -> measure.applyAsDouble(new Cost(earlier)) + ofHistory(earlier, measure))
                .sum();
    }

    private static Optional<String> aboveOption(double amount, long times, long texels, String clause) {
        double needed = Math.ceil(amount / times);
        return above(amount, times * texels, clause)
                .map(text -> text
                        + (needed <= MOST_TEXELS
                                ? "; --max-texels " + (long) needed + " allows that"
                                : "; --max-texels cannot raise it so far"));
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
