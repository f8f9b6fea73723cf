package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.MissingAnswerException;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Cases as one C program that speaks gtest. Its files are handed out as they fill, so any number of cases takes flat memory. */
public final class Suite {
    /** The characters of code after which a file is full. Each compiles the runtime again. */
    private static final int FILE_LENGTH = 1_000_000;

    /** The most texels of a test, since each is written out. */
    public static final long TEXELS = Budget.TEXELS;

    /** {@code function} is empty for a test that always skips, for the reason {@code whyNot}. */
    private record Test(TestNames.Name name, String file, String function, String whyNot) {
        Map<String, Object> values() {
            List<String> cells = List.of(
                    Inert.string(name.group()),
                    Inert.string(name.rest()),
                    Inert.string(file),
                    function.isEmpty() ? "0" : function,
                    Inert.string(whyNot));
            return Map.of(
                    "name", name.whole(),
                    "function", function.isEmpty() ? List.of() : List.of(function),
                    "row", Code.braces(cells).line());
        }
    }

    private final List<DeviceProfile> profiles;
    private final BiConsumer<String, String> files;
    private final Program program;
    private final TestNames names = new TestNames();
    private final List<Test> tests = new ArrayList<>();
    private final List<String> sources = new ArrayList<>();

    /**
     * @param profiles each case is planned for the first of these that can run it
     * @param gpu false if only what the host does is to be judged
     * @param files takes the name and the text of each file
     */
    public Suite(List<DeviceProfile> profiles, boolean gpu, BiConsumer<String, String> files) {
        this.profiles = profiles;
        this.files = files;
        program = new Program(WholeDevice.of(profiles), gpu);
        List.of("suite", "disables", "creationSuffices").forEach(section -> program.set(section, true));
        program.set("judgedCalls", Aim.EVERYTHING.judgedCalls());
    }

    /** Adds a test for the case in {@code file}, a relative path. Returns the reason if that test can only skip. */
    public Optional<String> add(String file, Case subject) {
        TestNames.Name name = names.next(file);
        List<String> reasons = new ArrayList<>();
        for (DeviceProfile profile : profiles) {
            String function = "test" + tests.size() + (reasons.isEmpty() ? "" : "_" + reasons.size());
            Optional<String> refusal = whyNot(subject, profile).or(() -> write(function, name, subject, profile));
            if (refusal.isEmpty()) {
                tests.add(new Test(name, file, function, ""));
                return Optional.empty();
            }
            reasons.add("as exported for " + profile.deviceName() + ", " + refusal.get());
        }
        tests.add(new Test(name, file, "", reasons.get(0)));
        return Optional.of(reasons.get(0));
    }

    private static Optional<String> whyNot(Case subject, DeviceProfile profile) {
        Judgement judgement = Validity.judge(subject, profile);
        if (judgement.verdict() != Verdict.VALID) {
            return Optional.of(new Trial(judgement, false, List.of()).whyNotRun());
        }
        return Budget.whyNot(subject, TEXELS)
                .map(any -> String.format(Locale.ROOT, "too large: a test may hold %,d texels", TEXELS));
    }

    /** Returns the reason if the case cannot be written. */
    private Optional<String> write(String function, TestNames.Name name, Case subject, DeviceProfile profile) {
        Body body = program.start("wanted", DriverProgram.inOrder(subject).toList());
        if (Aim.EVERYTHING.creationSuffices(subject)) {
            body.action(Code.of("creation_suffices = true"));
        }
        if (Budget.bytes(subject) > Budget.BYTES) {
            body.action(Code.of("most_bytes = " + Program.bytes(Budget.bytes(subject))));
        }
        try {
            new DriverProgram(program, profile).write(subject, Aim.EVERYTHING, body, function + "_before");
        } catch (IllegalArgumentException | MissingAnswerException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
        List<String> heading = new ArrayList<>(List.of(name.whole()));
        heading.addAll(CaseText.lines(subject));
        program.define(
                "/* " + Inert.commentText(heading) + " */\nvoid " + function + "(const char *wanted)",
                body,
                Aim.EVERYTHING);
        if (program.length() > FILE_LENGTH) {
            flush();
        }
        return Optional.empty();
    }

    private void flush() {
        String name = "cases-" + (sources.size() + 1) + ".c";
        sources.add(name);
        files.accept(name, "/* Written by vkimgfuzz. */\n#include \"runtime.h\"\n\n" + program.takeCode());
    }

    /** Hands out the remaining files. */
    public void finish() {
        if (program.length() > 0) {
            flush();
        }
        sources.addAll(List.of("main.c", "tests.c"));
        // A group's tests must follow one another.
        tests.sort(Comparator.comparing(test -> test.name.group()));
        Map<String, Object> values = Map.of(
                "sources", sources, "tests", tests.stream().map(Test::values).toList());
        files.accept("runtime.h", program.link("runtime.h"));
        for (String name : List.of("suite.h", "main.c", "tests.c", "meson.build", "CMakeLists.txt")) {
            files.accept(name, Library.fill(name, values));
        }
        files.accept(
                "tests.csv",
                tests.stream()
                        .map(test -> test.name.whole() + "," + quoted(test.file) + "\n")
                        .collect(joining()));
    }

    /** A spreadsheet would take some paths for formulas. */
    private static String quoted(String path) {
        String field = path.matches("(?s)[-=+@].*") ? "./" + path : path;
        return field.matches("[^,\"\r\n]*") ? field : '"' + field.replace("\"", "\"\"") + '"';
    }
}
