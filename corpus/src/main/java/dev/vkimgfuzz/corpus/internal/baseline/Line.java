package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A line that is neither blank nor a comment. */
record Line(String source, int number, String text) {
    /** Also takes in the no-break and zero-width spaces that pasting leaves behind. */
    static final String SPACE = "[\\s\\h\\u200B\\uFEFF]";

    /** A spreadsheet quotes a comment that holds a separator. */
    private static final Pattern IGNORED = Pattern.compile(SPACE + "*+((#|\"#[# ]).*)?", Pattern.DOTALL);

    static void forEach(String text, String source, Consumer<Line> action) {
        int number = 0;
        for (Iterator<String> lines = TextFiles.withoutMark(text).lines().iterator(); lines.hasNext(); ) {
            Line line = new Line(source, ++number, lines.next());
            if (!IGNORED.matcher(line.text).matches()) {
                action.accept(line);
            }
        }
    }

    /** An error at the character {@code index}, counted from 0. */
    BadInputException error(int index, String problem) {
        return new BadInputException(source, number, index + 1, problem);
    }
}
