package dev.vkimgfuzz.corpus.internal.json;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The JSON form of any record whose components are strings, booleans, numbers, enums, flags, steps, records, or lists,
 * sets, maps and optionals of those. No component may be null. A {@code long} is a uint32 unless it is marked
 * {@code @Uint64}. Reading throws {@link BadInputException}. All methods are thread-safe.
 */
public final class RecordJson {
    private RecordJson() {}

    /** One line, without a line break. */
    public static String compact(Record value) {
        StringBuilder out = new StringBuilder(512);
        RecordShape.of(value.getClass()).write(value, out);
        return out.toString();
    }

    /** Indented for people, with a final line break. */
    public static String pretty(Record value) {
        return Indenter.indent(compact(value));
    }

    /** A JSON array, laid out as by {@link #pretty}. */
    public static String prettyList(List<? extends Record> values) {
        return Indenter.indent(values.stream().map(RecordJson::compact).collect(Collectors.joining(",", "[", "]")));
    }

    /** Parses {@code text}; errors name {@code sourceName} as their file. */
    public static <T extends Record> T parse(Class<T> type, String text, String sourceName) {
        return type.cast(Input.readAll(text, sourceName, RecordShape.of(type)::read));
    }

    public static <T extends Record> T read(Class<T> type, Path file) {
        return parse(type, TextFiles.read(file), file.toString());
    }
}
