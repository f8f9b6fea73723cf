package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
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
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what a case needs of a device, by taking from the profile all that the oracle's judgement does not depend on.
 * The program checks what is left.
 */
final class Needs {
    /** A limit as C reads it, and the value that every device with the feature has. */
    private record Reading(Limit limit, String expression, long guaranteed) {}

    private static final List<Reading> READINGS = List.of(
            ofProperties(Limit.MAX_FRAMEBUFFER_WIDTH, 4096),
            ofProperties(Limit.MAX_FRAMEBUFFER_HEIGHT, 4096),
            ofProperties(Limit.MAX_FRAMEBUFFER_LAYERS, 256),
            ofProperties(Limit.SPARSE_ADDRESS_SPACE_SIZE, 1L << 31),
            new Reading(Limit.QUEUE_FAMILY_COUNT, "family_count", 1),
            new Reading(Limit.MAX_MULTIVIEW_VIEW_COUNT, "property(1000053002, 0)", 6),
            new Reading(Limit.BLOCK_TEXEL_VIEW_COMPATIBLE_MULTIPLE_LAYERS, "property(1000545001, 0)", 0));

    private final Case subject;
    private final Judgement judgement;
    private final Body body;
    private DeviceProfile least;

    private Needs(Case subject, DeviceProfile profile, Body body) {
        this.subject = subject;
        this.body = body;
        judgement = Validity.judge(subject, profile);
        least = profile;
    }

    private static Reading ofProperties(Limit limit, long guaranteed) {
        return new Reading(limit, "properties.limits." + limit.label(), guaranteed);
    }

    /** {@code profile} is without the case's disabled features. */
    static Body of(Case subject, DeviceProfile profile) {
        Body body = new Body();
        Needs needs = new Needs(subject, profile, body);
        needs.api();
        READINGS.forEach(needs::limit);
        needs.formats();
        if (profile.limits().getOrDefault(Limit.DEPTH_STENCIL_SWIZZLE_ONE_SUPPORT, 0L) != 0
                && subject.views().stream().anyMatch(Needs::swizzlesDepthOrStencilToOne)) {
            body.call("need", Inert.string(Feature.MAINTENANCE_5.label()));
            body.call("NEED", "property(1000470001, 2) /* depthStencilSwizzleOneSupport */");
        }
        return body;
    }

    /** All that {@code plan} does, its helpers included, as a case that the oracle can judge. */
    static Case caseOf(Plan plan) {
        List<Step> steps = new ArrayList<>();
        for (Command command : plan.commands()) {
            if (command instanceof Command.Transfer transfer) {
                steps.add(transfer.step());
            } else if (command instanceof Command.Pass pass) {
                steps.add(pass.step());
            } else if (command instanceof Command.Dispatch dispatch) {
                steps.add(new ShaderAccess(dispatch.shader().op(), dispatch.view()));
            }
        }
        return Case.of(plan.images(), plan.views(), steps);
    }

    private static boolean swizzlesDepthOrStencilToOne(View view) {
        return view.format().isDepthOrStencil()
                && IntStream.range(0, 4).anyMatch(channel -> view.components().source(channel) == Swizzle.ONE);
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
            body.call("NEED", "minor_version >= " + least.minorVersion());
        }
        for (Feature feature : least.features()) {
            if (!reduce(least.without(Set.of(feature)))) {
                body.call("need", Inert.string(feature.label()));
            }
        }
        for (Extension extension : least.extensions()) {
            Set<Extension> rest = new HashSet<>(least.extensions());
            rest.remove(extension);
            if (!reduce(least.withExtensions(rest))) {
                body.call("need", Inert.string(extension.label()));
            }
        }
    }

    private void limit(Reading reading) {
        long enough = least.limits().getOrDefault(reading.limit, 0L);
        long tooLow = reading.guaranteed;
        if (enough <= tooLow || keeps(with(reading.limit, tooLow))) {
            return;
        }
        while (enough - tooLow > 1) {
            long middle = (enough + tooLow) >>> 1;
            if (keeps(with(reading.limit, middle))) {
                enough = middle;
            } else {
                tooLow = middle;
            }
        }
        String name = reading.expression.startsWith("property(") ? " /* " + reading.limit.label() + " */" : "";
        body.call("NEED", reading.expression + name + " >= " + Code.of(enough).line());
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
            body.call("NEED_FORMAT", format, tiling, namesOf(needed));
        }
    }

    /** A mask of format features in C. */
    static String namesOf(long features) {
        return features == 0
                ? "0"
                : Stream.of(FormatFeature.values())
                        .filter(feature -> feature.in(features))
                        .map(feature -> "VK_FORMAT_FEATURE_2_" + feature.name() + "_BIT" + suffixOf(feature))
                        .collect(Collectors.joining(" | "));
    }

    private static String suffixOf(FormatFeature feature) {
        return switch (feature) {
            case FRAGMENT_DENSITY_MAP -> "_EXT";
            case FRAGMENT_SHADING_RATE_ATTACHMENT -> "_KHR";
            default -> "";
        };
    }
}
