package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose checks, and the layer that one of them needs. */
final class CheckOptions {
    @Option(
            names = "--checks",
            split = ",",
            paramLabel = "CHECK",
            converter = Converters.OfCheck.class,
            description =
                    "Any of create, memory, layout, support, lifetime, transfer, view, attachment and validity. Default: all that can run.")
    private List<Check> chosen = new ArrayList<>();

    @Mixin
    private LayerOption layer;

    /** {@code notes} name what cannot run. */
    record Selection(Set<Check> checks, Optional<Layer> layer, List<String> notes) {}

    /** The checks that were asked for by name. */
    Set<Check> named() {
        return Set.copyOf(chosen);
    }

    /** Throws if a check that was asked for by name cannot run. */
    Selection select() {
        Layer.Search search = layer.search();
        Set<Check> checks = chosen.isEmpty() ? EnumSet.allOf(Check.class) : EnumSet.copyOf(chosen);
        if (search.layer().isPresent() || !checks.remove(Check.VALIDITY)) {
            return new Selection(checks, search.layer(), List.of());
        }
        String note = "the validity check cannot run: " + search.problem();
        if (!chosen.isEmpty()) {
            throw new EnvironmentException(note);
        }
        return new Selection(checks, Optional.empty(), List.of(note));
    }
}
