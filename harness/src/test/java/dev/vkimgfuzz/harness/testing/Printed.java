package dev.vkimgfuzz.harness.testing;

import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.internal.driver.Shell;
import dev.vkimgfuzz.harness.internal.report.LocalPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs the commands that reports print, through a shell and with only the variables that they ask for. */
public final class Printed {
    private Printed() {}

    /** The line of a finding's report that replays it, in a process that has inherited nothing of the run's. */
    public static Cli.Ended replay(Path finding) {
        String arguments = lineOf(finding, "vkimgfuzz replay").substring("vkimgfuzz".length());
        return inFolder(finding, Map.of(), Shell.line(Cli.command()) + arguments + " --layer none");
    }

    /** The line of a finding's report that compiles and starts its program. */
    public static Cli.Ended program(Path finding, Map<String, String> environment) {
        Drivers.needCompiler();
        return inFolder(finding, environment, lineOf(finding, "cc repro.c"));
    }

    private static String lineOf(Path finding, String start) {
        return TextFiles.read(finding.resolve("report.md"))
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    private static Cli.Ended inFolder(Path folder, Map<String, String> environment, String line) {
        Map<String, String> all = new HashMap<>(environment);
        RunFolder.read(folder.resolve("../..").normalize()).findings().stream()
                .filter(finding -> folder.endsWith(finding.name()))
                .forEach(finding -> all.putAll(new LocalPaths(finding.target()).variables()));
        return Cli.exec(all, "sh", "-c", Shell.line(List.of("cd", folder.toString())) + " && " + line);
    }
}
