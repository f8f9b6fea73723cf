package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A skips or flakes file: one unanchored regular expression a line. */
public final class NamePatterns {
    public static final NamePatterns NONE = new NamePatterns(List.of());

    private final List<Pattern> patterns;

    private NamePatterns(List<Pattern> patterns) {
        this.patterns = patterns;
    }

    /** Throws {@link BadInputException} if the file is unreadable or an expression is malformed. */
    public static NamePatterns read(Path file) {
        List<Pattern> patterns = new ArrayList<>();
        Line.forEach(TextFiles.read(file), file.toString(), line -> {
            try {
                patterns.add(Pattern.compile(line.text().strip(), Pattern.CASE_INSENSITIVE));
            } catch (PatternSyntaxException e) {
                int indent = line.text().length() - line.text().stripLeading().length();
                throw line.error(
                        indent + Math.max(0, e.getIndex()),
                        "not a regular expression: " + e.getDescription()
                                + "; write .* for any text, and \\ before a literal symbol");
            }
        });
        return new NamePatterns(patterns);
    }

    public boolean matches(String name) {
        return patterns.stream().anyMatch(pattern -> pattern.matcher(name).find());
    }
}
