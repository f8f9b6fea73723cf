package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finding as the templates see it.
 *
 * @param folder the way from the report to the finding's files: empty, or ending in a slash
 */
record FindingView(Finding finding, Status status, Optional<Fault> fault, String folder, boolean hasReproducer) {
    private static final int MOST_CUTS = 12;

    record Elsewhere(String driver, String fate) {}

    String name() {
        return finding.name();
    }

    Target target() {
        return finding.target();
    }

    Standing standing() {
        return Standing.of(status, fault);
    }

    /** What people have written, for one cell. */
    String note() {
        return String.join("; ", notes());
    }

    /** The same as lines of Markdown. */
    List<String> noteLines() {
        return notes().stream().map(Templates::withCode).toList();
    }

    private List<String> notes() {
        return fault.map(FindingText::notes).orElse(List.of());
    }

    /** What runs have learnt of the fault behind the finding, a line for each thing. */
    private List<String> facts() {
        List<String> facts = new ArrayList<>();
        fault.ifPresent(own -> {
            if (standing() == Standing.WIDENED) {
                facts.add("a wider form of " + own.widens());
            }
            if (!own.first().signature().phrase().isEmpty()) {
                facts.add("signature: " + own.first().signature().phrase());
            }
            if (!own.aliases().isEmpty()) {
                facts.add("aliases: " + String.join(", ", own.aliases()));
            }
            facts.add("witnesses: " + own.witnesses().size() + (own.isLearnt() ? "" : "; the extent is unfinished"));
            own.first().outside().stream()
                    .limit(MOST_CUTS)
                    .forEach(cut -> facts.add("outside this case's extent: " + cut));
        });
        return facts;
    }

    boolean hasFacts() {
        return fault.isPresent();
    }

    Templates.Block about() {
        return block(Stream.concat(notes().stream(), facts().stream()));
    }

    Templates.Block learnt() {
        return block(facts().stream());
    }

    private static Templates.Block block(Stream<String> lines) {
        return Templates.Block.of(lines.map(FindingText::printable).toList());
    }

    boolean isNews() {
        return !status.succeeds();
    }

    boolean isAboutLayer() {
        return finding.symptom().claim().isAboutLayer();
    }

    String hits() {
        return finding.hits() == 0 ? "stored case" : RunView.number(finding.hits());
    }

    String version() {
        return Product.version();
    }

    String accusation() {
        return isAboutLayer()
                ? "The validation layer and the oracle disagree, and the driver is not accused"
                : "The driver breaks a rule that "
                        + switch (finding.symptom().claim().authorityFor(finding.minimal())) {
                            case STATED -> "the specification states";
                            case FOLLOWS -> "follows from the specification";
                            case IMPLIED -> "the specification implies, but does not state";
                        };
    }

    List<Citation> citations() {
        return Citation.of(finding.symptom(), finding.minimal());
    }

    Templates.Block subject() {
        return Templates.Block.of(RoundTripText.lines(finding.symptom(), finding.minimal()));
    }

    Templates.Block seen() {
        return Templates.Block.of(List.of(finding.evidence().text()));
    }

    Templates.Block json() {
        return Templates.Block.of(List.of(CaseFiles.toJson(finding.minimal())));
    }

    String advice() {
        return new LocalPaths(target()).advice();
    }

    Templates.Block replay() {
        return Templates.Block.command(new LocalPaths(target()).replay(folder + RunFolder.CASE));
    }

    Templates.Block compile() {
        String launcher = new LocalPaths(target()).launcher();
        return Templates.Block.command(
                "cc repro.c -lvulkan && " + (launcher.isEmpty() ? "" : launcher + " ") + "./a.out");
    }

    /** How far the finding can be trusted. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (finding.failures() < finding.tries()) {
            remarks.add("It is flaky: alone it failed " + finding.failures() + " of " + finding.tries() + " times.");
        }
        if (finding.tries() == 0) {
            remarks.add("The run ended before the case could be run again.");
        }
        if (!finding.shrunk()) {
            remarks.add("The case is not fully shrunk.");
        }
        if (!isAboutLayer()) {
            remarks.add(
                    finding.layerClean()
                            ? "The Khronos validation layer has no objection to the case."
                            : "No validation layer has confirmed the case in this run.");
        }
        return remarks;
    }

    List<Elsewhere> others() {
        return finding.others().stream()
                .map(other -> new Elsewhere(
                        RunView.describe(other.target()), other.fate().label()))
                .toList();
    }

    boolean hasOthers() {
        return !finding.others().isEmpty();
    }

    /** What is known of the case on {@code driver}. */
    String fateOn(Target driver) {
        return finding.fateOn(driver).map(Finding.Fate::label).orElse("untried");
    }

    List<TexelPicture> texels() {
        return TexelPicture.of(finding.evidence().tiles()).stream().toList();
    }

    List<RangeMap> ranges() {
        return RangeMap.of(finding.evidence().ranges()).stream().toList();
    }

    List<MemoryMap> memories() {
        return MemoryMap.of(finding.minimal());
    }
}
