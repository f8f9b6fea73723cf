package dev.vkimgfuzz.harness.internal.merge;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which shard ran on which driver. It refuses parts that would count a case twice. */
final class ShardList {
    private static final String MISSING = "shard.";
    private static final String MISSING_NOTE = "missing: shard ";

    private record Seat(Part part, Target target, int shard) {}

    private final int count;
    private final List<Seat> seats = new ArrayList<>();
    private final Map<Target, Target> drivers = new LinkedHashMap<>();

    ShardList(List<Part> parts) {
        Part first = parts.get(0);
        count = first.summary().shardCount();
        for (Part part : parts) {
            if (part.summary().shardCount() != count) {
                throw new BadInputException(
                        part.folder().toString(),
                        "is from a run in %d shards, but %s from one in %d; merge only runs that were split alike"
                                .formatted(part.summary().shardCount(), first.folder(), count));
            }
            for (Target target : part.summary().drivers()) {
                part.summary().shards().stream()
                        .filter(shard -> !part.summary().notes().contains(note(target, shard)))
                        .forEach(shard -> seats.add(new Seat(part, target, shard)));
            }
        }
        seats.forEach(seat -> drivers.computeIfAbsent(seat.target(), this::identify));
        refuseRepeats();
    }

    /**
     * One driver's manifest may lie elsewhere on each machine, and two builds may report one name and version. So equal
     * names are one driver, unless two selectors ran the same shard.
     */
    private Target identify(Target target) {
        List<Seat> alike = seats.stream()
                .filter(seat -> seat.target().label().equals(target.label()))
                .toList();
        Map<Integer, Target> owners = new HashMap<>();
        for (Seat seat : alike) {
            if (!owners.computeIfAbsent(seat.shard(), unused -> seat.target()).equals(seat.target())) {
                return target;
            }
        }
        return alike.get(0).target();
    }

    /** The one target that stands for the driver of {@code target}. */
    Target driverOf(Target target) {
        return drivers.getOrDefault(target, target);
    }

    List<Target> drivers() {
        return drivers.values().stream().distinct().toList();
    }

    private void refuseRepeats() {
        Map<List<Object>, Part> taken = new HashMap<>();
        for (Seat seat : seats) {
            Run run = seat.part().run();
            // Whole runs may well be joined if they ran other cases.
            Object work = count > 1 ? seat.shard() : List.of(run.summary().seed(), run.coverage());
            Part earlier = taken.put(List.of(driverOf(seat.target()), work), seat.part());
            if (earlier != null) {
                throw new BadInputException(
                        seat.part().folder().toString(),
                        "%s on %s is given twice; it is also in %s"
                                .formatted(
                                        count > 1 ? "shard " + seat.shard() + "/" + count : "the same run",
                                        seat.target().label(),
                                        earlier.folder()));
            }
        }
    }

    /** A result and a note for each shard that some driver lacks. */
    Map<Result, String> missing() {
        Map<Result, String> missing = new LinkedHashMap<>();
        List<Target> all = drivers();
        for (Target driver : all) {
            Set<Integer> present = seats.stream()
                    .filter(seat -> driverOf(seat.target()).equals(driver))
                    .map(Seat::shard)
                    .collect(Collectors.toSet());
            String suffix = all.size() == 1 ? "" : ".driver-" + (all.indexOf(driver) + 1);
            IntStream.rangeClosed(1, count)
                    .filter(shard -> !present.contains(shard))
                    .forEach(shard -> missing.put(
                            new Result(MISSING + shard + "-of-" + count + suffix, Status.MISSING, 0),
                            note(driver, shard)));
        }
        return missing;
    }

    private String note(Target driver, int shard) {
        return MISSING_NOTE + shard + "/" + count + " on " + driver.label()
                + (driver.selector().isEmpty() ? "" : " (--driver " + driver.selector() + ")");
    }

    /** {@code summary} without what an earlier merge said of missing shards, since they may have come. */
    static Summary withoutMissing(Summary summary) {
        return summary.withResults(summary.results().stream()
                        .filter(result -> result.status() != Status.MISSING
                                || !result.name().startsWith(MISSING))
                        .toList())
                .withNotes(summary.notes().stream()
                        .filter(note -> !note.startsWith(MISSING_NOTE))
                        .toList());
    }
}
