package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.corpus.internal.baseline.Result;
import dev.vkimgfuzz.corpus.internal.baseline.Status;
import dev.vkimgfuzz.corpus.internal.run.Finding;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.run.Target;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A run as JUnit XML: a test for each result, and one for the run itself. Only news and a broken run fail. */
final class JunitXml {
    private static final String SUITE = "vkimgfuzz";

    /** {@code element} is failure, error, skipped, or empty for a pass. */
    private record Test(String name, double seconds, String element, String message, String text) {}

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static String of(Run run) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new JunitXml(xml).write(run.summary(), tests(run));
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static List<Test> tests(Run run) {
        Map<String, Finding> findings = new HashMap<>();
        run.findings().forEach(finding -> findings.put(finding.name(), finding));
        String trouble = String.join("; ", Ending.troubles(run.summary()));
        List<Test> tests = new ArrayList<>(
                List.of(new Test("campaign", run.summary().seconds(), trouble.isEmpty() ? "" : "error", trouble, "")));
        for (Result result : run.summary().results()) {
            Finding finding = findings.get(result.name());
            Status status = result.status();
            tests.add(new Test(
                    result.name(),
                    // A finding's seconds say when it came, and are part of the campaign's.
                    finding == null ? result.seconds() : 0,
                    status == Status.PASS ? "" : status.succeeds() ? "skipped" : "failure",
                    status.label() + ": "
                            + (finding == null
                                    ? RunView.meaning(status)
                                    : finding.evidence()
                                            .text()
                                            .lines()
                                            .findFirst()
                                            .orElse("")),
                    finding == null
                            ? ""
                            : run.standingOf(finding).label() + ": "
                                    + FindingText.of(
                                            finding,
                                            run.fault(finding.name()),
                                            RunFolder.fileOf(finding, RunFolder.CASE))));
        }
        run.summary().fixed().stream()
                .filter(fix -> tests.stream().noneMatch(test -> test.name().equals(fix.name())))
                .toList()
                .forEach(fix -> tests.add(new Test(fix.name(), 0, "", "", "")));
        return tests;
    }

    private void write(Summary summary, List<Test> tests) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start(0, "testsuites");
        start(1, "testsuite", "name", SUITE, "tests", tests.size(), "time", seconds(summary.seconds()));
        attributes(
                "failures",
                count(tests, "failure"),
                "errors",
                count(tests, "error"),
                "skipped",
                count(tests, "skipped"));
        start(2, "properties");
        property("seed", Long.toUnsignedString(summary.seed()));
        property("cases", summary.cases());
        for (Target driver : summary.drivers()) {
            property("driver", RunView.describe(driver));
        }
        for (String omission : RunText.omissions(summary.counts())) {
            property("omitted", omission);
        }
        for (Summary.Fix fix : summary.fixed()) {
            property("fixed", fix.name());
        }
        for (String note : summary.notes()) {
            property("note", note);
        }
        end(2);
        for (Test test : tests) {
            start(2, "testcase", "classname", SUITE, "name", test.name(), "time", seconds(test.seconds()));
            if (!test.element().isEmpty()) {
                start(3, test.element(), "message", test.message());
                xml.writeCharacters(Templates.printable(test.text()));
                xml.writeEndElement();
            }
            xml.writeEndElement();
        }
        end(1);
        end(0);
    }

    private void property(String name, Object value) throws XMLStreamException {
        start(3, "property", "name", name, "value", value);
        xml.writeEndElement();
    }

    private void start(int depth, String element, Object... attributes) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
        attributes(attributes);
    }

    /** Names and values in turn. */
    private void attributes(Object... words) throws XMLStreamException {
        for (int i = 0; i < words.length; i += 2) {
            xml.writeAttribute(
                    words[i].toString(), Templates.printable(FindingText.printable(words[i + 1].toString())));
        }
    }

    private void end(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static long count(List<Test> tests, String element) {
        return tests.stream().filter(test -> test.element().equals(element)).count();
    }

    private static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }
}
