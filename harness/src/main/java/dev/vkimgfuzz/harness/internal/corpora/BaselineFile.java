package dev.vkimgfuzz.harness.internal.corpora;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.baseline.BaselineEditor;
import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.harness.internal.triage.RunJoiner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A baseline that people keep: its lines, and the faults beside it. */
public final class BaselineFile {
    /** The names that an update has added and dropped. */
    public record Changes(Map<String, Status> added, Set<String> dropped) {}

    private final Path file;
    private final String text;
    private final Expectations expectations;
    private final Map<String, Fault> faults = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The file need not exist yet. Throws {@link BadInputException}. */
    public BaselineFile(Path file) {
        this.file = file;
        boolean exists = Files.exists(file);
        text = exists ? TextFiles.read(file) : "";
        expectations = exists ? Expectations.read(file, List.of()) : Expectations.NONE;
        // Also those whose line is commented out for now. Comments are not copied in, since they are edited in the
        // lines.
        FaultFiles.read(FaultFiles.beside(file)).forEach(fault -> faults.put(fault.name(), fault));
        expectations.faults().stream()
                .filter(fault -> !Expectations.isShippedForLayer(fault.name()))
                .forEach(fault -> faults.putIfAbsent(fault.name(), fault));
    }

    /** Accepts the news of {@code runs}, drops what is fixed, and takes over what they have learnt. */
    public Changes update(List<Run> runs) {
        Run sum = RunJoiner.sum(RunJoiner.align(runs, expectations));
        Map<String, Status> added = new TreeMap<>();
        Set<String> dropped = new TreeSet<>();
        for (Finding finding : sum.findings()) {
            Status status = sum.statusOf(finding);
            String name = finding.name();
            boolean listed = expectations.names().stream().anyMatch(name::equalsIgnoreCase);
            // One that the run knew from elsewhere would be news to a run with this file.
            boolean wanted =
                    !status.succeeds() || (status == Status.EXPECTED_FAIL && !Expectations.isShippedForLayer(name));
            if (!listed && wanted) {
                added.put(name, Finding.statusOf(finding.symptom()));
            }
            if (listed || wanted) {
                sum.fault(name).ifPresentOrElse(this::store, () -> storeCase(finding));
            }
        }
        for (Result result : sum.summary().results()) {
            if (result.status() == Status.UNEXPECTED_IMPROVEMENT) {
                List<String> names = Optional.ofNullable(faults.remove(result.name()))
                        .map(Fault::names)
                        .orElse(List.of(result.name()));
                names.stream()
                        .filter(name -> expectations.baseline().expected(name).isPresent())
                        .forEach(dropped::add);
            }
        }
        write(added, dropped);
        return new Changes(added, dropped);
    }

    /** A run of release 0.1.0 has no faults, so its case is kept where a later run finds it and learns the rest. */
    private void storeCase(Finding finding) {
        if (!faults.containsKey(finding.name()) && !expectations.cases().containsKey(finding.name())) {
            new Corpus(file.toAbsolutePath().resolveSibling(""))
                    .add(Corpus.Shelf.FINDINGS, finding.name(), finding.minimal());
        }
    }

    /** What people have written stays. */
    private void store(Fault learnt) {
        String name = learnt.name();
        Fault old = faults.get(name);
        String note = learnt.note().equals(expectations.baseline().comment(name)) ? "" : learnt.note();
        faults.put(
                name,
                old == null
                        ? learnt.withNote(note)
                        : learnt.withNote(old.note())
                                .withCause(old.cause())
                                .withAliases(Stream.concat(old.aliases().stream(), learnt.aliases().stream())
                                        .toList()));
    }

    /** Makes {@code others} further witnesses and aliases of the fault {@code name}. */
    public void join(String name, List<String> others) {
        Fault whole = stored(name);
        Set<String> dropped = new TreeSet<>();
        for (String other : others) {
            Fault part = stored(other);
            if (!part.name().equals(whole.name())) {
                whole = whole.join(part);
                faults.remove(part.name());
                dropped.addAll(part.names());
            }
            faults.put(whole.name(), whole);
        }
        write(Map.of(whole.name(), Finding.statusOf(whole.first().symptom())), dropped);
    }

    /** Makes a fault of its own of the witnesses of {@code name} whose minimal case is called {@code alias}. */
    public void split(String name, String alias) {
        Fault whole = stored(name);
        Map<Boolean, List<Witness>> parts = whole.witnesses().stream()
                .collect(Collectors.partitioningBy(
                        witness -> witness.symptom().name(witness.subject()).equalsIgnoreCase(alias)));
        List<Witness> leaving = parts.getOrDefault(true, List.of());
        List<Witness> staying = parts.getOrDefault(false, List.of());
        if (leaving.isEmpty() || staying.isEmpty() || faults.containsKey(alias)) {
            throw new BadInputException(
                    alias,
                    "cannot be split from " + whole.name() + ", whose witnesses are called "
                            + whole.witnesses().stream()
                                    .map(witness -> witness.symptom().name(witness.subject()))
                                    .distinct()
                                    .collect(joining(", ")));
        }
        Witness first = leaving.get(0);
        String own = first.symptom().name(first.subject());
        faults.put(
                whole.name(),
                whole.withWitnesses(staying)
                        .withAliases(whole.aliases().stream()
                                .filter(other -> !other.equals(own))
                                .toList()));
        faults.put(own, Fault.of(own, first).withWitnesses(leaving).withDamaging(whole.damaging()));
        write(Map.of(own, Finding.statusOf(first.symptom())), Set.of());
    }

    private Fault stored(String name) {
        return Optional.ofNullable(faults.get(name))
                .or(() -> faults.values().stream()
                        .filter(fault -> fault.isCalled(name))
                        .findFirst())
                .orElseThrow(() -> new BadInputException(
                        FaultFiles.beside(file).toString(),
                        "holds no fault " + Suggestions.quote(name) + "; "
                                + (faults.isEmpty()
                                        ? "run with this baseline, and then baseline update"
                                        : Suggestions.forName(name, List.copyOf(faults.keySet())))));
    }

    /** The faults come first, so that no line is ever without its own. */
    private void write(Map<String, Status> added, Set<String> dropped) {
        String edited = BaselineEditor.edit(text, file.toString(), added, dropped);
        AtomicFiles.write(FaultFiles.beside(file), FaultFiles.toJson(faults.values()));
        if (!edited.equals(text) || !Files.exists(file)) {
            AtomicFiles.write(file, edited);
        }
    }
}
