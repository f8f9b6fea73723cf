package dev.vkimgfuzz.harness.bench;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes docs/findings.md from the faults of the shipped baselines, and the {@link HardwarePage}. */
public final class FindingsPage {
    public static final Path PAGE = Path.of("../docs/findings.md");

    /** The baselines, and how the page calls their drivers. */
    public static final Map<String, String> DRIVERS = new TreeMap<>(Map.of(
            "swiftshader",
            "SwiftShader",
            "swiftshader-156",
            "SwiftShader 156",
            "lavapipe-22.3",
            "lavapipe 22.3",
            "lavapipe-25.0",
            "lavapipe 25.0",
            "lavapipe-26.2",
            "lavapipe 26.2"));

    private static final String HEAD = """
            # Faults found in software drivers
            `tools/bench findings` writes this page from the `*.faults.json` of the [shipped baselines](../corpus/baselines); edit the notes there. Each name is a minimal case in [corpus/cases/findings](../corpus/cases/findings), or in [newer](../corpus/cases/newer) if no driver of the tests has it. One that is never replayed damages its process, so only the baselines hold its case.

                ./vkimgfuzz replay corpus/cases/findings/view.read.wrong-texel.base-mip.several-levels.json
                ./vkimgfuzz export corpus/cases/findings/view.read.wrong-texel.base-mip.several-levels.json --out repro.c

            The verdicts are model-labelled, from the specification 1.4.360 and the drivers' sources; none has been reported to a driver's maintainers or confirmed by them. Images are 2D RGBA8 with one texel, mip, layer and sample unless stated. A rule is stated by the specification unless it says *implied*; [checks](checks.md) has the rules. A cause that shows in two checks is a [fault](faults.md) of each. [Hardware drivers](hardware-findings.md) and [the validation layer](layer.md) have pages of their own.

            SwiftShader is the embedded one, 5.0.0 as built for Chromium 146; its causes were read in a later revision of its source. SwiftShader 156 is that of Debian's Chromium 156. lavapipe is Mesa 22.3.6 from Debian 12 and 25.0.7 from its backports, both with LLVM 15, and 26.2.3 from conda-forge; its functions are in `src/gallium/frontends/lavapipe`. The causes of 156 and 26.2 were read in the older versions. The extents of lavapipe's sparse faults were partly set by editing.

            Every finding of a 15-minute run with one job, four such runs at once on two cores, was traced to a stored fault: 347,872 cases on SwiftShader, 309,088 on SwiftShader 156, 12,614 on lavapipe 25.0 and 21,924 on 26.2. Crashes of sparse images took most of lavapipe's time, and one hang there never came back. lavapipe 22.3 has had only runs of 2 to 5 minutes.
            """;

    private FindingsPage() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(PAGE, text());
        Files.writeString(HardwarePage.PAGE, HardwarePage.text());
    }

    public static List<Fault> faultsOf(String baseline) {
        return FaultFiles.read(Path.of("../corpus/baselines", baseline + FaultFiles.ENDING));
    }

    public static String text() {
        String counts = DRIVERS.entrySet().stream()
                .map(driver ->
                        driver.getValue() + " has " + faultsOf(driver.getKey()).size())
                .collect(joining(", ", "\nFaults: ", ".\n"));
        return HEAD + counts + "\n" + table(DRIVERS, "drivers");
    }

    /** A fault that several baselines have, with the same note and cause, has one row. Their labels stand under {@code heading}. */
    static String table(Map<String, String> labels, String heading) {
        Map<String, List<String>> rows = new TreeMap<>();
        labels.forEach((baseline, label) -> {
            for (Fault fault : faultsOf(baseline)) {
                String row = "| `%s` | %%s | %s | %s |\n"
                        .formatted(fault.name(), fault.note(), fault.cause().isEmpty() ? "Not traced" : fault.cause());
                rows.computeIfAbsent(row, unused -> new ArrayList<>()).add(label);
            }
        });
        StringBuilder table =
                new StringBuilder("| fault | " + heading + " | what is seen | cause |\n|---|---|---|---|\n");
        rows.forEach((row, having) -> table.append(row.replace("%s", String.join(", ", having))));
        return table.toString();
    }
}
