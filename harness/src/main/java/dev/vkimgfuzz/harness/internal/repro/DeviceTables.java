package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
                extensions.add(
                        row(extension.label(), extension::isCoreIn).value().line());
            }
        }
        if (profile.has(Extension.EXTERNAL_MEMORY_SCREEN_BUFFER)) {
            extensions.add(
                    row("VK_EXT_queue_family_foreign", version -> false).value().line());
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
        for (FeatureStruct struct : FeatureStruct.ALL) {
            Integer position = struct.members().get(feature);
            if (position != null) {
                Struct row = row(feature.label(), version -> struct.isDefined(version, Set.of()))
                        .set("sType", struct.sType())
                        .setUnlessZero("position", position);
                struct.extension().ifPresent(extension -> row.set("extension", Inert.string(extension.label())));
                return row.value().line();
            }
        }
        return "CORE(" + feature.label() + ")";
    }

    private static Struct row(String name, IntPredicate isCoreIn) {
        return Struct.plain()
                .set("name", Inert.string(name))
                .setUnlessZero(
                        "core",
                        IntStream.rangeClosed(1, 9).filter(isCoreIn).findFirst().orElse(0));
    }
}
