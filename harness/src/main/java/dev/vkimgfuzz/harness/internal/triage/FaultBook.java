package dev.vkimgfuzz.harness.internal.triage;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.Witness;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The faults of a run so far, and the finding of each that has shown. Only {@link #findings} is safe from another thread. */
final class FaultBook {
    /** Where a fault comes from, which decides whether it may take in further witnesses. */
    enum Origin {
        /** Its extent is frozen. */
        BASELINE,
        /** A baseline's, whose extent has yet to be learnt. */
        BASELINE_WITHOUT_EXTENT,
        /** The reference has it too. It serves only to avoid cases. */
        REFERENCE,
        NEW;

        boolean isOpen() {
            return this == NEW || this == BASELINE_WITHOUT_EXTENT;
        }

        boolean isStored() {
            return this == BASELINE || this == BASELINE_WITHOUT_EXTENT;
        }
    }

    private final Expectations expectations;
    private final Map<String, Fault> faults = new LinkedHashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();
    private final Map<String, Finding> findings = new TreeMap<>();
    private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final KnownFaults frozen;
    final Avoidance avoidance;
    private @Nullable KnownFaults matcher;

    FaultBook(Expectations expectations, Probe probe) {
        avoidance = new Avoidance(probe);
        this.expectations = expectations;
        expectations.faults().forEach(this::addStored);
        if (probe.hasLayer()) {
            expectations.layerFaults().forEach(this::addStored);
        }
        taken.addAll(expectations.cases().keySet());
        frozen = KnownFaults.of(faults.values());
    }

    private void addStored(Fault fault) {
        boolean learnt = fault.witnesses().stream()
                .anyMatch(witness -> witness.learning().isBeyond(Witness.Learning.GUESSED));
        add(fault, learnt ? Origin.BASELINE : Origin.BASELINE_WITHOUT_EXTENT);
    }

    void add(Fault fault, Origin origin) {
        origins.put(fault.name(), origin);
        put(fault);
    }

    void put(Fault fault) {
        faults.put(fault.name(), fault);
        taken.addAll(fault.names());
        if (fault.witnesses().stream().anyMatch(Witness::isAlwaysAvoided)) {
            avoidance.avoidAlways(fault.name());
        }
        matcher = null;
    }

    /** Puts a fault whose witnesses have changed. */
    void revise(Fault fault) {
        put(originOf(fault.name()) == Origin.BASELINE ? fault : FormatSurvey.withoutFalseBounds(fault));
    }

    /** Its names stay taken. */
    void remove(String name) {
        faults.remove(name);
        matcher = null;
    }

    Fault get(String name) {
        return requireNonNull(faults.get(name));
    }

    Optional<Fault> find(String name) {
        return Optional.ofNullable(faults.get(name));
    }

    Origin originOf(String name) {
        return origins.getOrDefault(name, Origin.NEW);
    }

    List<Fault> faults() {
        return List.copyOf(faults.values());
    }

    boolean isTaken(String name) {
        return taken.contains(name);
    }

    /** The baseline's faults as they were when the run began. */
    KnownFaults frozen() {
        return frozen;
    }

    KnownFaults matcher() {
        if (matcher == null) {
            matcher = new KnownFaults(entries(any -> true));
        }
        return matcher;
    }

    KnownFaults matcherOfNews() {
        return KnownFaults.of(faults.values().stream()
                .filter(fault -> originOf(fault.name()) == Origin.NEW)
                .toList());
    }

    /** What workers may count by themselves, which is the faults that have a finding, and what else they are to avoid. */
    List<KnownFaults.Entry> forWorkers() {
        return entries(fault -> finding(fault.name()).isPresent()).stream()
                .filter(entry -> entry.explains() || entry.rarity() > 0)
                .toList();
    }

    private List<KnownFaults.Entry> entries(Predicate<Fault> explaining) {
        return faults.values().stream()
                .flatMap(fault -> fault.witnesses().stream()
                        .map(witness -> new KnownFaults.Entry(
                                fault.name(),
                                witness.symptom(),
                                witness.signature(),
                                witness.outside(),
                                isHarmful(fault, witness) ? avoidance.rarityOf(fault.name()) : 0,
                                originOf(fault.name()) != Origin.REFERENCE && explaining.test(fault))))
                .toList();
    }

    static boolean isHarmful(Fault fault, Witness witness) {
        return fault.damaging() || witness.symptom().claim().isHarmful();
    }

    synchronized List<Finding> findings() {
        return List.copyOf(findings.values());
    }

    synchronized Optional<Finding> finding(String name) {
        return Optional.ofNullable(findings.get(name));
    }

    synchronized void show(Finding finding) {
        findings.put(finding.name(), finding);
    }

    synchronized void hit(String name, long count) {
        findings.computeIfPresent(name, (unused, old) -> old.withHits(old.hits() + count));
    }

    Status statusOf(Finding finding) {
        return expectations.statusOf(
                find(finding.name()).map(Fault::names).orElse(List.of(finding.name())),
                originOf(finding.name()) != Origin.NEW,
                finding.statusIfNew());
    }
}
