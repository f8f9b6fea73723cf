package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What is no news.
 *
 * @param folders where the cases of the baseline's names are looked for, before the shipped ones
 * @param corpora the folders whose every case is replayed
 */
public record Expectations(
        Baseline baseline, NamePatterns skips, NamePatterns flakes, List<Path> folders, List<Path> corpora) {
    public static final Expectations NONE =
            new Expectations(Baseline.EMPTY, NamePatterns.NONE, NamePatterns.NONE, List.of(), List.of());

    private static final Baseline LAYER = Shipped.layer();

    /** The status of a failure that would be {@code ifNew} without these expectations. */
    public Status statusOf(String name, Status ifNew) {
        if (skips.matches(name)) {
            return Status.SKIP;
        }
        if (isFlaky(name)) {
            return Status.KNOWN_FLAKE;
        }
        boolean listed = baseline.expected(name).isPresent() || isLayerFault(name);
        return listed && ifNew != Status.FLAKE ? Status.EXPECTED_FAIL : ifNew;
    }

    /** The status of a stored case that passes. */
    public Status statusOfPass(String name) {
        return baseline.expected(name)
                                .filter(status -> status != Status.SKIP && status != Status.WARN)
                                .isEmpty()
                        || isFlaky(name)
                        || isLayerFault(name)
                ? Status.PASS
                : Status.UNEXPECTED_IMPROVEMENT;
    }

    private boolean isFlaky(String name) {
        return flakes.matches(name)
                || baseline.expected(name)
                        .filter(status -> status == Status.FLAKE || status == Status.KNOWN_FLAKE)
                        .isPresent();
    }

    /** The layer's known faults depend on its version and on the driver, so one that does not show is no news. */
    public static boolean isLayerFault(String name) {
        return LAYER.expected(name).isPresent();
    }

    Optional<Case> layerFault(Symptom symptom) {
        return isLayerFault(symptom.label()) ? Shipped.find(symptom.label()) : Optional.empty();
    }

    public Optional<Case> storedCase(String name) {
        return folders.stream()
                .flatMap(folder -> CaseFolders.find(folder, name).stream())
                .findFirst()
                .or(() -> Shipped.find(name));
    }
}
