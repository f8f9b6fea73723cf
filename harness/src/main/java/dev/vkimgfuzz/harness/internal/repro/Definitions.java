package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Defines what a program names and an older Vulkan header lacks. */
final class Definitions {
    private final Set<String> done = new HashSet<>();
    private final Map<String, StringBuilder> byGuard = new TreeMap<>();

    private Definitions() {}

    static String of(Set<String> words) {
        Definitions all = new Definitions();
        new TreeSet<>(words).forEach(all::define);
        return all.byGuard.entrySet().stream()
                .map(group -> "#ifndef " + group.getKey() + "\n" + group.getValue() + "#endif\n\n")
                .collect(joining());
    }

    private void define(String name) {
        Optional<String> guard = Registry.guardOf(name);
        if (guard.isPresent() && done.add(name)) {
            String text = Registry.hasType(name)
                    ? type(Registry.type(name))
                    : "#define " + name + " "
                            + Num.of(Registry.constant(name).value()).code() + "\n";
            byGuard.computeIfAbsent(guard.get(), unused -> new StringBuilder()).append(text);
        }
    }

    private String type(Type type) {
        type.members().forEach(member -> define(member.type()));
        Stream<String> members = type.members().stream().map(Definitions::declaration);
        if (type.isCommand()) {
            return Code.wrapped("typedef %s (VKAPI_PTR *PFN_%s)(%s);"
                    .formatted(type.hasResult() ? "VkResult" : "void", type.name(), members.collect(joining(", "))));
        }
        Num sType = type.sType();
        return (sType == null ? "" : "#define " + sType.code() + " ((VkStructureType)" + sType.value() + ")\n")
                + Code.wrapped(members.map(member -> member + "; ")
                        .collect(joining("", "typedef struct { ", "} " + type.name() + ";")));
    }

    private static String declaration(Member member) {
        return (member.isConst() ? "const " : "")
                + member.type()
                + (member.isPointer() ? " *" : " ")
                + member.name()
                + (member.length() > 0 ? "[" + member.length() + "]" : "");
    }
}
