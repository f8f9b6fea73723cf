package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes docs/hardware-findings.md from the faults of the hardware drivers' baselines. */
public final class HardwarePage {
    public static final Path PAGE = Path.of("../docs/hardware-findings.md");

    /** It has a folder for each baseline. */
    public static final Path CASES = Path.of("../corpus/cases/hardware");

    private static final String PACKAGED = "26.2";
    private static final String ASSERTING = "25.0 with assertions";

    /** For each driver its baselines, and how the page calls their builds. */
    public static final Map<String, Map<String, String>> DRIVERS = new TreeMap<>(Map.of(
            "ANV", Map.of("anv-25.0-assertions", ASSERTING),
            "Asahi", Map.of("asahi", PACKAGED),
            "NVK", Map.of("nvk", PACKAGED),
            "RADV", Map.of("radv", PACKAGED, "radv-25.0-assertions", ASSERTING),
            "Turnip", Map.of("turnip", PACKAGED)));

    private static final String HEAD = """
            # Faults found in hardware drivers
            `tools/bench findings` writes this page from the `*.faults.json` of the [shipped baselines](../corpus/baselines); edit the notes there. Each name is a minimal case in [corpus/cases/hardware](../corpus/cases/hardware). [What was run](hardware.md#what-was-run) has the chips, and [one command](hardware.md#reports-of-the-stored-faults) writes each fault's report and C program.

            No GPU has executed anything: the drivers ran under Mesa's kernel shims. The verdicts are model-labelled, from the specification 1.4.360 and Mesa's source; none has been reported to a driver's maintainers or confirmed by them. A rule follows its anchor in [the specification](https://registry.khronos.org/vulkan/specs/latest/html/vkspec.html), and is marked *implied* where no sentence states it. The source of 26.2.6 was not at hand, so each cause names the version in which it was read; none was confirmed by a patch.

            A fault is one cause in one driver, however many checks, chips and builds show it. All are the driver's own; [a shim's faults](hardware.md#faults-of-the-shims) are kept apart.
            """;

    private HardwarePage() {}

    public static List<String> baselines() {
        return DRIVERS.values().stream()
                .flatMap(builds -> builds.keySet().stream())
                .toList();
    }

    public static String text() {
        StringJoiner counts = new StringJoiner(", ");
        StringBuilder tables = new StringBuilder();
        long total = 0;
        for (Map.Entry<String, Map<String, String>> driver : DRIVERS.entrySet()) {
            long count = driver.getValue().keySet().stream()
                    .flatMap(baseline -> FindingsPage.faultsOf(baseline).stream())
                    .map(Fault::name)
                    .distinct()
                    .count();
            total += count;
            counts.add(driver.getKey() + " has " + count);
            tables.append("\n## " + driver.getKey() + "\n")
                    .append(FindingsPage.table(new TreeMap<>(driver.getValue()), "Mesa"));
        }
        return HEAD + "\nFaults: " + total + ". " + counts + ".\n" + tables;
    }
}
