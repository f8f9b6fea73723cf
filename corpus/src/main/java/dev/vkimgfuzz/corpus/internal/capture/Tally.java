package dev.vkimgfuzz.corpus.internal.capture;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What an import has read, and what it has left out. */
public final class Tally {
    /** A damaged file could otherwise bring a reason of its own with each call. */
    private static final int MOST_REASONS = 200;

    private final Map<String, Long> leftOut = new TreeMap<>();
    private long calls;
    private Optional<String> end = Optional.empty();

    void countCall() {
        calls++;
    }

    void leaveOut(String what) {
        boolean room = leftOut.size() < MOST_REASONS || leftOut.containsKey(what);
        leftOut.merge(room ? what : "other things", 1L, Long::sum);
    }

    void endEarly(String why) {
        end = Optional.of(why);
    }

    public long calls() {
        return calls;
    }

    /** How often each thing was left out. */
    public Map<String, Long> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    /** Why the rest of the file could not be read; empty if it was all read, or is merely cut off. */
    public Optional<String> damage() {
        return end;
    }
}
