package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records as a C array that a loop can walk. What is equal in all of them needs no column. */
final class Table<T extends Record> {
    private static final String NUMBER = "uint64_t ";

    private record Column(String name, String type, List<String> cells) {}

    private final String name;
    private final List<T> rows;
    private final Map<String, Column> columns = new LinkedHashMap<>();

    private final Map<String, String> paths = new HashMap<>();

    Table(String name, List<T> rows) {
        this.name = name;
        this.rows = rows;
    }

    /** For an index that is a formula, a record of formulas. */
    @SuppressWarnings("unchecked") // It is made by the constructor of the rows' own class.
    T at(Num index) {
        return index.isKnown() ? rows.get((int) index.value()) : (T) merged(name + "[" + index.code() + "].", "", rows);
    }

    /** The definition, with the columns that are among {@code words}. */
    Code definition(Set<String> words) {
        List<Column> used = columns.values().stream()
                .filter(column -> words.contains(column.name))
                .toList();
        StringBuilder members = new StringBuilder();
        for (int i = 0; i < used.size(); i++) {
            Column column = used.get(i);
            boolean goesOn =
                    i > 0 && column.type.equals(NUMBER) && used.get(i - 1).type.equals(NUMBER);
            members.append(goesOn ? ", " : (i > 0 ? "; " : "") + column.type).append(column.name);
        }
        return Code.braces(IntStream.range(0, rows.size())
                        .mapToObj(row -> Code.braces(used.stream()
                                .map(column -> column.cells.get(row))
                                .toList()))
                        .toList())
                .after("const struct { " + members + "; } " + name + "[] = ");
    }

    /** A column is named for its component, and for those that lead to it if that name is taken. */
    private Object merged(String row, String path, List<?> values) {
        Object first = values.get(0);
        if (first instanceof Record) {
            return mergedRecord(row, path, values);
        }
        List<String> cells = values.stream()
                .map(value -> value instanceof Num number ? number.code() : Inert.string((String) value))
                .toList();
        if (new HashSet<>(cells).size() == 1) {
            return first;
        }
        String own = path.substring(path.lastIndexOf('_') + 1);
        String column = paths.computeIfAbsent(own, unused -> path).equals(path) ? own : path;
        columns.put(column, new Column(column, first instanceof Num ? NUMBER : "const char *", cells));
        return first instanceof Num ? Num.formula(row + column) : Num.blank('s', row + column);
    }

    private Object mergedRecord(String row, String prefix, List<?> values) {
        try {
            RecordComponent[] components = values.get(0).getClass().getRecordComponents();
            List<Object> arguments = new ArrayList<>();
            for (RecordComponent component : components) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                List<Object> parts = new ArrayList<>();
                for (Object value : values) {
                    parts.add(accessor.invoke(value));
                }
                arguments.add(merged(row, (prefix.isEmpty() ? "" : prefix + "_") + component.getName(), parts));
            }
            Constructor<?> constructor = values.get(0)
                    .getClass()
                    .getDeclaredConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot tabulate " + values.get(0).getClass(), e);
        }
    }
}
