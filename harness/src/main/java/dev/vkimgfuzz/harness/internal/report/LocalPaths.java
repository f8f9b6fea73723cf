package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.driver.Shell;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the folders of this machine out of a report that others will read. In a command, a variable stands for each. */
public final class LocalPaths {
    private static final String HOME = "$HOME";

    /** These are the same for everyone who has the package. */
    private static final Pattern SHARED = Pattern.compile("(/usr/(share|lib\\w*)|/etc|\\$HOME/\\.cache/vkimgfuzz)/");

    /** A path's folders, up to a source tree's own. */
    private static final Pattern IN_TEXT =
            Pattern.compile("(?<![^\\s=(\\['\"`])/(?!usr/(?:share|lib))[^\\s/]++/(?:(?!src/)[^\\s/]++/)*+");

    /** Of a word that is a path, or a setting or a list that holds some. */
    private static final Pattern IN_WORD = Pattern.compile("(?<![^=:])((?:\\$HOME)?/[^:]*)/([^/:]*)");

    private static final Pattern SHELL_WORD = Pattern.compile("(?:'[^']*+'|\\\\.|[^\\s'\\\\])++");
    private static final Pattern QUOTING = Pattern.compile("'([^']*+)'|\\\\(.)|\"([^\"]*+)\"");

    private record Folder(String variable, String file) {}

    private final Map<String, Folder> folders = new LinkedHashMap<>();
    private final String options;
    private final String launcher;

    public LocalPaths(Target target) {
        options = line(FindingText.driverOptions(target));
        launcher = line(SHELL_WORD
                .matcher(target.launcher())
                .results()
                .map(word -> QUOTING.matcher(word.group()).replaceAll(LocalPaths::unquoted))
                .toList());
    }

    /** {@code text} with dots for the folders of its paths. */
    static String hidden(String text) {
        return IN_TEXT.matcher(text).replaceAll(".../");
    }

    String replay(String caseFile) {
        return (Shell.line(List.of("vkimgfuzz", "replay", caseFile)) + " " + options).strip();
    }

    String launcher() {
        return launcher;
    }

    /** What the reader has to set; empty if nothing. */
    String advice() {
        return folders.isEmpty()
                ? ""
                : folders.values().stream()
                        .map(folder -> folder.variable + " to the folder of " + folder.file)
                        .collect(joining(", and ", "First set ", "."));
    }

    /** The values that the variables have here. */
    public Map<String, String> variables() {
        Map<String, String> values = new LinkedHashMap<>();
        folders.forEach((path, folder) -> values.put(folder.variable, path));
        return values;
    }

    private static String unquoted(MatchResult part) {
        return Matcher.quoteReplacement(
                part.group(1) != null ? part.group(1) : part.group(2) != null ? part.group(2) : part.group(3));
    }

    private String line(List<String> words) {
        return words.stream().map(this::word).collect(joining(" "));
    }

    private String word(String word) {
        StringBuilder text = new StringBuilder();
        int end = 0;
        for (Matcher path = IN_WORD.matcher(word); path.find(); ) {
            if (!SHARED.matcher(path.group()).lookingAt()) {
                Folder folder = folders.computeIfAbsent(
                        path.group(1).replace(HOME, System.getProperty("user.home")),
                        unused -> new Folder(
                                "DRIVER_DIR" + (folders.isEmpty() ? "" : folders.size() + 1), path.group(2)));
                text.append(quoted(word.substring(end, path.start()))).append("\"$" + folder.variable + '"');
                end = path.end(1);
            } else if (path.group().startsWith(HOME)) {
                text.append(quoted(word.substring(end, path.start()))).append('"' + HOME + '"');
                end = path.start() + HOME.length();
            }
        }
        return end == 0 ? Shell.line(List.of(word)) : text + quoted(word.substring(end));
    }

    private static String quoted(String part) {
        return part.isEmpty() ? "" : Shell.line(List.of(part));
    }
}
