package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.oracles.internal.texels.Content;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A program as it is written: its data, its functions, and the values that the helpers' templates take. */
final class Program {

    final DeviceProfile profile;
    /** False if the device is taken to execute nothing. */
    final boolean gpu;

    final Data data = new Data();
    private final List<String> functions = new ArrayList<>();
    private final Map<String, Object> values = new HashMap<>();
    private final Set<String> words = new HashSet<>();

    Program(DeviceProfile profile, boolean gpu) {
        this.profile = profile;
        this.gpu = gpu;
        values.put("noGpu", !gpu);
        values.putAll(DeviceTables.of(profile));
        values.putAll(Map.of(
                "layer",
                false,
                "judgesMemory",
                false,
                "guardBytes",
                Backing.GUARD_BYTES,
                "poisonByte",
                "0x" + HexFormat.of().toHexDigits(Content.POISON),
                "mostBytes",
                (Budget.BYTES >> 20) + " << 20"));
    }

    void set(String name, Object value) {
        values.put(name, value);
    }

    /** Starts main() by opening the device for the first of {@code cases}. */
    Body start(List<Case> cases) {
        boolean disables =
                cases.stream().anyMatch(one -> !one.disabledFeatures().isEmpty());
        set("disables", disables);
        Body main = new Body();
        main.add(
                Body.Role.CLAIM,
                Set.of(),
                disables
                        ? Code.call("open_device", "argc", "argv", disabledIn(cases.get(0)))
                        : Code.call("open_device", "argc", "argv"));
        return main;
    }

    static Code disabledIn(Case subject) {
        Stream<String> names = subject.disabledFeatures().stream().map(feature -> Inert.string(feature.label()));
        return Code.array(
                        "const char *", Stream.concat(names, Stream.of("NULL")).toList())
                .after("/* without */ ");
    }

    void define(String signature, Body body, Aim aim) {
        define(signature, body, aim, "");
    }

    /** {@code end} is its last statement. */
    void defineMain(Body body, Aim aim, String end) {
        define("int main(int argc, char **argv)", body, aim, "\n" + Code.INDENT + end + ";\n");
    }

    private void define(String signature, Body body, Aim aim, String end) {
        Body.Demand demand = new Body.Demand(aim.runsCommands(), aim.makesEveryCall());
        functions.add(signature + " {\n" + body.print(Code.INDENT, demand) + end + "}\n");
        words.addAll(demand.words);
    }

    /** For each type of object that the program creates, the command that destroys it. */
    private Map<String, String> destroyers() {
        Map<String, String> all = new TreeMap<>();
        for (String word : words) {
            if (word.startsWith("vkCreate")) {
                Type creator = Registry.type(word);
                all.put(
                        creator.last().type(),
                        Literals.nameOf(creator.destroyer().orElseThrow()));
            }
        }
        return all;
    }

    String text(List<String> heading) {
        set(
                "destroyers",
                destroyers().entrySet().stream()
                        .map(one -> Map.of("type", one.getKey(), "command", one.getValue()))
                        .toList());
        set(
                "heading",
                heading.stream()
                        .flatMap(line -> Inert.commentLines(line).stream())
                        .map(line -> (" " + line).stripTrailing())
                        .toList());
        return Library.link(data.text(words) + String.join("\n", functions), values);
    }
}
