package dev.vkimgfuzz.oracles.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One line of {@code formats.tsv}, which {@code tools/FormatTable.java} generates. */
record FormatRow(
        VkName vk,
        int minorVersion,
        String compatibilityClass,
        int blockSize,
        Extent blockExtent,
        int packedBits,
        String compression,
        int chroma,
        String spirvFormat,
        List<Component> components,
        Numeric numeric,
        List<Plane> planes,
        List<Aspect> aspects,
        Flags<Aspect> aspectMask) {

    /** The format is a name, since rows are read while the constants of {@link Format} are being made. */
    record Plane(String format, int widthDivisor, int heightDivisor) {}

    private static final Map<String, FormatRow> ROWS = load();

    static FormatRow named(String name) {
        return Objects.requireNonNull(ROWS.get(name), name);
    }

    private static Map<String, FormatRow> load() {
        Map<String, FormatRow> rows = new HashMap<>();
        try (InputStream in = Objects.requireNonNull(FormatRow.class.getResourceAsStream("formats.tsv"))) {
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (!line.startsWith("#")) {
                    FormatRow row = parse(line.split("\t", -1));
                    rows.put(row.vk.rest(), row);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }

    private static FormatRow parse(String[] cells) {
        String[] block = cells[5].split(",", -1);
        List<Component> components = new ArrayList<>();
        for (String[] c : items(cells[10])) {
            components.add(new Component(c[0].charAt(0), Integer.parseInt(c[1]), Numeric.valueOf(c[2])));
        }
        List<Plane> planes = new ArrayList<>();
        for (String[] p : items(cells[11])) {
            planes.add(new Plane(p[0], Integer.parseInt(p[1]), Integer.parseInt(p[2])));
        }
        Flags<Aspect> aspects = aspects(components, planes.size());
        return new FormatRow(
                new VkName("VK_FORMAT_", cells[0], Integer.parseInt(cells[1])),
                Integer.parseInt(cells[2].substring(2)),
                cells[3],
                Integer.parseInt(cells[4]),
                new Extent(Long.parseLong(block[0]), Long.parseLong(block[1]), Long.parseLong(block[2])),
                cells[6].equals("-") ? 0 : Integer.parseInt(cells[6]),
                cells[7].equals("-") ? "" : cells[7],
                cells[8].equals("-") ? 0 : Integer.parseInt(cells[8]),
                cells[9].equals("-") ? "" : cells[9],
                List.copyOf(components),
                numeric(components),
                List.copyOf(planes),
                List.copyOf(aspects.list()),
                aspects);
    }

    private static List<String[]> items(String cell) {
        List<String[]> items = new ArrayList<>();
        if (!cell.equals("-")) {
            for (String item : cell.split(" ", -1)) {
                items.add(item.split(":", -1));
            }
        }
        return items;
    }

    private static Numeric numeric(List<Component> components) {
        for (Component component : components) {
            if (component.name() != 'A') {
                return component.numeric();
            }
        }
        return Numeric.UNORM;
    }

    private static Flags<Aspect> aspects(List<Component> components, int planes) {
        Flags<Aspect> aspects = new Flags<>(Aspect.class, ((1 << planes) - 1) * Aspect.PLANE_0.value());
        for (Component component : components) {
            if (component.name() == 'D' || component.name() == 'S') {
                aspects = aspects.with(component.name() == 'D' ? Aspect.DEPTH : Aspect.STENCIL);
            }
        }
        return aspects.isEmpty() ? Flags.of(Aspect.COLOR) : aspects;
    }
}
