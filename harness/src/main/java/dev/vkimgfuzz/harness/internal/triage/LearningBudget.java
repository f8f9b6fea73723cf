package dev.vkimgfuzz.harness.internal.triage;

/** How much more may go into learning extents just now. */
public interface LearningBudget {
    LearningBudget UNLIMITED = new LearningBudget() {
        @Override
        public boolean allowsMore() {
            return true;
        }

        @Override
        public boolean isOutOfTime() {
            return false;
        }

        @Override
        public boolean isOverdrawn() {
            return false;
        }

        @Override
        public void spend(long cases) {
            // Nothing is counted.
        }
    };

    /** What shrinking one failing neighbour counts as, and a case that costs a process. */
    long CASES_A_SHRINK = 50;

    boolean allowsMore();

    /** Whether there is more than the extents of faults yet to be found are likely to need. */
    default boolean hasSpare() {
        return allowsMore();
    }

    /** Whether it is the clock that allows no more. */
    boolean isOutOfTime();

    /** Whether even what has been begun must end. */
    boolean isOverdrawn();

    void spend(long cases);
}
