package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A finding as the templates see it.
 *
 * @param folder the way from the report to the finding's files: empty, or ending in a slash
 */
record FindingView(Finding finding, Status status, String folder, boolean hasReproducer) {
    record Elsewhere(String driver, String fate) {}

    String name() {
        return finding.name();
    }

    Target target() {
        return finding.target();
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

    String statement() {
        return finding.symptom().claim().statement();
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

    Citation citation() {
        return Citation.of(finding.symptom(), finding.minimal());
    }

    Templates.Block subject() {
        return Templates.Block.of(CaseText.lines(finding.minimal()));
    }

    Templates.Block seen() {
        return Templates.Block.of(List.of(finding.evidence().text()));
    }

    Templates.Block json() {
        return Templates.Block.of(List.of(CaseFiles.toJson(finding.minimal())));
    }

    Templates.Block replay() {
        return Templates.Block.of(
                List.of(FindingText.printable(FindingText.replayCommand(finding, folder + RunFolder.CASE))));
    }

    /** How far the finding can be trusted. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (finding.isFlake()) {
            remarks.add("It is flaky: alone it failed " + finding.failures() + " of " + finding.tries() + " times.");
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
                .map(other -> new Elsewhere(RunView.describe(other.target()), label(other.fate())))
                .toList();
    }

    boolean hasOthers() {
        return !finding.others().isEmpty();
    }

    /** What is known of the case on {@code driver}. */
    String fateOn(Target driver) {
        return driver.equals(finding.target())
                ? label(Finding.Fate.FAILS)
                : finding.others().stream()
                        .filter(other -> other.target().equals(driver))
                        .map(other -> label(other.fate()))
                        .findFirst()
                        .orElse("untried");
    }

    static String label(Finding.Fate fate) {
        return fate.name().toLowerCase(Locale.ROOT);
    }

    List<TexelPicture> texels() {
        return TexelPicture.of(finding.evidence().tiles()).stream().toList();
    }

    List<RangeMap> ranges() {
        return RangeMap.of(finding.evidence().ranges()).stream().toList();
    }
}
