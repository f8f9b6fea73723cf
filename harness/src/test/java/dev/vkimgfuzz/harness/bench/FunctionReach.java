package dev.vkimgfuzz.harness.bench;

import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The functions of an instrumented driver, with the edges that no run reached. An inlined one may have no edge of its own, so it counts as part of its caller. Needs llvm-symbolizer. */
final class FunctionReach {
    private static final int LARGEST_GAPS = 40;
    /** Mesa compiles some of its sources once for each generation of Intel's chips. */
    private static final Pattern GENERATION = Pattern.compile("(?i)gfx\\d+");

    /** The places are lines and columns, so that all copies of a function count as one. */
    private record Function(String file, String name, Set<String> places, Set<String> reached) {
        int gap() {
            return places.size() - reached.size();
        }
    }

    private final Map<String, Function> functions = new TreeMap<>();
    private final Set<String> entered = new HashSet<>();

    /** {@code runs} have the same edges. */
    FunctionReach(Path library, List<List<EdgeLog.Edge>> runs) throws IOException {
        Path addresses = Files.write(
                Temporary.folder().resolve("addresses"),
                runs.get(0).stream()
                        .map(edge -> "0x" + Long.toHexString(edge.offset()))
                        .toList());
        Process symbolizer = new ProcessBuilder("llvm-symbolizer", "--basenames", "--obj=" + library)
                .redirectInput(addresses.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = symbolizer.inputReader()) {
            // Each address gives a name and a place for each of its frames, the innermost first, and then an empty
            // line.
            for (int edge = 0; edge < runs.get(0).size(); edge++) {
                List<String> frames = new ArrayList<>();
                for (String line = lines.readLine(); !line.isEmpty(); line = lines.readLine()) {
                    frames.add(GENERATION.matcher(line).replaceAll("gfxN"));
                }
                int at = edge;
                add(frames, runs.stream().anyMatch(run -> run.get(at).isReached()));
            }
        }
    }

    private void add(List<String> frames, boolean reached) {
        // Only the symbol table names a function without inlined ones, and for C++ it adds the parameters.
        String name = frames.get(frames.size() - 2).replaceFirst("(?<=\\w)\\(.*", "");
        String file = frames.get(frames.size() - 1).replaceFirst(":.*", "");
        Function function = functions.computeIfAbsent(
                file + " " + name, unused -> new Function(file, name, new HashSet<>(), new HashSet<>()));
        function.places.add(frames.get(1));
        if (reached) {
            function.reached.add(frames.get(1));
            entered.add(file);
        }
    }

    void print(Pattern wanted) {
        List<Function> chosen = functions.values().stream()
                .filter(one -> wanted.matcher(one.name).find())
                .toList();
        Map<String, List<String>> unreached = new TreeMap<>();
        chosen.stream()
                .filter(one -> one.reached.isEmpty())
                .forEach(one -> unreached
                        .computeIfAbsent(one.file, unused -> new ArrayList<>())
                        .add(one.name));
        System.out.printf(
                "%nno case reached %d of the %d functions that match %s%n",
                unreached.values().stream().mapToInt(List::size).sum(), chosen.size(), wanted);
        unreached.forEach((file, names) -> System.out.printf(
                "  %s: %s%n",
                file,
                entered.contains(file)
                        ? String.join(" ", names)
                        : "all " + names.size() + ", and the rest of the file"));
        System.out.printf("%nof the others, these have the most places that no case reached%n");
        chosen.stream()
                .filter(one -> !one.reached.isEmpty() && one.gap() > 0)
                .sorted(Comparator.comparingInt(Function::gap).reversed())
                .limit(LARGEST_GAPS)
                .forEach(one ->
                        System.out.printf("  %4d of %4d  %s: %s%n", one.gap(), one.places.size(), one.file, one.name));
    }
}
