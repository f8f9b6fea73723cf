package dev.vkimgfuzz.corpus.internal.store;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the case files under a folder: a corpus, a run's folder or one finding's. */
public final class CaseFolders {
    private static final Set<String> OTHER_FILES = Set.of(RunFolder.SUMMARY, RunFolder.FINDING, RunFolder.COVERAGE);

    /** Jazzer keeps thousands of cases that pass. They count only when their own folder is named. */
    private static final Pattern KEPT = Pattern.compile("\\p{XDigit}{40}\\.json");

    private CaseFolders() {}

    /** {@code path} itself if it is no folder, else its case files, sorted. Throws {@link BadInputException}. */
    public static List<Path> list(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> isCase(path.relativize(file)) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(path.toString(), IoCause.of(e));
        } catch (UncheckedIOException e) {
            throw new BadInputException(path.toString(), IoCause.of(requireNonNull(e.getCause())));
        }
    }

    /** Whether a file at this path under a folder is taken for a case. */
    public static boolean isCase(Path relative) {
        for (Path part : relative) {
            if (part.toString().startsWith(".") || part.toString().equals(RunFolder.EARLIER)) {
                return false;
            }
        }
        String name = String.valueOf(relative.getFileName());
        String lower = name.toLowerCase(Locale.ROOT);
        boolean kept = relative.resolveSibling("").endsWith(RunFolder.JAZZER_INPUTS)
                && KEPT.matcher(name).matches();
        return !kept && lower.endsWith(".json") && !lower.endsWith(FaultFiles.ENDING) && !OTHER_FILES.contains(name);
    }

    /** A case's name: its file's without the ending, or for case.json its folder's. */
    public static String nameOf(Path file) {
        Path absolute = file.toAbsolutePath().normalize();
        String name = String.valueOf(absolute.getFileName());
        Path parent = absolute.getParent();
        return name.equals(RunFolder.CASE) && parent != null && parent.getFileName() != null
                ? parent.getFileName().toString()
                : name.replaceFirst("(?i)\\.json$", "");
    }

    /** The folder in which {@link #find} finds {@code file} by its name. */
    public static Path shelfOf(Path file) {
        Path folder = file.toAbsolutePath().normalize().resolveSibling("");
        return file.endsWith(RunFolder.CASE) ? folder.resolveSibling("").resolveSibling("") : folder;
    }

    /** The case that a corpus or a run's folder keeps under {@code name}. */
    public static Optional<Case> find(Path folder, String name) {
        if (!RunFolder.isSafeName(name)) {
            return Optional.empty();
        }
        return Stream.of(
                        folder.resolve(RunFolder.FINDINGS).resolve(name).resolve(RunFolder.CASE),
                        folder.resolve(RunFolder.FINDINGS).resolve(name + ".json"),
                        folder.resolve(name + ".json"))
                .filter(file -> !file.toString().endsWith(FaultFiles.ENDING) && Files.isRegularFile(file))
                .findFirst()
                .map(CaseFiles::read);
    }
}
