package dev.vkimgfuzz.harness.internal.driver;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which of the loader's devices is meant. Each part is empty if it was not given.
 *
 * @param name what follows {@code --driver}
 * @param selector what follows {@code --device}
 * @param preference a selector that counts only if some device has it, as Mesa treats its variable
 */
public record DeviceChoice(String name, String selector, String preference) {
    public static DeviceChoice of(DriverSpec spec) {
        return new DeviceChoice(
                spec.device(), spec.launch().device(), spec.launch().variable(DeviceId.MESA_SELECT));
    }

    public List<DeviceId> among(List<DeviceId> all) {
        List<DeviceId> matches = all.stream()
                // After --driver a small number is part of a name, and no index.
                .filter(one -> name.matches("\\d*") ? one.hasInName(name) : one.matches(name))
                .filter(one -> selector.isEmpty() || one.matches(selector))
                .toList();
        List<DeviceId> preferred = matches.stream()
                .filter(one -> preference.contains(":") && one.matches(preference))
                .toList();
        return preferred.isEmpty() ? matches : preferred;
    }

    /** The device to open, and then the others that would do. Throws if there is none, or a name fits several kinds. */
    public List<DeviceId> require(List<DeviceId> all) {
        List<DeviceId> matches = among(all);
        boolean given = !(name + selector).isEmpty();
        if (all.isEmpty() && !given) {
            throw new EnvironmentException("the driver has no device");
        }
        long kinds = matches.stream()
                .map(one -> one.name() + one.driver())
                .distinct()
                .count();
        if (matches.isEmpty() || (given && kinds > 1)) {
            throw new BadInputException(
                    selector.isEmpty() ? "--driver " + name : "--device " + selector,
                    (matches.isEmpty() ? "matches no device" : "matches several devices") + "; there are: "
                            + Stream.concat(
                                            Stream.of(DriverSpec.SWIFTSHADER).filter(any -> selector.isEmpty()),
                                            all.stream().map(DeviceId::label))
                                    .collect(joining("; "))
                            + Shim.named(name)
                                    .map(shim -> ". Without its GPU, give " + shim.label() + ":CHIP")
                                    .orElse(""));
        }
        return matches;
    }
}
