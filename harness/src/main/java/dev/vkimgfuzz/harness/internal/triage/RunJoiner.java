package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.generators.internal.shrink.Simplicity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the faults of runs that named them separately common names, by the matcher and with no driver. */
public final class RunJoiner {
    private RunJoiner() {}

    /**
     * The runs with one name for each fault and one fault for each name, ready for {@link Run#plus}. What
     * {@code expectations} explain gets their name and is no news.
     */
    public static List<Run> align(List<Run> runs, Expectations expectations) {
        List<Run> judged = runs.stream().map(run -> judged(run, expectations)).toList();
        record Sighting(int run, Fault fault, boolean news) {}
        List<Sighting> all = new ArrayList<>();
        for (int i = 0; i < judged.size(); i++) {
            Run run = judged.get(i);
            for (Fault fault : run.faults()) {
                all.add(new Sighting(i, fault, isNews(run, fault.name())));
            }
        }
        // The simplest case names a fault, in whichever order the runs come.
        all.sort(Comparator.comparing(Sighting::news)
                .thenComparing(sighting -> sighting.fault.first().subject(), Simplicity.ORDER));
        Map<String, Fault> named = new LinkedHashMap<>();
        Set<String> news = new HashSet<>();
        List<Map<String, String>> renames =
                runs.stream().<Map<String, String>>map(run -> new HashMap<>()).toList();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(expectations.faults().stream()
                .flatMap(fault -> fault.names().stream())
                .toList());
        for (Sighting sighting : all) {
            Fault fault = sighting.fault;
            Optional<String> same = named.values().stream()
                    .filter(other -> news.contains(other.name())
                            ? sighting.news && isSame(fault, other)
                            : other.name().equals(fault.name()) && (!sighting.news || becameKnownAs(fault, other)))
                    .map(Fault::name)
                    .findFirst();
            String name = same.orElseGet(() -> sighting.news
                    ? Registrar.freeName(fault.name(), !fault.widens().isEmpty(), taken::contains)
                    : fault.name());
            taken.add(name);
            named.merge(name, fault.withName(name), Fault::join);
            if (sighting.news && same.isEmpty()) {
                news.add(name);
            }
            renames.get(sighting.run).put(fault.name(), name);
        }
        return IntStream.range(0, runs.size())
                .mapToObj(i -> renamed(
                        judged.get(i), renames.get(i), name -> !expectations.lists(name) && !named.containsKey(name)))
                .toList();
    }

    private static boolean isNews(Run run, String name) {
        return run.summary().findings().stream()
                .anyMatch(entry -> entry.name().equals(name) && !entry.status().succeeds());
    }

    /** One run's news may have been the baseline of another. */
    private static boolean becameKnownAs(Fault news, Fault known) {
        return Failure.of(news.first()).isAlike(Failure.of(known.first()))
                && news.first().subject().equals(known.first().subject());
    }

    private static boolean isSame(Fault a, Fault b) {
        boolean namesakes = a.isCalled(b.name()) || b.isCalled(a.name());
        return (namesakes && Kinship.areNamesakes(a.first(), b.first()))
                || explains(a, b.first())
                || explains(b, a.first())
                || Kinship.areOne(a.first(), b.first());
    }

    private static boolean explains(Fault fault, Witness witness) {
        return KnownFaults.of(List.of(fault)).match(Failure.of(witness)).isPresent();
    }

