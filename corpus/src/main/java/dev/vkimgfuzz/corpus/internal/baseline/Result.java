package dev.vkimgfuzz.corpus.internal.baseline;

/** One line of results.csv. */
public record Result(String name, Status status, double seconds) {}
