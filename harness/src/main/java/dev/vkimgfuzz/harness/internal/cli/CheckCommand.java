package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.ProfileFiles;
import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Says whether a case is valid usage on a device, and names every rule that it breaks.")
final class CheckCommand extends Subcommand {
    private static final String VULKAN_SC = "vulkan-sc";

    @Parameters(paramLabel = "FILE", description = "The case.")
    private Path file;

    @Mixin
    private DriverOptions drivers;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "A saved profile in place of a driver, or " + VULKAN_SC + " for the shipped one.")
    private @Nullable String profile;

    @Option(names = "--json", description = "Print the answer as JSON.")
    private boolean json;

    private record Answer(
            String verdict,
            List<Violation> violations,
            @Omittable List<String> doubts) {}

    @Override
    public Integer call() {
        Judgement judgement = judge(CaseFiles.read(file));
        if (json) {
            out().print(RecordJson.pretty(
                    new Answer(judgement.verdict().label(), judgement.violations(), judgement.doubts())));
        } else {
            out().println(FindingText.block(
                    judgement.verdict().label(),
                    Stream.concat(
                                    judgement.violations().stream()
                                            .map(violation -> violation.vuid() + "  " + violation.path() + ": "
                                                    + violation.message()),
                                    judgement.doubts().stream())
                            .toList()));
        }
        return judgement.verdict() == Verdict.INVALID ? Exit.NEWS : Exit.NOTHING_NEW;
    }

    private Judgement judge(Case subject) {
        if (profile != null) {
            if (drivers.isGiven()) {
                throw new BadInputException("--profile", "takes the place of --driver; give one of them");
            }
            return Validity.judge(
                    subject, profile.equals(VULKAN_SC) ? ProfileFiles.vulkanSc() : ProfileFiles.read(Path.of(profile)));
        }
        try (Session session = drivers.open(Optional.empty())) {
            return session.examine(subject, Scope.VERDICT).judgement();
        }
    }
}
