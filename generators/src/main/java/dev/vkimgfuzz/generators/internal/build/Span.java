package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Choices;

/** An interval on one axis. */
record Span(long start, long count) {
    /** An interval of {@code count} within {@code total}, often at one of the ends. */
    static Span place(Choices choices, long count, long total) {
        return new Span(choices.edgy(0, total - count), count);
    }

    /** A length of at most {@code most}: all of it if {@code whole}. */
    static long length(Choices choices, long most, boolean whole) {
        return whole ? most : choices.edgy(1, most);
    }

    static Span within(Choices choices, long total, boolean whole) {
        return place(choices, length(choices, total, whole), total);
    }

    long end() {
        return start + count;
    }

    boolean meets(Span other) {
        return start < other.end() && other.start < end();
    }

    /** The texels of this interval of blocks, in a mip that ends at {@code side} and so maybe within a block. */
    long texels(long block, long side) {
        return Math.min(end() * block, side) - start * block;
    }
}
