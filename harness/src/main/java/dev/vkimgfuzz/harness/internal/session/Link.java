package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;

/** Something that answers requests. */
interface Link extends AutoCloseable {
    /** {@code patience} is how long it may stay in one place. */
    Reply call(Request request, Timeouts patience, Stop stop) throws Death;

    /** Whether the driver has kept so much memory that a new process should take over. */
    default boolean isBloated() {
        return false;
    }

    /** Ends the call in flight, from any thread. */
    default void kill() {}

    /** Has a {@link Death} tell from now on which question about support it came on. */
    default void noteQueries() {}

    /** Whether the process is to outlive an abort of its driver from now on. */
    default void survive(boolean wanted) {}

    /** Whether the last {@link Death} was such an abort. */
    default boolean hasSurvived() {
        return false;
    }

    /** Lets later workers start faster, by what this one has loaded. */
    default void archiveClasses() {}

    @Override
    void close();
}