    /** News is known after all if the baseline explains every witness of it. */
    private static Run judged(Run run, Expectations expectations) {
        Map<String, Status> statuses = new HashMap<>();
        Map<String, String> renames = new HashMap<>();
        Map<String, Fault> faults = new LinkedHashMap<>();
        run.faults().forEach(fault -> faults.put(fault.name(), fault));
        for (Finding finding : run.findings()) {
            Status status = run.statusOf(finding);
            Optional<Fault> fault = run.fault(finding.name());
            if (status.succeeds()
                    && (status != Status.EXPECTED_FAIL
                            || run.summary().baseline().contains(finding.name()))) {
                continue;
            }
            List<Optional<String>> matches = fault.map(own -> own.witnesses().stream()
                            .map(witness -> expectations.explain(Failure.of(witness)))
                            .toList())
                    .orElseGet(() -> List.of(expectations.byName(finding.name(), finding.minimal())));
            // A failing boundary case may lie within the extent.
            boolean widened = fault.map(Fault::widens)
                    .filter(name -> matches.contains(Optional.of(name)))
                    .isPresent();
            Optional<String> known =
                    matches.get(0).filter(any -> !widened && matches.stream().allMatch(Optional::isPresent));
            List<String> names = fault.map(Fault::names).orElse(List.of(finding.name()));
            statuses.put(finding.name(), expectations.statusOf(names, known.isPresent(), status));
            if (known.isPresent()) {
                renames.put(finding.name(), known.get());
                // The baseline's extent stays as it is.
                if (expectations.faults().stream()
                        .anyMatch(stored -> stored.name().equals(known.get()))) {
                    faults.remove(finding.name());
                }
            } else if (fault.isPresent()) {
                matches.stream()
                        .flatMap(Optional::stream)
                        .findFirst()
                        .ifPresent(
                                name -> faults.put(finding.name(), fault.get().withWidens(name)));
            }
        }
        Run judged = Run.of(
                run.summary()
                        .withResults(run.summary().results().stream()
                                .map(result -> new Result(
                                        result.name(),
                                        statuses.getOrDefault(result.name(), result.status()),
                                        result.seconds()))
                                .toList()),
                run.findings(),
                faults.values(),
                run.coverage());
        // A known fault must not take the name of one that stays news.
        judged.findings().stream()
                .map(Finding::name)
                .filter(name -> isNews(judged, name) && renames.containsValue(name))
                .toList()
                .forEach(name -> renames.put(
                        name,
                        Registrar.freeName(
                                name,
                                false,
                                other -> expectations.lists(other)
                                        || judged.fault(other).isPresent())));
        Run known = renamed(judged, renames, name -> false);
        List<Fault> all = new ArrayList<>(known.faults());
        expectations.faults().stream()
                .filter(stored -> known.fault(stored.name()).isEmpty() && !isFixed(known, stored.name()))
                .forEach(all::add);
        return Run.of(
                known.summary()
                        .withBaseline(Stream.concat(known.summary().baseline().stream(), expectations.names().stream())
                                .distinct()
                                .toList()),
                known.findings(),
                all,
                known.coverage());
    }

    private static boolean isFixed(Run run, String name) {
        return run.summary().results().stream()
                .anyMatch(result -> result.name().equals(name) && result.status() == Status.UNEXPECTED_IMPROVEMENT);
    }

    /** A former name stays as an alias if it is {@code free}. */
    private static Run renamed(Run run, Map<String, String> renames, Predicate<String> free) {
        UnaryOperator<String> next = name -> renames.getOrDefault(name, name);
        Map<String, Finding> findings = new TreeMap<>();
        run.findings()
                .forEach(finding -> findings.merge(
                        next.apply(finding.name()),
                        finding.withName(next.apply(finding.name())),
                        (a, b) -> a.plus(b, Simplicity.ORDER)));
        Map<String, Fault> faults = new TreeMap<>();
        run.faults()
                .forEach(fault -> faults.merge(
                        next.apply(fault.name()),
                        fault.withName(next.apply(fault.name()))
                                .withAliases(Stream.concat(
                                                fault.aliases().stream(),
                                                Stream.of(fault.name()).filter(free))
                                        .toList()),
                        Fault::join));
        return Run.of(
                run.summary()
                        .withResults(run.summary().results().stream()
                                .map(result -> new Result(next.apply(result.name()), result.status(), result.seconds()))
                                .toList()),
                findings.values(),
                faults.values(),
                run.coverage());
    }

    /** The sum of aligned runs. A boundary holds for one driver, so a fault that several have keeps none. */
    public static Run sum(List<Run> aligned) {
        Run sum = aligned.stream().reduce((a, b) -> a.plus(b, Simplicity.ORDER)).orElseThrow();
        List<Fault> faults = sum.faults().stream()
                .filter(fault -> !isFixed(sum, fault.name()))
                .map(fault -> aligned.stream()
                                        .flatMap(run -> run.findings().stream())
                                        .filter(finding -> finding.name().equals(fault.name()))
                                        .map(finding -> finding.target().label())
                                        .distinct()
                                        .count()
                                > 1
                        ? fault.withoutBoundaries()
                        : fault)
                .toList();
        return Run.of(sum.summary(), sum.findings(), faults, sum.coverage());
    }
}
