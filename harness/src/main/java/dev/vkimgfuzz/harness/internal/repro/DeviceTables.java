package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The extensions and features that a program enables where it finds them: those that the harness had. */
final class DeviceTables {
    private DeviceTables() {}

    /** The values for the template of the device. */
    static Map<String, Object> of(DeviceProfile profile) {
        List<String> extensions = new ArrayList<>();
        for (Extension extension : Extension.values()) {
            if (profile.has(extension)) {
                extensions.add(row(extension.label(), extension::isCoreIn, ""));
            }
        }
        if (profile.has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)) {
            extensions.add(row("VK_EXT_queue_family_foreign", version -> false, ""));
        }
        return Map.of(
                "extensionRows", extensions,
                "featureRows",
                        profile.features().stream().map(DeviceTables::row).toList(),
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
