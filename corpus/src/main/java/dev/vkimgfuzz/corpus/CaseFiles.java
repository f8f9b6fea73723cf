package dev.vkimgfuzz.corpus;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.FileKind;
import dev.vkimgfuzz.corpus.internal.json.Versioned;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;

/** The file form of a {@link Case}, described in docs/case-format.md. */
public final class CaseFiles {
    private static final int VERSION = 1;

    private CaseFiles() {}

    /** Reads a case file; throws {@link BadInputException} if it is missing, unreadable or malformed. */
    public static Case read(Path file) {
        return FileKind.advising(file, () -> Versioned.read(Case.class, file, VERSION), FileKind.CASE);
    }

    /** Parses the text of a case file; throws {@link BadInputException} if it is malformed. */
    public static Case parse(String json) {
        return Versioned.parse(Case.class, json, "case", VERSION);
    }

    /** The canonical text: equal cases give equal text. */
    public static String toJson(Case value) {
        return Versioned.pretty(value, VERSION);
    }

    /** Replaces {@code file} atomically; throws {@link java.io.UncheckedIOException} if that fails. */
    public static void write(Path file, Case value) {
        AtomicFiles.write(file, toJson(value));
    }
}
