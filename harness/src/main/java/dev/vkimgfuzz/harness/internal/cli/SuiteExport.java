package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.repro.Suite;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the cases under a folder as a suite. Bad input shows before anything is written. */
final class SuiteExport {
    private final Map<String, Case> cases = new LinkedHashMap<>();
    private final Path source;
    private final Path folder;

    SuiteExport(Path source, Path folder) {
        this.source = source;
        this.folder = folder;
        requireEmpty();
        for (Path file : CaseFolders.list(source)) {
            cases.put(
                    String.valueOf(file.equals(source) ? file.getFileName() : source.relativize(file)),
                    CaseFiles.read(file));
        }
        if (cases.isEmpty()) {
            throw new BadInputException(source.toString(), "holds no case");
        }
    }

    /** A file of an earlier suite would be compiled into this one, and any other is not ours to replace. */
    private void requireEmpty() {
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder.toString(), "is not a folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            if (files.findAny().isPresent()) {
                throw new BadInputException(folder.toString(), "is not empty; a suite needs a new or empty folder");
            }
        } catch (IOException e) {
            throw new BadInputException(folder.toString(), IoCause.of(e));
        }
    }

    /** Returns a line that sums it up. */
    String write(List<DeviceProfile> profiles, boolean gpu) {
        Suite suite = new Suite(profiles, gpu, (name, text) -> {
            if (!AtomicFiles.create(folder.resolve(name), text)) {
                throw new BadInputException(folder.resolve(name).toString(), "exists already");
            }
        });
        List<String> reasons = cases.entrySet().stream()
                .flatMap(one -> suite.add(one.getKey(), one.getValue()).map(why -> one.getKey() + ": " + why).stream())
                .toList();
        if (reasons.size() == cases.size()) {
            throw new BadInputException(source.toString(), "holds no case that the device can run; " + reasons.get(0));
        }
        suite.finish();
        return cases.size() + " tests in " + folder
                + (reasons.isEmpty()
                        ? ""
                        : "; " + reasons.size()
                                + " of them always skip, being invalid, unspecified or too large; each says why");
    }
}
