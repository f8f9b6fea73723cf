package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.HostMemory;
import dev.vkimgfuzz.oracles.internal.texels.Content;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A program as it is written: its data, its functions, and the values that the helpers' templates take. */
final class Program {
    static final String MAIN = "int main(int argc, char **argv)";

    /** Which device the user of {@link #MAIN} wants. */
    static final String ARGUMENT = "argc > 1 ? argv[1] : \"\"";

    final DeviceSetup device;

    /** False if the device is taken to execute nothing. */
    final boolean gpu;

    /** Whether any claim has been written. */
    boolean judges;

    /** Those of all its functions. */
    final Set<String> words = new HashSet<>();

    private final List<String> functions = new ArrayList<>();
    private final Map<String, Object> values = new HashMap<>();
    private Data data = new Data();

    Program(DeviceSetup device, boolean gpu) {
        this.device = device;
        this.gpu = gpu;
        set("noGpu", !gpu);
        // Code may have this word for an array layer.
        set("layer", false);
        set("garbageByte", "0x" + Integer.toHexString(HostMemory.GARBAGE));
        set("guardBytes", Backing.GUARD_BYTES);
        set("poisonByte", "0x" + HexFormat.of().toHexDigits(Content.POISON));
        set("mostBytes", bytes(Budget.BYTES));
        // With the whole device, a program is ready for any case and any driver.
        Stream.of("odd", "dedicated", "unmapped", "distrustsRequirements", "mayLoseDevice", "excusesMemory", "watchful")
                .forEach(section -> set(section, !isLean()));
    }

    static String bytes(long count) {
        return (count >> 20) + " << 20";
    }

    /** Whether it has only what one failure needs. */
    boolean isLean() {
        return device instanceof LeastDevice;
    }

    Data data() {
        return data;
    }

    void set(String name, Object value) {
        values.put(name, value);
    }

    /** Includes a section of the templates if it is {@code needed} here, or was before. */
    void allow(String section, boolean needed) {
        set(section, needed || is(section));
    }

    boolean is(String section) {
        return Boolean.TRUE.equals(values.get(section));
    }

    /** Whether support for an image is asked as it is created, which takes no more lines for each. */
    boolean checksAtCreation(Struct info) {
        return isLean() && info.get(info.type().member("pNext").index()) == null;
    }

    boolean poisonsOnDevice() {
        return gpu && is("unmapped");
    }

    /** Starts a function by opening the device that {@code wanted} names, for the first of {@code cases}. */
    Body start(String wanted, List<Case> cases) {
        allow(
                "disables",
                !isLean()
                        && cases.stream()
                                .anyMatch(one -> !one.disabledFeatures().isEmpty()));
        Body body = new Body();
        body.add(
                Body.Role.CLAIM,
                Set.of(),
                is("disables")
                        ? Code.call("open_device", wanted, disabledIn(cases.get(0)))
                        : Code.call("open_device", wanted));
        return body;
    }

    static Code disabledIn(Case subject) {
        Stream<String> names = subject.disabledFeatures().stream().map(feature -> Inert.string(feature.label()));
        return subject.disabledFeatures().isEmpty()
                ? Code.of("NULL")
                : Code.array(
                                "const char *",
                                Stream.concat(names, Stream.of("NULL")).toList())
                        .after("/* without */ ");
    }

    void define(String signature, Body body, Aim aim) {
        Body.Demand demand = new Body.Demand(aim.runsCommands(), aim.asksEveryQuestion());
        functions.add(signature + " {\n" + body.print(Code.INDENT, demand) + "}\n");
        words.addAll(demand.words);
    }

    /** About as many characters as {@link #takeCode} would return. */
    long length() {
        return data.length() + functions.stream().mapToLong(String::length).sum();
    }

    /** The data and the functions that were written since the last call. */
    String takeCode() {
        String text = String.join("\n", functions);
        String code = data.text(Library.wordsOf(text)) + text;
        words.addAll(Library.wordsOf(code));
        functions.clear();
        data = new Data();
        return code;
    }

    /** Fills a template with the helpers of all code that was taken. */
    String link(String template) {
        values.putAll(device.values(new Literals(this)));
        return Library.link(template, words, values);
    }
}
