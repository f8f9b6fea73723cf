package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.toSet;

import dev.vkimgfuzz.harness.internal.plan.CreateInfos;
import dev.vkimgfuzz.harness.internal.plan.DeviceQueries;
import dev.vkimgfuzz.harness.internal.plan.LimitQueries;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.support.FormatAnswer;
import dev.vkimgfuzz.oracles.internal.support.Guarantees;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.Limit;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds what a case needs of a device, by taking from the profile all that the oracle's judgement does not depend on.
 * The program checks what is left.
 */
final class Needs {
    private static final String LACKS = "the device lacks ";

    /** The limits that a case may need more of, with the value that every device with the feature has. */
    private static final Map<Limit, Long> GUARANTEED = new EnumMap<>(Map.of(
            Limit.MAX_FRAMEBUFFER_WIDTH, 4096L,
            Limit.MAX_FRAMEBUFFER_HEIGHT, 4096L,
            Limit.MAX_FRAMEBUFFER_LAYERS, 256L,
            Limit.MAX_COLOR_ATTACHMENTS, 4L,
            Limit.INDEPENDENT_RESOLVE_NONE, 0L,
            Limit.INDEPENDENT_RESOLVE, 0L,
            Limit.SPARSE_ADDRESS_SPACE_SIZE, 1L << 31,
            Limit.QUEUE_FAMILY_COUNT, 1L,
            Limit.MAX_MULTIVIEW_VIEW_COUNT, 6L,
            Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS, 0L));

    /** What the query for an image already requires of its format. */
    private static final Map<Usage, FormatFeature> IMPLIED = Map.of(
            Usage.TRANSFER_SRC, FormatFeature.TRANSFER_SRC,
            Usage.TRANSFER_DST, FormatFeature.TRANSFER_DST,
            Usage.HOST_TRANSFER, FormatFeature.HOST_IMAGE_TRANSFER,
            Usage.SAMPLED, FormatFeature.SAMPLED_IMAGE,
            Usage.STORAGE, FormatFeature.STORAGE_IMAGE,
            Usage.COLOR_ATTACHMENT, FormatFeature.COLOR_ATTACHMENT,
            Usage.DEPTH_STENCIL_ATTACHMENT, FormatFeature.DEPTH_STENCIL_ATTACHMENT);

    private final Program program;
    private final Case subject;
    private final Judgement judgement;
    private final QuestionPrinter out;
    private DeviceProfile least;

    private Needs(Program program, Case subject, DeviceProfile profile, QuestionPrinter out) {
        this.program = program;
        this.subject = subject;
        this.out = out;
        judgement = Validity.judge(subject, profile);
        least = profile;
    }

    /**
     * Writes the statements that skip on a device which lacks something.
     *
     * @param images how many of the case's images the device must support
     * @param profile without the case's disabled features
     */
    static void write(Program program, Case subject, int images, DeviceProfile profile, QuestionPrinter out) {
        Needs needs = new Needs(program, subject, profile, out);
        needs.api();
        GUARANTEED.forEach(needs::limit);
        needs.bits(Limit.SUPPORTED_DEPTH_RESOLVE_MODES);
        needs.bits(Limit.SUPPORTED_STENCIL_RESOLVE_MODES);
        needs.formats();
        needs.barriersAndQueues(profile);
        Limit one = Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT;
        if (profile.limits().getOrDefault(one, 0L) != 0
                && subject.views().stream().anyMatch(Needs::swizzlesDepthOrStencilToOne)) {
            program.device.need(Feature.MAINTENANCE_5, out);
            out.need(LimitQueries.read(out, one).ne(0), LACKS, one.label());
        }
        needs.unboundBlocks(profile);
        for (int i = 0; i < images; i++) {
            Image image = subject.images().get(i);
            if (program.device instanceof LeastDevice device && program.checksAtCreation(CreateInfos.image(image))) {
                device.willCreate(image);
            } else {
                out.need(
                        new DeviceQueries(out).offerFor(image).isSupported(),
                        "the device does not support ",
                        "image" + i);
            }
        }
    }

    private static boolean swizzlesDepthOrStencilToOne(View view) {
        return view.format().isDepthOrStencil()
                && IntStream.range(0, 4).anyMatch(channel -> view.components().source(channel) == Swizzle.ONE);
    }

    /** What the plan's own barriers and command buffers rely on. */
    private void barriersAndQueues(DeviceProfile profile) {
        Feature separate = Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS;
        if (profile.has(separate)
                && Planner.goesBySubresource(subject)
                && subject.images().stream()
                        .anyMatch(image ->
                                image.format().hasDepth() && image.format().hasStencil())) {
            program.device.need(separate, out);
        }
        for (QueueKind kind : Planner.queuesOf(subject)) {
            Extent least = profile.queues().get(kind);
            if (kind != QueueKind.UNIVERSAL && least != null) {
                out.body.call("need_queue", kind + "_QUEUE", least.width(), least.height(), least.depth());
            }
        }
    }

    /** The zeros of unbound blocks are no matter of validity. */
    private void unboundBlocks(DeviceProfile profile) {
        Limit strict = Limit.RESIDENCY_NON_RESIDENT_STRICT;
        if (Traits.of(subject).has(Trait.UNBOUND) && profile.limits().getOrDefault(strict, 0L) != 0) {
            out.need(LimitQueries.read(out, strict).ne(0), LACKS, strict.label());
        }
    }

    private boolean keeps(DeviceProfile smaller) {
        return Validity.judge(subject, smaller).equals(judgement);
    }

