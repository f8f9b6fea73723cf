package dev.vkimgfuzz.harness.internal.repro;

import java.util.HashSet;
import java.util.Set;

/** Names tests for their files, with only the characters that gtest's filters and every runner take. */
final class TestNames {
    /** The group of the files that lie in no folder. */
    private static final String TOP = "cases";

    private static final int LONGEST_PART = 240;

    /** A name is its group, a dot and the rest. */
    record Name(String group, String rest) {
        String whole() {
            return group + "." + rest;
        }
    }

    private final Set<Name> taken = new HashSet<>();

    /** {@code file} is a relative path with slashes. A name that an earlier file has gets a number. */
    Name next(String file) {
        String path = file.replaceFirst("(?i)((?<=.)/case)?\\.json$", "");
        int slash = path.lastIndexOf('/');
        String group = slash < 0 ? TOP : word(path.substring(0, slash));
        String rest = word(path.substring(slash + 1));
        Name name = new Name(group, rest);
        for (int nth = 2; !taken.add(name); nth++) {
            name = new Name(group, rest + "_" + nth);
        }
        return name;
    }

    private static String word(String text) {
        String word = text.isEmpty() ? "_" : text.replaceAll("\\W", "_");
        return word.substring(0, Math.min(word.length(), LONGEST_PART));
    }
}
