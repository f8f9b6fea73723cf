package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.session.Setup;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a driver to compare with. */
final class ReferenceOption {
    @Option(
            names = "--reference",
            paramLabel = "D",
            description =
                    "A driver to compare with, named as after --driver and started alike. A failure that it has too is no news.")
    private @Nullable String reference;

    /** The reference, started like {@code tested} but always in a process of its own. */
    Optional<Setup> beside(Setup tested) {
        return Optional.ofNullable(reference)
                .map(text -> new Setup(tested.driver().counterpart(text), tested.layer(), tested.patience(), false)
                        .withJobs(tested.jobs())
                        .withGpu(tested.gpu()));
    }
}
