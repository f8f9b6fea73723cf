package dev.vkimgfuzz.harness.internal.calls;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of the Vulkan registry that plans name. {@code tools/RegistryTable.java} writes its table. */
public final class Registry {
    /** Each is parsed when it is first needed, since a worker should start fast. */
    private static final List<String> LINES = read();

    private static final Map<String, Integer> IDS =
            IntStream.range(0, LINES.size()).boxed().collect(Collectors.toMap(Registry::nameOf, id -> id));
    private static final Map<String, Type> TYPES = new ConcurrentHashMap<>();
    private static final Map<String, Num> CONSTANTS = new ConcurrentHashMap<>();

    private Registry() {}

    /** Above every {@link Type#id}. */
    public static int size() {
        return LINES.size();
    }

    public static boolean hasType(String name) {
        return IDS.containsKey(name) && !name.startsWith("VK_");
    }

    /** A struct, a union or a command. */
    public static Type type(String name) {
        Type known = TYPES.get(name);
        return known != null ? known : TYPES.computeIfAbsent(name, unused -> new Type(idOf(name), row(name)));
    }

    public static Num constant(String name) {
        Num known = CONSTANTS.get(name);
        return known != null
                ? known
                : CONSTANTS.computeIfAbsent(
                        name, unused -> Num.named(Long.parseLong(row(name).get(3)), () -> name));
    }

    /** The mask of these bits. */
    public static Num mask(String... names) {
        return Num.named(
                Stream.of(names)
                        .map(Registry::constant)
                        .reduce(Num.ZERO, Num::or)
                        .value(),
                () -> String.join(" | ", names));
    }

    /** For a name that older headers lack, the macro of those that have it. */
    public static Optional<String> guardOf(String name) {
        return IDS.containsKey(name)
                ? Optional.of(row(name).get(2)).filter(guard -> !guard.equals("-"))
                : Optional.empty();
    }

    public static String nameOf(int id) {
        return LINES.get(id).substring(0, LINES.get(id).indexOf('\t'));
    }

    private static int idOf(String name) {
        Integer id = IDS.get(name);
        if (id == null) {
            throw new IllegalArgumentException(name + " is not in registry.tsv; run tools/RegistryTable.java");
        }
        return id;
    }

    private static List<String> row(String name) {
        return List.of(LINES.get(idOf(name)).split("\t", -1));
    }

    private static List<String> read() {
        try (InputStream in = requireNonNull(Registry.class.getResourceAsStream("registry.tsv"))) {
            return new String(in.readAllBytes(), java.nio.charset.StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
