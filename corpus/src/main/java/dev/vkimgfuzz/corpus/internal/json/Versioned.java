package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Path;

/** The JSON of a record behind a {@code version} field, which the record itself does not have. */
public final class Versioned {
    private static final String VERSION = "version";

    private Versioned() {}

    public static String pretty(Record value, int version) {
        String fields = RecordJson.compact(value).substring(1);
        return Indenter.indent("{\"" + VERSION + "\":" + version + (fields.equals("}") ? "" : ",") + fields);
    }

    /** Reads a file of any version from 1 to {@code currentVersion}. */
    public static <T extends Record> T read(Class<T> type, Path file, int currentVersion) {
        return parse(type, TextFiles.read(file), file.toString(), currentVersion);
    }

    /** The version is judged first, wherever it stands, since a newer file's fields would only look misspelt. */
    public static <T extends Record> T parse(Class<T> type, String text, String sourceName, int currentVersion) {
        return type.cast(Input.readAll(text, sourceName, in -> {
            in.peek(VERSION, "add \"version\": " + currentVersion, value -> version(value, currentVersion));
            return RecordShape.of(type).readBeside(VERSION, in);
        }));
    }

    private static long version(Input in, int current) {
        long version = Numbers.read(in, 1, Integer.MAX_VALUE);
        if (version > current) {
            throw in.error("format version " + version + " is newer than version " + current
                    + ", which this vkimgfuzz reads; upgrade vkimgfuzz");
        }
        return version;
    }
}
