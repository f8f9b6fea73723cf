package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.RunText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** How much a command prints. The last of the two options counts. Errors, files and the exit status stay the same. */
final class Verbosity {
    private enum Level {
        QUIET,
        NORMAL,
        VERBOSE
    }

    private Level level = Level.NORMAL;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print only what fails, warnings and the totals.")
    void quiet(boolean on) {
        level = on ? Level.QUIET : level;
    }

    @Option(
            names = {"-v", "--verbose"},
            description = "Also print each case or finding in full.")
    void verbose(boolean on) {
        level = on ? Level.VERBOSE : level;
    }

    /** The last lines of a run whose reports are in {@code folder}. */
    List<String> ending(Run run, Path folder) {
        return isQuiet()
                ? RunText.news(run)
                : Stream.concat(RunText.lines(run).stream(), Stream.of(FindingText.printable("reports: " + folder)))
                        .toList();
    }

    boolean isQuiet() {
        return level == Level.QUIET;
    }

    boolean isVerbose() {
        return level == Level.VERBOSE;
    }
}
