package dev.vkimgfuzz.harness.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills the templates beside this class. Whatever stands in double braces comes out as text, never as markup. */
final class Templates {
    /** An underscore within a word, as in a format's name, is no emphasis. */
    private static final Pattern MARKDOWN_MARKUP =
            Pattern.compile("[\\\\`*\\[\\]<>&|~#$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])");

    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private static final Pattern CODE = Pattern.compile("(?<!`)`[^`]+`(?!`)");

    private Templates() {}

    static String html(String name, Object view) {
        return fill(name, view, text -> Escapers.HTML.escape(printable(text)));
    }

    static String markdown(String name, Object view) {
        return fill(name, view, Templates::escaped);
    }

    /** A line of Markdown in which nothing is markup but the code between pairs of single backticks. */
    static String withCode(String text) {
        String line = FindingText.printable(text);
        StringBuilder markdown = new StringBuilder();
        int end = 0;
        for (Matcher code = CODE.matcher(line); code.find(); end = code.end()) {
            markdown.append(escaped(line.substring(end, code.start()))).append(code.group());
        }
        return markdown.append(escaped(line.substring(end))).toString();
    }

    private static String escaped(String text) {
        return MARKDOWN_MARKUP.matcher(FindingText.printable(text)).replaceAll("\\\\$0");
    }

    /** Lines of text, which Markdown takes as {@code fenced} and HTML as {@code text}. */
    record Block(String text) {
        static Block of(List<String> lines) {
            return new Block(LocalPaths.hidden(printable(String.join("\n", lines))));
        }

        static Block command(String line) {
            return new Block(printable(FindingText.printable(line)));
        }

        /** The fence is longer than any run of backticks inside, so that nothing can close it. */
        String fenced() {
            int longest = BACKTICKS
                    .matcher(text)
                    .results()
                    .mapToInt(run -> run.group().length())
                    .max()
                    .orElse(0);
            String fence = "`".repeat(Math.max(3, longest + 1));
            return fence + "\n" + text + "\n" + fence;
        }
    }

    /** Keeps line breaks, and drops what XML forbids or a reader cannot see. */
    static String printable(String text) {
        return text.lines()
                .map(FindingText::printable)
                .collect(joining("\n"))
                .replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
    }

    private static String fill(String name, Object view, Mustache.Escaper escaper) {
        return Mustache.compiler()
                .emptyStringIsFalse(true)
                .withEscaper(escaper)
                .withLoader(partial -> new StringReader(read(partial)))
                .compile(read(name))
                .execute(view);
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(Templates.class.getResourceAsStream(name + ".mustache"), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
