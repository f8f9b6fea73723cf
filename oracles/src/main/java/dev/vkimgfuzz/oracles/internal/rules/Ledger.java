package dev.vkimgfuzz.oracles.internal.rules;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** What the oracle does about each VUID of image creation, view creation, subresources and the layout query. */
public final class Ledger {
    private static final SortedMap<String, Entry> ENTRIES = load();

    private Ledger() {}

    /** How a VUID is accounted for. */
    public enum Status {
        MODELLED,
        /** No case can break it. */
        HELD_BY_CONSTRUCTION,
        /** The specification now has the rule under another VUID. */
        RETIRED,
        OUT_OF_SCOPE;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * One VUID.
     *
     * @param detail what a modelled rule demands, or the reason for any other status
     * @param successors the VUIDs that took the place of a retired one
     */
    public record Entry(String vuid, Status status, String detail, List<String> successors) {
        public Entry {
            successors = List.copyOf(successors);
        }
    }

    /** Every entry, the modelled rules of steps included, sorted by VUID. */
    public static List<Entry> entries() {
        return List.copyOf(ENTRIES.values());
    }

    public static Optional<Entry> find(String vuid) {
        return Optional.ofNullable(ENTRIES.get(vuid));
    }

    private static SortedMap<String, Entry> load() {
        SortedMap<String, Entry> entries = new TreeMap<>();
        Consumer<Entry> add = entry -> {
            if (entries.put(entry.vuid(), entry) != null) {
                throw new IllegalStateException(entry.vuid() + " is in the ledger twice");
            }
        };
        Map<String, List<String>> successors = new HashMap<>();
        for (RuleInfo rule : Rules.all()) {
            add.accept(new Entry(rule.vuid(), Status.MODELLED, rule.explanation(), List.of()));
            rule.aliases()
                    .forEach(alias -> successors
                            .computeIfAbsent(alias, key -> new ArrayList<>())
                            .add(rule.vuid()));
        }
        successors.forEach((alias, today) ->
                add.accept(new Entry(alias, Status.RETIRED, "now " + String.join(" and ", today), today)));
        unmodelled(add);
        return entries;
    }

    private static void unmodelled(Consumer<Entry> add) {
        String[] heading = {};
        for (String line : lines()) {
            if (line.startsWith("VUID-")) {
                add.accept(new Entry(line, Status.valueOf(heading[0]), heading[1], List.of()));
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                heading = line.split(": ", 2);
            }
        }
    }

    private static List<String> lines() {
        try (InputStream in = Objects.requireNonNull(Ledger.class.getResourceAsStream("unmodelled.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
