package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The places of one memory object as columns, and a row for each image. Positions are percentages; no size is to scale. */
record MemoryMap(String title, List<Column> columns, List<Bar> bars) {
    record Column(long place, String left, String width) {}

    /** Images with one {@code family} number have one content. */
    record Bar(String label, String boundTo, String remark, int family, String left, String width) {}

    private static final int COLOURS = 4;

    static List<MemoryMap> of(Case subject) {
        Sharing sharing = Sharing.of(subject.images());
        return sharing.memories().stream().map(memory -> of(memory, sharing)).toList();
    }

    private static MemoryMap of(MemoryObject memory, Sharing sharing) {
        List<Long> places = memory.places();
        int count = places.size();
        List<List<Integer>> families = memory.members().keySet().stream()
                .map(sharing::familyOf)
                .distinct()
                .toList();
        List<Bar> bars = new ArrayList<>();
        memory.members().forEach((index, image) -> {
            Placement placement = MemoryObject.placementOf(image);
            bars.add(new Bar(
                    "images[" + index + "]",
                    (placement.dedicated() ? "dedicated " : "") + (placement.imported() ? "import" : "allocation"),
                    remark(sharing, index, placement),
                    families.indexOf(sharing.familyOf(index)) % COLOURS,
                    percent(places.indexOf(placement.place()), count),
                    percent(Sharing.places(image), count)));
        });
        return new MemoryMap(
                "memory " + memory.number()
                        + (memory.handleTypes().isEmpty() ? "" : ", shared by " + memory.handleTypes()),
                IntStream.range(0, count)
                        .mapToObj(i -> new Column(places.get(i), percent(i, count), percent(1, count)))
                        .toList(),
                bars);
    }

    private static String remark(Sharing sharing, int image, Placement placement) {
        return Stream.of(
                        named(
                                "same content as ",
                                sharing.familyOf(image).stream()
                                        .filter(other -> other != image)
                                        .toList()),
                        named("takes turns with ", sharing.rivalsOf(image)),
                        CaseText.peer(placement.peer()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
    }

    private static String named(String relation, List<Integer> images) {
        return images.isEmpty() ? "" : relation + "images" + images;
    }

    private static String percent(int part, int whole) {
        return String.format(Locale.ROOT, "%.2f", 100.0 * part / whole);
    }
}
