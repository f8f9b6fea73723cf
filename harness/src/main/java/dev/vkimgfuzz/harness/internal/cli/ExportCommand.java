package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.repro.Reproducer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Prints a case as a C program that needs only Vulkan: cc repro.c -lvulkan.",
        exitCodeList = {
            "0:the program was written",
            "2:bad arguments or input",
            "3:the driver could not be opened or cannot run the case, or a file could not be written"
        })
final class ExportCommand extends Subcommand {
    @Parameters(
            paramLabel = "CASE",
            description = "The case file. If it fails on the driver, the program asserts only that symptom.")
    private Path file;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private CheckOptions checks;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the program there instead.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Case subject = CaseFiles.read(file);
        CheckOptions.Selection selection = checks.select();
        String source;
        try (Session session = drivers.open(selection.layer())) {
            String name = CaseFolders.nameOf(file);
            Trial trial = session.replay(subject, selection.checks());
            trial.excess().ifPresent(reason -> {
                throw new BadInputException(file.toString(), "cannot be exported: " + reason);
            });
            // Of several symptoms, a finding's file is named for its own.
            Optional<Symptom> symptom =
                    trial.failures().stream().map(Failure::symptom).min(Comparator.comparing(one -> !one.begins(name)));
            source = source(
                    subject, session.profile(), symptom, new Reproducer.Start(session.executes(), session.target()));
        }
        deliver(source, out);
        return Exit.NOTHING_NEW;
    }

    private String source(Case subject, DeviceProfile profile, Optional<Symptom> symptom, Reproducer.Start start) {
        try {
            return Reproducer.source(subject, profile, symptom, start);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file.toString(), "cannot be exported: " + e.getMessage());
        }
    }
}
