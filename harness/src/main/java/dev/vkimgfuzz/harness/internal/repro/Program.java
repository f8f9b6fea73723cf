package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.ComputeShader;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.internal.texels.Content;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A program as it is written: its data, its functions, and the values that the helpers' templates take. */
final class Program {
    static final String MAIN = "int main(int argc, char **argv)";

    final DeviceProfile profile;
    /** False if the device is taken to execute nothing. */
    final boolean gpu;

    final Data data = new Data();
    private final List<String> functions = new ArrayList<>();
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, Integer> capacities = new HashMap<>();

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
                256,
                "poisonByte",
                "0x" + HexFormat.of().toHexDigits(Content.POISON),
                "mostBytes",
                (Budget.BYTES >> 20) + " << 20",
                "groupSize",
                ComputeShader.GROUP_SIZE));
    }

    void set(String name, Object value) {
        values.put(name, value);
    }

    /** Makes the arrays of objects large enough for {@code plan}. */
    void reserve(Plan plan) {
        capacities.merge("imageCount", plan.images().size(), Math::max);
        capacities.merge("viewCount", plan.views().size(), Math::max);
        capacities.merge("bufferCount", plan.buffers().size(), Math::max);
    }

    /** Starts main() by opening the device for the first of {@code cases}. */
    Body start(List<Case> cases) {
        boolean disables =
                cases.stream().anyMatch(one -> !one.disabledFeatures().isEmpty());
        set("disables", disables);
        Body main = new Body();
        if (disables) {
            main.call("open_device", "argc", "argv", disabledIn(cases.get(0)));
        } else {
            main.call("open_device", "argc", "argv");
        }
        return main;
    }

    static Code disabledIn(Case subject) {
        Stream<String> names = subject.disabledFeatures().stream().map(feature -> Inert.string(feature.label()));
        return Code.array(
                        "const char *", Stream.concat(names, Stream.of("NULL")).toList())
                .after("/* without */ ");
    }

    void define(String signature, Body body) {
        functions.add(body.function(signature));
    }

    /** Defines {@code body} as a function and has {@code caller} call it, unless it is empty. */
    void outline(String name, Body body, Body caller) {
        if (!body.isEmpty()) {
            define("static void " + name + "(void)", body);
            caller.call(name);
        }
    }

    String text(List<String> heading) {
        values.putAll(capacities);
        set(
                "heading",
                heading.stream()
                        .flatMap(line -> Inert.commentLines(line).stream())
                        .map(line -> (" " + line).stripTrailing())
                        .toList());
        return Library.link(data.text() + String.join("\n", functions), values);
    }
}
