package dev.vkimgfuzz.harness.internal.driver;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A GPU that a kernel shim pretends to be.
 *
 * @param library the shim's
 * @param asked false if the user asked for all chips, so that the shim may lack this one
 */
public record Chip(Shim shim, Path library, String name, boolean asked) {
    static final String ALL = "all";

    /** The chips that {@code names} lists for the driver of {@code manifest}. A shim among {@code preloads} comes first. */
    static List<Chip> of(String option, Path manifest, String names, List<String> preloads) {
        Shim shim = Shim.of(manifest)
                .orElseThrow(() -> new BadInputException(
                        option,
                        "a chip needs a driver with a kernel shim: "
                                + Stream.of(Shim.values()).map(Shim::label).collect(joining(", "))));
        Path library = preloads.stream()
                .map(Path::of)
                .filter(given -> given.endsWith(shim.fileName()))
                .findFirst()
                .or(() -> shim.library(manifest))
                .orElseThrow(() -> new EnvironmentException("found no " + shim.fileName() + " for " + manifest
                        + "; build Mesa with -Dtools=drm-shim" + (shim == Shim.ANV ? ",intel" : "")
                        + ", and name that library with --preload"));
        List<String> known = shim.chipsIn(library);
        if (names.equals(ALL)) {
            return known.stream()
                    .map(name -> new Chip(shim, library, name, false))
                    .toList();
        }
        List<Chip> chips = new ArrayList<>();
        for (String name : names.toLowerCase(Locale.ROOT).split(",", -1)) {
            // A later shim may have chips that are not listed here.
            if (!name.matches("\\w+") || (shim.variable().isEmpty() && !known.contains(name))) {
                throw new BadInputException(
                        option,
                        Suggestions.quote(name) + " is no chip; give " + ALL + ", or some of "
                                + String.join(",", known));
            }
            chips.add(new Chip(shim, library, name, true));
        }
        return chips;
    }

    Map<String, String> environment() {
        return shim.variable().map(variable -> Map.of(variable, name)).orElse(Map.of());
    }
}