    /** Goes on with {@code smaller} if that changes nothing. */
    private boolean reduce(DeviceProfile smaller) {
        boolean keeps = keeps(smaller);
        least = keeps ? smaller : least;
        return keeps;
    }

    private void api() {
        Set<Extension> all = EnumSet.allOf(Extension.class);
        all.removeIf(extension -> !least.has(extension));
        // The portability subset only takes away, so its features are needed only of a device that has it.
        all.remove(Extension.PORTABILITY_SUBSET);
        for (int version = 1; version <= least.minorVersion(); version++) {
            if (reduce(least.withMinorVersion(version).withExtensions(all))) {
                break;
            }
        }
        if (least.minorVersion() > 1) {
            program.device.needVersion(least.minorVersion(), out);
        }
        drop(List.copyOf(least.features()), some -> least.without(some), one -> program.device.need(one, out));
        drop(
                List.copyOf(least.extensions()),
                some -> least.withExtensions(least.extensions().stream()
                        .filter(one -> !some.contains(one))
                        .collect(toSet())),
                one -> program.device.need(one, out));
    }

    /** Takes from the profile each of {@code all} that can go. It tries halves, since most can and a judgement is slow. */
    private <T> void drop(List<T> all, Function<List<T>, DeviceProfile> without, Consumer<T> needed) {
        if (all.isEmpty() || reduce(without.apply(all))) {
            return;
        }
        if (all.size() == 1) {
            needed.accept(all.get(0));
        } else {
            drop(all.subList(0, all.size() / 2), without, needed);
            drop(all.subList(all.size() / 2, all.size()), without, needed);
        }
    }

    private void limit(Limit limit, long guaranteed) {
        long enough = least.limits().getOrDefault(limit, 0L);
        long tooLow = guaranteed;
        if (enough <= tooLow || keeps(with(limit, tooLow))) {
            return;
        }
        while (enough - tooLow > 1) {
            long middle = (enough + tooLow) >>> 1;
            if (keeps(with(limit, middle))) {
                enough = middle;
            } else {
                tooLow = middle;
            }
        }
        out.need(LimitQueries.read(out, limit).lt(Num.of(enough)).not(), LACKS, "a " + limit.label() + " of " + enough);
    }

    /** For a limit that is a mask. */
    private void bits(Limit limit) {
        long all = least.limits().getOrDefault(limit, 0L);
        for (long rest = all; rest != 0; rest &= rest - 1) {
            long bit = Long.lowestOneBit(rest);
            if (!keeps(with(limit, all & ~bit))) {
                out.need(
                        LimitQueries.read(out, limit).hasAll(Num.of(bit)),
                        LACKS,
                        "the bit " + bit + " of " + limit.label());
            }
        }
    }

    private DeviceProfile with(Limit limit, long value) {
        Map<Limit, Long> limits = new HashMap<>(least.limits());
        limits.put(limit, value);
        return least.withLimits(limits);
    }

    private void formats() {
        Set<Format> formats = EnumSet.noneOf(Format.class);
        subject.images().forEach(image -> formats.add(image.format()));
        subject.views().forEach(view -> formats.add(view.format()));
        for (Tiling tiling : List.of(Tiling.OPTIMAL, Tiling.LINEAR)) {
            if (subject.images().stream().anyMatch(image -> image.tiling() == tiling)) {
                formats.forEach(format -> features(format, tiling));
            }
        }
    }

    private void features(Format format, Tiling tiling) {
        FormatSupport support = least.support(format);
        Map<Format, FormatSupport> formats = new HashMap<>(least.formats());
        long needed = 0;
        boolean linear = tiling == Tiling.LINEAR;
        for (FormatFeature feature : FormatFeature.values()) {
            FormatSupport fewer = new FormatSupport(
                    support.linearTilingFeatures() & ~(linear ? feature.bit() : 0),
                    support.optimalTilingFeatures() & ~(linear ? 0 : feature.bit()),
                    support.modifiers());
            formats.put(format, fewer);
            if (!fewer.equals(support) && !keeps(least.withFormats(formats))) {
                needed |= feature.bit();
            }
        }
        if (program.isLean()) {
            needed &= ~impliedBy(format, tiling) & ~(linear ? 0 : guaranteed(format));
        }
        Num wanted = FormatAnswer.mask(needed);
        if (needed != 0 && program.isLean() && needed <= Integer.MAX_VALUE) {
            out.body.call("need_features", Num.of(format), Num.of(tiling), wanted);
        } else if (needed != 0) {
            out.need(
                    new DeviceQueries(out).features(Num.of(format)).of(tiling).hasAll(wanted),
                    LACKS,
                    wanted.code() + " for " + format.label());
        }
    }

    /** What every device has under optimal tiling. */
    private long guaranteed(Format format) {
        DeviceProfile bare = least.withMinorVersion(1)
                .withExtensions(Set.of())
                .withFeatures(Set.of())
                .withFormats(Map.of());
        FormatSupport support = Guarantees.complete(bare, Map.of()).formats().get(format);
        return support == null ? 0 : support.optimalTilingFeatures();
    }

    private long impliedBy(Format format, Tiling tiling) {
        return subject.images().stream()
                .filter(image ->
                        image.format() == format && image.tiling() == tiling && !image.has(ImageFlag.EXTENDED_USAGE))
                .flatMap(image -> IMPLIED.entrySet().stream().filter(one -> image.has(one.getKey())))
                .mapToLong(one -> one.getValue().bit())
                .reduce(0, (a, b) -> a | b);
    }
}
