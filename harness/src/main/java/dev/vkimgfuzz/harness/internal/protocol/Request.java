package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.harness.internal.driver.DeviceChoice;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.triage.KnownFaults;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.Optional;

/** What the supervisor asks. Each request gets one {@link Reply}. */
public sealed interface Request {
    /**
     * Opens a device; the first request. Answered by {@link Reply.Opened}.
     *
     * @param loader the loader's path; empty for the system's
     * @param jobs how many workers share the device
     * @param preloads the libraries that the process must have been started with
     */
    record Open(
            String loader,
            DeviceChoice device,
            boolean layer,
            boolean noGpu,
            int jobs,
            List<String> preloads,
            @Omittable Optional<JazzerSetup> guide)
            implements Request {}

    /** Answered by {@link Reply.Listed}, in place of opening a device. */
    record ListDevices(String loader) implements Request {}

    /** Answered by {@link Reply.Text}. */
    record SaveProfile() implements Request {}

    /** Answered by {@link Reply.Described}. */
    record Describe() implements Request {}

    /** Answered by {@link Reply.Supported}. */
    record Query(ImageQuery query) implements Request {}

    /**
     * Runs one case. Answered by {@link Reply.Examined}, with evidence only if it is to {@code explain}.
     *
     * @param tracing whether an abort is to print its frames
     */
    record Examine(Case subject, Scope scope, boolean explain, boolean tracing) implements Request {}

    /** Sets what later requests generate and pass over, whether they report even many failures that are alike, and the most texels of a case. Answered by {@link Reply.Text}, empty. */
    record Configure(CaseStream stream, List<KnownFaults.Entry> known, boolean everyFailure, long texels)
            implements Request {}

    /** Runs the cases from one position up to another, {@code singly} or in batches. Answered by {@link Reply.Explored}. */
    record Explore(@Uint64 long from, @Uint64 long to, boolean singly) implements Request {}

    /** Generates cases as {@link Explore} does, and runs none. Answered by {@link Reply.Recalled}. */
    record Recall(@Uint64 long from, @Uint64 long to, boolean validOnly) implements Request {}

    /** Like {@link Recall}, but answered by the {@link Reply.Explored} that holds only the coverage. */
    record Survey(@Uint64 long from, @Uint64 long to) implements Request {}
}
