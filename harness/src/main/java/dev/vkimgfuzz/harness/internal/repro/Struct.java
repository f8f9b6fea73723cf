package dev.vkimgfuzz.harness.internal.repro;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A designated initialiser as it is written. */
final class Struct {
    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z])(?=[A-Z\\d])|(?<=[A-Z])(?=[A-Z][a-z])");

    private final String type;
    private final List<Code> members = new ArrayList<>();

    Struct(String type) {
        this.type = type;
    }

    /** A struct whose type its place implies. */
    static Struct plain() {
        return new Struct("");
    }

    /** A Vulkan struct that starts with the sType for its name. */
    static Struct tagged(String type) {
        String words = WORD_START.matcher(type.substring("Vk".length())).replaceAll("_");
        return new Struct(type).set("sType", "VK_STRUCTURE_TYPE_" + words.toUpperCase(Locale.ROOT));
    }

    Struct set(String member, Object value) {
        members.add(Code.of(value).after("." + member + " = "));
        return this;
    }

    /** Leaves the member to its default if the value is 0. */
    Struct setUnlessZero(String member, Object value) {
        return Set.of("0", "{0, 0, 0}").contains(Code.of(value).line()) ? this : set(member, value);
    }

    /** A count and the array that it belongs to. */
    Struct setArray(String count, String pointer, String elementType, List<?> values) {
        return set(count, values.size()).set(pointer, Code.array(elementType, values));
    }

    /** Hangs {@code links} from this tagged struct, in their order. */
    Struct chain(List<Struct> links) {
        if (!links.isEmpty()) {
            members.add(
                    1,
                    links.get(0).chain(links.subList(1, links.size())).pointer().after(".pNext = "));
        }
        return this;
    }

    Code value() {
        return Code.braces(members);
    }

    Code pointer() {
        return value().after("&(" + type + ")");
    }

    Code variable(String name) {
        return value().after(type + " " + name + " = ");
    }
}
