package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What is no news.
 *
 * @param faults the baseline's stored faults
 * @param cases the stored case of each further name, as release 0.1.0 left them: without a signature or an extent
 */
public record Expectations(
        Baseline baseline, NamePatterns skips, NamePatterns flakes, List<Fault> faults, Map<String, Case> cases) {

    public static final Expectations NONE =
            new Expectations(Baseline.EMPTY, NamePatterns.NONE, NamePatterns.NONE, List.of(), Map.of());

    /** Those of the embedded driver. */
    public static Expectations shipped() {
        return of(Shipped.swiftShader(), Shipped.swiftShaderFaults(), List.of());
    }

    /** Reads a baseline. What it lists is looked for beside it, then in {@code folders}, then among the shipped cases. */
    public static Expectations read(Path file, List<Path> folders) {
        List<Path> all = new ArrayList<>(folders);
        all.add(0, file.toAbsolutePath().resolveSibling(""));
        Baseline baseline = Baseline.read(file);
        // A run's failures.csv may have been renamed, or copied out of the folder that the next run writes to.
        Path stored = Stream.concat(
                        Stream.of(FaultFiles.beside(file)),
                        all.stream().map(folder -> folder.resolve(RunFolder.FAULTS)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(FaultFiles.beside(file));
        return of(baseline, FaultFiles.read(stored), all);
    }

    private static Expectations of(Baseline baseline, List<Fault> stored, List<Path> folders) {
        Map<String, Fault> faults = new LinkedHashMap<>();
        Map<String, Case> cases = new LinkedHashMap<>();
        for (String listed : baseline.names()) {
            // A baseline may have been saved in another letter case; only VUIDs have capitals.
            String name = isAboutLayer(listed) ? listed : listed.toLowerCase(Locale.ROOT);
            Optional<Fault> fault = called(stored, name)
                    .or(() -> isAboutLayer(name) ? called(Shipped.layerFaults(), name) : Optional.empty());
            String comment = baseline.comment(listed);
            fault.ifPresentOrElse(
                    found -> faults.putIfAbsent(
                            found.name(),
                            comment.isEmpty() || found.note().contains(comment)
                                    ? found
                                    : found.withNote((comment + " " + found.note()).strip())),
                    () -> folders.stream()
                            .flatMap(folder -> CaseFolders.find(folder, name).stream())
                            .findFirst()
                            .or(() -> Shipped.find(name))
                            .ifPresent(subject -> cases.put(name, subject)));
        }
        return new Expectations(baseline, NamePatterns.NONE, NamePatterns.NONE, List.copyOf(faults.values()), cases);
    }

    private static Optional<Fault> called(List<Fault> faults, String name) {
        return faults.stream()
                .filter(fault -> fault.isCalled(name))
                .min(Comparator.comparing(fault -> !fault.name().equalsIgnoreCase(name)));
    }

    public Expectations with(NamePatterns skipped, NamePatterns flaky) {
        return new Expectations(baseline, skipped, flaky, faults, cases);
    }

    public static boolean isAboutLayer(String name) {
        return name.toLowerCase(Locale.ROOT).startsWith(Check.VALIDITY.label() + ".");
    }

    public static boolean isShippedForLayer(String name) {
        return isAboutLayer(name) && called(Shipped.layerFaults(), name).isPresent();
    }

    /** The layer's shipped faults apply over every driver, unless the baseline has its own form of one. */
    List<Fault> layerFaults() {
        return Shipped.layerFaults().stream()
                .filter(shipped -> called(faults, shipped.name()).isEmpty())
                .toList();
    }

    /** Whether the baseline lists {@code name} with nothing stored, so that it can be told only by its name. */
    boolean listsByNameAlone(String name) {
        return baseline.expected(name).isPresent()
                && called(faults, name).isEmpty()
                && cases.keySet().stream().noneMatch(name::equalsIgnoreCase);
    }

    boolean lists(String name) {
        return baseline.expected(name).isPresent() || called(faults, name).isPresent();
    }

    /** The listed fault that explains a minimal failure, as far as that can be told with no driver. */
    Optional<String> explain(Failure failure) {
        return KnownFaults.matchStored(faults, failure)
                .or(() -> cases.containsKey(failure.name())
                        ? byName(failure.name(), failure.subject())
                        : Optional.empty());
    }

    /** A finding with no signature, or a listed case with none, goes by its name and the stored case's numbers. */
    Optional<String> byName(String name, Case minimal) {
        Optional<Fault> fault = called(faults, name);
        List<FaultExtent> extents = fault.map(
                        own -> own.witnesses().stream().map(Witness::extent).toList())
                .orElseGet(() -> Stream.ofNullable(cases.get(name))
                        .map(FaultExtent::guess)
                        .toList());
        return extents.stream().anyMatch(extent -> extent.contains(Facets.of(minimal)))
                ? Optional.of(fault.map(Fault::name).orElse(name))
                : Optional.empty();
    }

    /** Our names in the baseline, each stored fault once. Those of other suites are left out. */
    public List<String> names() {
        return Stream.of(
                        faults.stream().map(Fault::name),
                        cases.keySet().stream(),
                        baseline.names().stream().filter(name -> Baseline.isOurs(name) && listsByNameAlone(name)))
                .flatMap(Function.identity())
                .sorted()
                .toList();
    }

    /** What weakens the baseline, for the user. */
    public List<String> warnings() {
        return names().stream()
                .filter(name -> listsByNameAlone(name) && !isFlaky(List.of(name)) && !skips.matches(name))
                .map(name -> Summary.WARNING + "the baseline lists " + name
                        + ", but no case is stored for it: it is not replayed, and hides"
                        + " any fault that gets this name")
                .toList();
    }

    /** The status of a failure with these names that would be {@code ifNew}; {@code known} if a stored fault explains it. */
    public Status statusOf(List<String> names, boolean known, Status ifNew) {
        if (names.stream().anyMatch(skips::matches)) {
            return Status.SKIP;
        }
        if (isFlaky(names)) {
            return Status.KNOWN_FLAKE;
        }
        return (known || names.stream().anyMatch(this::listsByNameAlone)) && ifNew != Status.FLAKE
                ? Status.EXPECTED_FAIL
                : ifNew;
    }

    /** The status of a stored case that passes. The layer's faults come and go with its version and with the driver. */
    public Status statusOfPass(List<String> names) {
        boolean listed = names.stream()
                .flatMap(name -> baseline.expected(name).stream())
                .anyMatch(status -> status != Status.SKIP && status != Status.WARN);
        return listed && !isFlaky(names) && !isShippedForLayer(names.get(0))
                ? Status.UNEXPECTED_IMPROVEMENT
                : Status.PASS;
    }

    private boolean isFlaky(List<String> names) {
        return names.stream()
                .anyMatch(name -> flakes.matches(name)
                        || baseline.expected(name)
                                .filter(status -> status == Status.FLAKE || status == Status.KNOWN_FLAKE)
                                .isPresent());
    }
}
