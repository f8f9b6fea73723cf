package dev.vkimgfuzz.harness.internal.checks;

/** Hears what is about to be asked of the driver, so that a crash or a hang can be pinned on it. */
@FunctionalInterface
public interface Tracker {
    /** The slot of work that belongs to every case of a batch. */
    int WHOLE_BATCH = -1;

    /** {@code slot} is the case's place in its batch. */
    void mark(int slot, Stage stage);
}
