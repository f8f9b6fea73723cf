package dev.vkimgfuzz.harness.internal.triage;

/** When triage has to give up shrinking, and when it has to give up the driver. */
public interface Deadline {
    Deadline NONE = new Deadline() {
        @Override
        public boolean isLate() {
            return false;
        }

        @Override
        public boolean isInterrupted() {
            return false;
        }
    };

    /** Whether the search is over. */
    default boolean isDue() {
        return isLate();
    }

    /** Whether a failure is now reported as it is. */
    boolean isLate();

    /** Whether no further case may run. */
    boolean isInterrupted();
}
