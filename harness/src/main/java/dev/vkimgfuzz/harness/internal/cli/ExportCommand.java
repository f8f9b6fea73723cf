package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.repro.Reproducer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Prints a case as a C program that needs only Vulkan: cc repro.c -lvulkan. With --suite, writes a corpus as one program that speaks gtest: cc FOLDER/*.c -lvulkan -lm.",
        exitCodeList = {
            "0:the program was written",
            "2:bad arguments or input",
            "3:the driver could not be opened or cannot run the case, or a file could not be written"
        })
final class ExportCommand extends Subcommand {
    @Parameters(
            paramLabel = "CASE|DIR",
            description =
                    "The case file. If it fails on the driver, the program asserts only that symptom. With --suite, a folder of cases.")
    private Path file;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private CheckOptions checks;

    @Mixin
    private ProfileOption profileOption;

    @Option(
            names = "--out",
            paramLabel = "FILE|FOLDER",
            description = "Write the program there instead. A suite needs a new or empty folder.")
    private @Nullable Path out;

    @Option(
            names = "--suite",
            description =
                    "Write a test for each case, with every check of a driver, and files for Meson and CMake. A case is planned for the first --driver or --profile that can run it.")
    private boolean suite;

    @Override
    public Integer call() {
        List<DeviceProfile> profiles = profileOption.read(drivers, err()::println);
        if (suite) {
            exportSuite(profiles);
        } else if (!profiles.isEmpty()) {
            throw new BadInputException("--profile", "needs --suite, since a single case is run before it is printed");
        } else if (Files.isDirectory(file)) {
            throw new BadInputException(
                    file.toString(), "is a folder; add --suite --out FOLDER to export all its cases");
        } else {
            deliver(reproducer(), out);
        }
        return Exit.NOTHING_NEW;
    }

    private void exportSuite(List<DeviceProfile> saved) {
        if (out == null) {
            throw new BadInputException("--suite", "needs --out FOLDER");
        }
        if (!checks.named().isEmpty()) {
            throw new BadInputException(
                    "--checks", "does not go with --suite, whose tests have every check of a driver");
        }
        if (saved.stream().anyMatch(DeviceProfile::safetyCritical)) {
            throw new BadInputException("--profile", "a suite cannot run on Vulkan SC");
        }
        SuiteExport export = new SuiteExport(file, out);
        List<Session> sessions = new ArrayList<>();
        try {
            if (saved.isEmpty()) {
                drivers.all(Optional.empty(), false).forEach(setup -> sessions.add(new Session(setup, new Stop())));
                sessions.forEach(session -> drivers.introduce(session.target()));
            }
            String summary = export.write(
                    saved.isEmpty() ? sessions.stream().map(Session::profile).toList() : saved,
                    !drivers.launch().noGpu() && sessions.stream().allMatch(Session::executes));
            out().println(FindingText.printable(summary));
        } finally {
            sessions.forEach(Session::close);
        }
    }

    private String reproducer() {
        Case subject = CaseFiles.read(file);
        CheckOptions.Selection selection = checks.select();
        try (Session session = drivers.open(selection.layer())) {
            String name = CaseFolders.nameOf(file);
            Trial trial = session.replay(subject, selection.checks());
            trial.excess().ifPresent(reason -> {
                throw new BadInputException(file.toString(), "cannot be exported: " + reason);
            });
            // Of several symptoms, a finding's file is named for its own.
            Optional<Failure> failure = trial.failures().stream()
                    .min(Comparator.comparing(one -> !one.symptom().begins(name)));
            try {
                return Reproducer.source(
                        subject,
                        session.profile(),
                        failure.map(Failure::symptom),
                        // The evidence of a part of the case numbers its images otherwise.
                        failure.filter(one -> one.subject().equals(subject))
                                .map(one -> one.evidence().text())
                                .orElse(""),
                        new Reproducer.Start(session.executes(), session.target()));
            } catch (IllegalArgumentException e) {
                throw new BadInputException(file.toString(), "cannot be exported: " + e.getMessage());
            }
        }
    }
}
