package dev.vkimgfuzz.harness.internal.repro;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An exported suite, compiled as the manual says, with every warning as an error. */
record CompiledSuite(Path sources, Path program) {
    private static final String RUN = "[ RUN      ] ";

    /** Within a test, deqp-runner takes the first word in brackets before a space for its result, wherever that stands. */
    private static final Pattern RESULT = Pattern.compile("\\[ *([^ ]*) *]\\s");

    private static final Map<String, Integer> STATUSES =
            Map.of("OK", Executable.PASS, "FAILED", Executable.FAIL, "SKIPPED", Executable.SKIP);

    /** By the command, with these {@code options}. */
    static CompiledSuite of(Path cases, Path folder, Object... options) {
        return compile(
                folder,
                sources -> Cli.run("export", cases, "--suite", "--out", sources, List.of(options))
                        .expect(0));
    }

    /** Of cases by the names of their files, for a profile that is at hand. */
    static CompiledSuite of(Map<String, Case> cases, List<DeviceProfile> profiles, Path folder) {
        return compile(folder, sources -> {
            Suite suite = new Suite(profiles, true, (name, text) -> AtomicFiles.write(sources.resolve(name), text));
            cases.forEach(suite::add);
            suite.finish();
        });
    }

    private static CompiledSuite compile(Path folder, Consumer<Path> export) {
        Drivers.needCompiler();
        CompiledSuite suite = new CompiledSuite(folder.resolve("sources"), folder.resolve("suite"));
        export.accept(suite.sources);
        Cli.exec(
                        Map.of(),
                        "sh",
                        "-c",
                        "cc -Wall -Wextra -Werror \"$0\"/*.c -lvulkan -lm -o \"$1\"",
                        suite.sources,
                        suite.program)
                .expect(0);
        return suite;
    }

    Executable only(String test) {
        return new Executable(program, List.of("--exit-77-if-skipped", "--timeout=60", "--gtest_filter=" + test));
    }

    /** The case file of each test. */
    Map<String, String> files() {
        return TextFiles.read(sources.resolve("tests.csv"))
                .lines()
                .map(line -> line.split(",", 2))
                .collect(toMap(fields -> fields[0], fields -> fields[1]));
    }

    Cli.Ended run(String driver, Object... arguments) {
        return Cli.exec(DriverSpec.of(driver).environment(), program, List.of(arguments));
    }

    /** Each test that ran, with its result as the exit status of a reproducer. */
    static Map<String, Integer> results(Cli.Ended ended) {
        Map<String, Integer> results = new LinkedHashMap<>();
        String running = null;
        for (String line : ended.out().lines().toList()) {
            Matcher result = RESULT.matcher(line);
            if (running != null && result.find()) {
                assertThat(STATUSES).as(line).containsKey(result.group(1));
                results.put(running, STATUSES.get(result.group(1)));
                running = null;
            } else if (line.startsWith(RUN)) {
                running = line.substring(RUN.length());
            }
        }
        assertThat(running).as("a test without a result").isNull();
        return results;
    }
}
