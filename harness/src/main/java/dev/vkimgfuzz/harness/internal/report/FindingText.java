package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.driver.Shell;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A finding for a terminal. It reads without the tool at hand. */
public final class FindingText {

    private FindingText() {}

    /** {@code caseFile} is where the replay command finds the case. */
    public static String of(Finding finding, Optional<Fault> fault, Path caseFile) {
        List<String> lines = new ArrayList<>(body(finding.symptom(), finding.minimal(), finding.evidence()));
        fault.filter(own -> !own.widens().isEmpty()).ifPresent(own -> lines.add("a wider form of " + own.widens()));
        fault.ifPresent(own -> lines.addAll(notes(own)));
        lines.addAll(reservations(finding));
        lines.add("replay: " + replayCommand(finding, caseFile.toString()));
        return block(finding.name() + "   " + finding.target().label(), lines);
    }

    /** What people have written about a fault. */
    public static List<String> notes(Fault fault) {
        return Stream.concat(
                        Stream.of(fault.note()).filter(text -> !text.isEmpty()).map(text -> "note: " + text),
                        Stream.of(fault.cause()).filter(text -> !text.isEmpty()).map(text -> "cause: " + text))
                .toList();
    }

    /** How far the finding falls short of a minimal case that fails every time. */
    private static List<String> reservations(Finding finding) {
        List<String> lines = new ArrayList<>();
        if (finding.failures() < finding.tries()) {
            lines.add("flaky: alone it failed " + finding.failures() + " of " + finding.tries() + " times");
        }
        if (finding.tries() == 0) {
            lines.add("not run again: the run ended first");
        }
        if (!finding.shrunk()) {
            lines.add("not fully shrunk");
        }
        return lines;
    }

    /** The case, what was seen, and who is accused on what authority. */
    public static List<String> body(Symptom symptom, Case subject, Evidence evidence) {
        List<String> lines = new ArrayList<>(RoundTripText.lines(symptom, subject));
        lines.addAll(evidence.text().lines().toList());
        lines.add(accusation(symptom, subject) + ": "
                + Citation.of(symptom, subject).stream()
                        .map(Citation::statement)
                        .collect(joining(" ")));
        return lines;
    }

    public static String accusation(Symptom symptom, Case subject) {
        return symptom.claim().isAboutLayer()
                ? "layer against oracle"
                : "the driver breaks a rule "
                        + symptom.claim().authorityFor(subject).phrase().replace("follows from", "that follows from");
    }

    public static String replayCommand(Finding finding, String caseFile) {
        return Shell.line(
                Stream.concat(Stream.of("vkimgfuzz", "replay", caseFile), driverOptions(finding.target()).stream())
                        .toList());
    }

    static List<String> driverOptions(Target target) {
        Stream<String> driver = target.selector().isEmpty() ? Stream.empty() : Stream.of("--driver", target.selector());
        return Stream.concat(driver, target.options().stream()).toList();
    }

    /** A heading with indented lines below it. */
    public static String block(String heading, List<String> lines) {
        return printable(heading)
                + lines.stream().map(line -> "\n  " + printable(line)).collect(joining());
    }

    /** Text from a driver or a file's name, without what would act on a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
    }
}
