package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Says whether cases are valid usage on devices. For one case and one device, it names every rule that the case breaks.",
        exitCodeList = {
            "0:no case is invalid",
            "1:a case is invalid on some device",
            "2:bad arguments or input",
            "3:the driver could not be opened"
        })
final class CheckCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE|DIR",
            arity = "1..*",
            description = "A case, - for standard input, or a folder of cases.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private ProfileOption profileOption;

    @Option(names = "--json", description = "Print the answer as JSON.")
    private boolean json;

    @Mixin
    private Verbosity verbosity;

    /** {@code file} and {@code device} are empty where there is only one of each. */
    private record Answer(
            @Omittable String file,
            @Omittable String device,
            String verdict,
            List<Violation> violations,
            @Omittable List<String> doubts) {
        static Answer of(String file, String device, Judgement judgement) {
            return new Answer(file, device, judgement.verdict().label(), judgement.violations(), judgement.doubts());
        }

        Stream<String> reasons() {
            return Stream.concat(
                    violations.stream()
                            .map(violation -> violation.vuid() + "  " + violation.path() + ": " + violation.message()),
                    doubts.stream());
        }
    }

    private record Device(String name, Function<Case, Judgement> judge) {}

    @Override
    public Integer call() {
        Map<Path, Case> cases = new LinkedHashMap<>();
        paths.stream()
                .flatMap(path -> CaseFolders.list(path).stream())
                .forEach(file -> cases.put(file, CaseFiles.read(file)));
        if (cases.isEmpty()) {
            throw new BadInputException(paths.get(0).toString(), "holds no case");
        }
        List<DeviceProfile> profiles = profileOption.read(drivers, verbosity.isQuiet() ? note -> {} : err()::println);
        if (!profiles.isEmpty()) {
            return judge(
                    cases,
                    profiles.stream()
                            .map(profile ->
                                    new Device(profile.deviceName(), subject -> Validity.judge(subject, profile)))
                            .toList());
        }
        try (Session session = drivers.open(Optional.empty())) {
            return judge(
                    cases,
                    List.of(new Device(
                            session.target().label(),
                            subject -> session.examine(subject, Scope.VERDICT).judgement())));
        }
    }

    private int judge(Map<Path, Case> cases, List<Device> devices) {
        boolean single = devices.size() == 1 && paths.size() == 1 && !Files.isDirectory(paths.get(0));
        List<List<Answer>> rows = new ArrayList<>();
        cases.forEach((file, subject) -> rows.add(devices.stream()
                .map(device -> Answer.of(
                        single ? "" : file.toString(), single ? "" : device.name, device.judge.apply(subject)))
                .toList()));
        List<Answer> all = rows.stream().flatMap(List::stream).toList();
        if (json) {
            out().print(single ? RecordJson.pretty(all.get(0)) : RecordJson.prettyList(all));
        } else if (single) {
            out().println(FindingText.block(
                    all.get(0).verdict, all.get(0).reasons().toList()));
        } else {
            printTable(devices, rows);
        }
        return all.stream().anyMatch(answer -> !answer.violations.isEmpty()) ? Exit.NEWS : Exit.NOTHING_NEW;
    }

    private void printTable(List<Device> devices, List<List<Answer>> rows) {
        for (int i = 0; i < devices.size(); i++) {
            out().println(FindingText.printable((i + 1) + ": " + devices.get(i).name));
        }
        out().println();
        out().println(cells(IntStream.rangeClosed(1, devices.size()).mapToObj(Integer::toString)) + "case");
        for (List<Answer> row : rows) {
            if (!verbosity.isQuiet() || row.stream().anyMatch(answer -> !answer.violations.isEmpty())) {
                out().println(FindingText.block(
                        cells(row.stream().map(Answer::verdict)) + row.get(0).file,
                        verbosity.isVerbose() ? reasons(row) : List.of()));
            }
        }
    }

    private static List<String> reasons(List<Answer> row) {
        return IntStream.range(0, row.size())
                .boxed()
                .flatMap(i -> row.get(i).reasons().map(reason -> (i + 1) + ": " + reason))
                .toList();
    }

    private static String cells(Stream<String> texts) {
        return texts.map("%-13s"::formatted).collect(Collectors.joining());
    }
}
