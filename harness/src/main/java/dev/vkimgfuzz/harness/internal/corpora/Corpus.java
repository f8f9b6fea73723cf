package dev.vkimgfuzz.harness.internal.corpora;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.ConfinedFolder;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A folder of cases: those under {@code findings} always stay, those under {@code seed} are there for coverage. */
public record Corpus(Path folder) {
    /** Sets a second case apart from the first of its name. No finding's name has it. */
    private static final String VARIANT = "~";

    private static final int LONGEST_NAME = 220;
    private static final int FINGERPRINT_BYTES = 4;

    public enum Shelf {
        FINDINGS,
        SEED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Entry(Path file, Shelf shelf, String name, Case subject) {}

    /** {@code isNew} is false if the file was there already, with this case. */
    public record Added(Path file, boolean isNew) {}

    /** Every case, sorted by path. Throws {@link BadInputException} if one is unreadable. */
    public List<Entry> entries() {
        return read(files());
    }

    /** The cases that may be copied elsewhere: those that no link leads to. */
    public List<Entry> ownEntries() {
        return read(files().stream().filter(file -> !isLinked(file)).toList());
    }

    /** The case files that are links or lie behind one. */
    public List<Path> linkedFiles() {
        return files().stream().filter(this::isLinked).toList();
    }

    private boolean isLinked(Path file) {
        return new ConfinedFolder(folder).linkOnWayTo(folder.relativize(file)).isPresent();
    }

    private List<Path> files() {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder.toString(), "no such folder");
        }
        return CaseFolders.list(folder);
    }

    private List<Entry> read(List<Path> files) {
        return files.stream()
                .map(file -> new Entry(
                        file,
                        file.startsWith(folder.resolve(Shelf.SEED.label())) ? Shelf.SEED : Shelf.FINDINGS,
                        CaseFolders.nameOf(file),
                        CaseFiles.read(file)))
                .toList();
    }

    /** Never replaces a file, so any number of processes may add at once. */
    public Added add(Shelf shelf, String name, Case subject) {
        String stem = stem(name);
        Path place = new ConfinedFolder(folder).resolve(Path.of(shelf.label()));
        for (int attempt = 0; ; attempt++) {
            String suffix = attempt == 0 ? "" : VARIANT + fingerprint(subject) + (attempt == 1 ? "" : attempt);
            Path file = place.resolve(stem + suffix + ".json");
            if (AtomicFiles.create(file, CaseFiles.toJson(subject))) {
                return new Added(file, true);
            }
            if (holds(file, subject)) {
                return new Added(file, false);
            }
        }
    }

    private static boolean holds(Path file, Case subject) {
        try {
            return Files.isRegularFile(file) && CaseFiles.read(file).equals(subject);
        } catch (BadInputException somethingElse) {
            return false;
        }
    }

    private static String stem(String name) {
        String safe = baseName(name).replaceAll("[^\\w.-]", "-");
        safe = safe.substring(0, Math.min(safe.length(), LONGEST_NAME));
        Path file = Path.of(safe + ".json");
        return RunFolder.isSafeName(safe) && CaseFolders.isCase(file) && !file.endsWith(RunFolder.CASE)
                ? safe
                : "case-" + safe.replaceFirst("(?i)\\.(faults)$", "-$1");
    }

    /** {@code name} without what tells two cases of one name apart. */
    public static String baseName(String name) {
        return name.replaceFirst(VARIANT + "\\p{XDigit}{8,}$", "");
    }

    static String fingerprint(Case subject) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(CaseFiles.toJson(subject).getBytes(UTF_8));
            return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Deletes the seed cases that add no coverage on {@code device}, and returns them. What a link leads to stays. */
    public List<Entry> minimize(DeviceProfile device) {
        Set<Path> linked = linkedFiles().stream().map(Corpus::realPath).collect(toSet());
        BitSet covered = new BitSet();
        Map<Entry, BitSet> optional = new LinkedHashMap<>();
        for (Entry entry : entries().stream()
                .sorted(Comparator.comparing(Entry::subject, Simplicity.ORDER))
                .toList()) {
            Reach reach = Reach.of(entry.subject(), device);
            // A case that is meant for a richer device covers there what cannot be seen here.
            if (entry.shelf() == Shelf.SEED
                    && !linked.contains(realPath(entry.file()))
                    && !reach.goals().isEmpty()
                    && reach.isValid() != Expectations.isAboutLayer(entry.name())) {
                optional.put(entry, reach.goals());
            } else {
                covered.or(reach.goals());
            }
        }
        SetCover.of(optional, covered).forEach(optional::remove);
        for (Entry entry : optional.keySet()) {
            try {
                Files.deleteIfExists(entry.file());
            } catch (IOException e) {
                throw new UncheckedIOException("cannot delete " + entry.file() + ": " + IoCause.of(e), e);
            }
        }
        return List.copyOf(optional.keySet());
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw new BadInputException(file.toString(), IoCause.of(e));
        }
    }
}
