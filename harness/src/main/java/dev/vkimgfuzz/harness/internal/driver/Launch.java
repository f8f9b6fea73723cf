package dev.vkimgfuzz.harness.internal.driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a user adds to the start of a driver. All of it is saved with each finding.
 *
 * @param preloads libraries, as paths or as names that the system searches for
 * @param device what follows {@code --device}; empty if nothing does
 * @param noGpu whether only what the host does is judged
 */
public record Launch(List<String> preloads, Map<String, String> variables, String device, boolean noGpu) {
    /** LD_PRELOAD for the workers alone. */
    public static final String PRELOAD = "VKIMGFUZZ_PRELOAD";

    /** The variables by which users of Mesa choose among GPUs. */
    public static final List<String> MESA_SELECTION = List.of(DeviceId.MESA_SELECT, "DRI_PRIME");

    public Launch {
        preloads = preloads.stream().distinct().toList();
        variables = Collections.unmodifiableMap(new TreeMap<>(variables));
    }

    /** What this process's environment says about preloads, chips and GPUs. */
    public static Launch inherited() {
        Map<String, String> variables = new HashMap<>(System.getenv());
        variables
                .keySet()
                .retainAll(Stream.concat(
                                MESA_SELECTION.stream(),
                                Stream.of(Shim.values()).flatMap(shim -> shim.variable().stream()))
                        .toList());
        return new Launch(
                Stream.concat(librariesIn(PRELOAD), librariesIn("LD_PRELOAD").filter(Shim::isShim))
                        .toList(),
                variables,
                "",
                false);
    }

    private static Stream<String> librariesIn(String variable) {
        return Stream.of(System.getenv().getOrDefault(variable, "").split("[ :]"))
                .filter(library -> !library.isEmpty())
                .map(library -> library.contains("/")
                        ? Path.of(library).toAbsolutePath().toString()
                        : library);
    }

    /** This with what {@code other} adds or changes. */
    public Launch plus(Launch other) {
        Map<String, String> all = new HashMap<>(variables);
        all.putAll(other.variables);
        return new Launch(
                Stream.concat(preloads.stream(), other.preloads.stream()).toList(),
                all,
                other.device.isEmpty() ? device : other.device,
                noGpu || other.noGpu);
    }

    Launch withVariable(String name, String value) {
        return plus(new Launch(List.of(), Map.of(name, value), "", false));
    }

    /** A variable as the driver will see it; empty if it is not set. */
    String variable(String name) {
        return variables.getOrDefault(name, System.getenv().getOrDefault(name, ""));
    }

    /** The options that give this launch again. */
    public List<String> options() {
        List<String> words = new ArrayList<>();
        if (!device.isEmpty()) {
            words.addAll(List.of("--device", device));
        }
        preloads.forEach(library -> words.addAll(List.of("--preload", library)));
        variables.forEach((name, value) -> words.addAll(List.of("--env", name + "=" + value)));
        if (noGpu) {
            words.add("--no-gpu");
        }
        return words;
    }
}
