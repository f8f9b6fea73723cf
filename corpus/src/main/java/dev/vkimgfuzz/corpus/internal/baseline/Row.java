package dev.vkimgfuzz.corpus.internal.baseline;

/** What one line of a baseline is. */
sealed interface Row {
    /** Holds at most spaces and separators. */
    record Blank() implements Row {}

    /** {@code text} is without its {@code #}. */
    record Comment(String text) implements Row {}

    /** Column titles, or a spreadsheet's {@code sep=;}. */
    record Header(char separator) implements Row {}

    /** A name and its status, which the line spells from {@code statusStart} up to {@code statusEnd}. */
    record Entry(String name, Status status, char separator, int statusStart, int statusEnd, String comment)
            implements Row {
        /** An improvement in one run's failures.csv means that the next run should pass. */
        boolean expectsPass() {
            return status == Status.PASS || status == Status.UNEXPECTED_IMPROVEMENT;
        }
    }
}
