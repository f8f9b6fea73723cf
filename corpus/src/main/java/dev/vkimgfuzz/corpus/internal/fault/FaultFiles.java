package dev.vkimgfuzz.corpus.internal.fault;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.json.Versioned;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The file that holds the faults of a baseline: {@code NAME.faults.json} beside {@code NAME.csv}. */
public final class FaultFiles {
    public static final String ENDING = ".faults.json";

    private static final int VERSION = 1;

    private record Content(List<Fault> faults) {}

    private FaultFiles() {}

    public static Path beside(Path baseline) {
        return baseline.resolveSibling(
                String.valueOf(baseline.getFileName()).replaceFirst("(?<=.)\\.\\w+$", "") + ENDING);
    }

    /** Empty if there is no such file. Throws {@link BadInputException} if it is malformed. */
    public static List<Fault> read(Path file) {
        if (!Files.exists(file)) {
            return List.of();
        }
        List<Fault> faults = parse(TextFiles.read(file), file.toString());
        for (Fault fault : faults) {
            if (!fault.name().matches("\\w[\\w.-]*")) {
                throw new BadInputException(
                        file.toString(), Suggestions.quote(fault.name()) + " is no name of a fault");
            }
            try {
                fault.witnesses().forEach(Witness::boundaryCases);
            } catch (BadInputException e) {
                throw new BadInputException(file.toString(), fault.name() + ": " + e.getMessage());
            }
        }
        return faults;
    }

    public static List<Fault> parse(String text, String source) {
        return Versioned.parse(Content.class, text, source, VERSION).faults();
    }

    /** Sorted by name, so that equal faults give equal text. */
    public static String toJson(Collection<Fault> faults) {
        return Versioned.pretty(
                new Content(faults.stream()
                        .sorted(Comparator.comparing(Fault::name))
                        .toList()),
                VERSION);
    }
}
