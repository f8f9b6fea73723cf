package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The device as the harness opens it: with each of a profile's extensions and features that it finds. */
record WholeDevice(DeviceProfile profile) implements DeviceSetup {
    /** With all that any of {@code profiles} has. */
    static WholeDevice of(List<DeviceProfile> profiles) {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        Set<Extension> extensions = EnumSet.noneOf(Extension.class);
        for (DeviceProfile one : profiles) {
            features.addAll(one.features());
            extensions.addAll(one.extensions());
        }
        // No device may enable both.
        if (features.contains(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE)) {
            features.remove(Feature.FRAGMENT_DENSITY_MAP);
        }
        int version =
                profiles.stream().mapToInt(DeviceProfile::minorVersion).max().orElseThrow();
        return new WholeDevice(
                profiles.get(0).withMinorVersion(version).withFeatures(features).withExtensions(extensions));
    }

    @Override
    public Cond has(Feature feature) {
        return isEnabled(feature.label());
    }

    @Override
    public Cond has(Extension extension) {
        return isEnabled(extension.label());
    }

    private static Cond isEnabled(String name) {
        return Cond.formula("is_enabled(" + Inert.string(name) + ")");
    }

    @Override
    public Cond hasVersion(int minor) {
        return Num.formula("minor_version").lt(Num.of(minor)).not();
    }

    @Override
    public void need(Feature feature, QuestionPrinter out) {
        out.body.call("need", Inert.string(feature.label()));
    }

    @Override
    public void need(Extension extension, QuestionPrinter out) {
        out.body.call("need", Inert.string(extension.label()));
    }

    @Override
    public void needVersion(int minor, QuestionPrinter out) {
        out.need(hasVersion(minor), "the device lacks ", "Vulkan 1." + minor);
    }

    @Override
    public int linkedVersion() {
        return 1;
    }

    @Override
    public Map<String, Object> values(Literals literals) {
        List<String> extensions = new ArrayList<>();
        for (Extension extension : Extension.values()) {
            if (profile.has(extension)) {
                extensions.add(row(extension.label(), extension::isCoreIn, ""));
            }
        }
        if (profile.has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER) && !profile.has(Extension.QUEUE_FAMILY_FOREIGN)) {
            extensions.add(row(Extension.QUEUE_FAMILY_FOREIGN.label(), version -> false, ""));
        }
        return Map.of(
                "extensionRows", extensions,
                "featureRows", profile.features().stream().map(WholeDevice::row).toList(),
                "portability", profile.has(Extension.PORTABILITY_SUBSET),
                "minorVersion", profile.minorVersion(),
                "deviceName", Inert.string(profile.deviceName()));
    }

    private static String row(Feature feature) {
        FeatureStruct struct = FeatureStruct.with(feature);
        Num sType = struct.type().sType();
        if (sType == null) {
            return "CORE(" + feature.label() + ")";
        }
        int position = (struct.offsetOf(feature) - struct.type().member(2).offset()) / Integer.BYTES;
        return row(
                feature.label(),
                version -> struct.isDefined(version, Set.of()),
                ", .sType = " + sType.value() + ", .position = " + position
                        + struct.extension()
                                .map(extension -> ", .extension = " + Inert.string(extension.label()))
                                .orElse(""));
    }

    private static String row(String name, IntPredicate isCoreIn, String more) {
        OptionalInt core = IntStream.rangeClosed(1, 9).filter(isCoreIn).findFirst();
        return "{.name = " + Inert.string(name) + (core.isPresent() ? ", .core = " + core.getAsInt() : "") + more + "}";
    }
}
