package dev.vkimgfuzz.harness.internal.triage;

/** How much more may go into learning extents just now. */
public interface LearningBudget {
    LearningBudget UNLIMITED = () -> true;

    /** What shrinking one failing neighbour counts as, and a case that costs a process. */
    long CASES_A_SHRINK = 50;

    boolean allowsMore();

    /** Whether there is more than the extents of faults yet to be found are likely to need. */
    default boolean hasSpare() {
        return allowsMore();
    }

    /** Whether it is the clock that allows no more. */
    default boolean isOutOfTime() {
        return false;
    }

    /** Whether even what has been begun must end. */
    default boolean isOverdrawn() {
        return false;
    }

    /** Notes what has run, for a budget that counts cases. */
    default void spend(long cases) {}
}
