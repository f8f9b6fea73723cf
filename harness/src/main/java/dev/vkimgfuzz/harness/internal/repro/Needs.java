package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.DeviceQueries;
import dev.vkimgfuzz.harness.internal.plan.LimitQueries;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.support.FormatAnswer;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Swizzle;
import dev.vkimgfuzz.oracles.model.Tiling;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private final Case subject;
    private final Judgement judgement;
    private final QuestionPrinter out;
    private DeviceProfile least;

    private Needs(Case subject, DeviceProfile profile, QuestionPrinter out) {
        this.subject = subject;
        this.out = out;
        judgement = Validity.judge(subject, profile);
        least = profile;
    }

    /**
     * Defines a function that skips on a device which lacks something, and has {@code caller} call it.
     *
     * @param images how many of the case's images the device must support
     * @param profile without the case's disabled features
     */
    static void write(Program program, String name, Case subject, int images, DeviceProfile profile, Body caller) {
        Body body = new Body();
        QuestionPrinter out = new QuestionPrinter(program, profile, Aim.CALLS_ONLY, body);
        Needs needs = new Needs(subject, profile, out);
        needs.api();
        GUARANTEED.forEach(needs::limit);
        needs.bits(Limit.SUPPORTED_DEPTH_RESOLVE_MODES);
        needs.bits(Limit.SUPPORTED_STENCIL_RESOLVE_MODES);
        needs.formats();
        needs.barriersAndQueues(profile);
        Limit one = Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT;
        if (profile.limits().getOrDefault(one, 0L) != 0
                && subject.views().stream().anyMatch(Needs::swizzlesDepthOrStencilToOne)) {
            body.call("need", Inert.string(Feature.MAINTENANCE_5.label()));
            out.need(LimitQueries.read(out, one).ne(0), LACKS, one.label());
        }
        for (int i = 0; i < images; i++) {
            out.need(
                    new DeviceQueries(out).offerFor(subject.images().get(i)).isSupported(),
                    "the device does not support ",
                    "image" + i);
        }
        program.define("static void " + name + "(void)", body, Aim.CALLS_ONLY);
        caller.call(name);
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
            out.body.call("need", Inert.string(separate.label()));
        }
        for (QueueKind kind : Planner.queuesOf(subject)) {
            Extent least = profile.queues().get(kind);
            if (kind != QueueKind.UNIVERSAL && least != null) {
                out.body.call("need_queue", kind + "_QUEUE", least.width(), least.height(), least.depth());
            }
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
            out.need(out.hasVersion(least.minorVersion()), LACKS, "Vulkan 1." + least.minorVersion());
        }
        for (Feature feature : least.features()) {
            if (!reduce(least.without(Set.of(feature)))) {
                out.body.call("need", Inert.string(feature.label()));
            }
        }
        for (Extension extension : least.extensions()) {
            Set<Extension> rest = new HashSet<>(least.extensions());
            rest.remove(extension);
            if (!reduce(least.withExtensions(rest))) {
                out.body.call("need", Inert.string(extension.label()));
            }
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
        if (needed != 0) {
            Num wanted = FormatAnswer.mask(needed);
            out.need(
                    new DeviceQueries(out).features(Num.of(format)).of(tiling).hasAll(wanted),
                    LACKS,
                    wanted.code() + " for " + format.label());
        }
    }
}
