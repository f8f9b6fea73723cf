package dev.vkimgfuzz.corpus.internal.baseline;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One line of a file, without its ending. */
record Line(String source, int number, String text) {
    /** Also takes in the no-break and zero-width spaces that pasting leaves behind. */
    static final String SPACE = "[\\s\\h\\u200B\\uFEFF]";

    /** A spreadsheet quotes a comment that holds a separator. */
    private static final Pattern IGNORED = Pattern.compile(SPACE + "*+((#|\"#[# ]).*)?", Pattern.DOTALL);

    /** Visits the lines that are neither blank nor comments. */
    static void forEach(String text, String source, Consumer<Line> action) {
        forAll(text, source, line -> {
            if (!line.isBlankOrComment()) {
                action.accept(line);
            }
        });
    }

    static void forAll(String text, String source, Consumer<Line> action) {
        int number = 0;
        for (Iterator<String> lines = TextFiles.withoutMark(text).lines().iterator(); lines.hasNext(); ) {
            action.accept(new Line(source, ++number, lines.next()));
        }
    }

    boolean isBlankOrComment() {
        return IGNORED.matcher(text).matches();
    }

    /** An error at the character {@code index}, counted from 0. */
    BadInputException error(int index, String problem) {
        return new BadInputException(source, number, index + 1, problem);
    }
}
