package dev.vkimgfuzz.harness.internal.driver;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** Words as a POSIX shell reads them. */
public final class Shell {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

    private Shell() {}

    public static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(joining(" "));
    }

    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
