package dev.vkimgfuzz.harness.internal.driver;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words as a POSIX shell reads them. */
public final class Shell {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

    private Shell() {}

    public static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(joining(" "));
    }

    /** Like {@link #line}, with {@code $HOME} where a path starts with {@code home}, so that it names no user. */
    static String lineForAnyUser(List<String> words, String home) {
        if (!home.matches("/.*[^/]")) {
            return line(words);
        }
        Pattern start = Pattern.compile("(?<=^|[=:])" + Pattern.quote(home) + "(?=/)");
        return words.stream()
                .map(word -> word.isEmpty()
                        ? quoted(word)
                        : Stream.of(start.split(word, -1))
                                .map(part -> part.isEmpty() ? "" : quoted(part))
                                .collect(joining("\"$HOME\"")))
                .collect(joining(" "));
    }

    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
