package dev.vkimgfuzz.corpus;

/** Input that cannot be used. The message is one line: the place, the cause and, where there is one, a remedy. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An error about {@code source} as a whole. */
    public BadInputException(String source, String problem) {
        // File names and quoted input may hold line breaks or terminal escapes.
        super((source + ": " + problem).replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?"));
    }

    /** An error at a line and a column, both counted from 1. */
    public BadInputException(String source, int line, int column, String problem) {
        this(source + ":" + line + ":" + column, problem);
    }
}
