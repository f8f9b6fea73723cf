package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.campaign.CampaignConfig;
import dev.vkimgfuzz.harness.internal.campaign.FixSearch;
import dev.vkimgfuzz.harness.internal.campaign.JazzerEngine;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.session.Sessions;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Expectations;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Generates cases, runs them, and shrinks each disagreement to a finding.",
        exitCodeList = {
            "0:nothing new",
            "1:a new or widened fault, or a listed one that is fixed",
            "2:bad arguments or input",
            "3:nothing new, but the environment failed, the device has no case within the focus, or a driver or a named check executed none"
        })
final class RunCommand implements Callable<Integer> {
    private static final Duration DEFAULT_TIME = Duration.ofSeconds(30);
    private static final int MOST_DEFAULT_JOBS = 8;
    private static final int MOST_JOBS = 1024;

    private enum EngineName {
        RANDOM,
        JAZZER
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private DriverOptions drivers;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description =
                    "How long to generate cases, shared among the drivers. Default: 30s, unless --cases is given.")
    private @Nullable Duration time;

    @Option(names = "--cases", paramLabel = "N", description = "How many cases to run on each driver, over all shards.")
    private long cases = Long.MAX_VALUE;

    @Option(
            names = "--seed",
            paramLabel = "N",
            converter = Converters.Seed.class,
            description = "Default: a random one.")
    private @Nullable Long seed;

    @Option(
            names = {"-j", "--jobs"},
            paramLabel = "N",
            description = "The number of workers. Default: one for each core, at most 8.")
    private int jobs = Math.min(Runtime.getRuntime().availableProcessors(), MOST_DEFAULT_JOBS);

    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            description = "random, or jazzer to breed cases from those that reached something new. Default: random.")
    private EngineName engine = EngineName.RANDOM;

    @Mixin
    private CheckOptions checks;

    @Mixin
    private FocusOptions focus;

    @Mixin
    private BaselineOptions baseline;

    @Mixin
    private ReferenceOption reference;

    @Option(
            names = "--corpus",
            paramLabel = "DIR",
            description = "Cases to replay first. The baseline's cases are looked for there too.")
    private List<Path> corpora = new ArrayList<>();

    @Option(
            names = "--around",
            paramLabel = "FILE|DIR",
            description =
                    "Mutate these cases, a field or a step at a time, instead of generating fresh ones. May be repeated.")
    private List<Path> around = new ArrayList<>();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run slice I of N; auto or auto/N reads GitLab's, Kubernetes' or Slurm's variables.")
    private String shard = "1/1";

    @Option(
            names = "--pairs",
            description = "Also list the pairs of features that the run could have reached and did not.")
    private boolean pairs;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for findings and reports. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("vkimgfuzz-out");

    @Mixin
    private Verbosity verbosity;

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        CheckOptions.Selection selection = checks.select();
        List<CampaignConfig> configs = configs(selection);
        Stop stop = new Stop();
        // The first workers start while the baseline is read.
        try (Sessions first = FixSearch.remainder(configs.get(0)).startWorkers(stop)) {
            return run(
                    configs.stream()
                            .map(config -> config.withExpectations(expectations(config.setup(), configs.size() > 1)))
                            .toList(),
                    first,
                    selection,
                    stop,
                    start);
        }
    }

    private int run(
            List<CampaignConfig> configs, Sessions first, CheckOptions.Selection selection, Stop stop, long start)
            throws IOException {
        Closeable signals = Signals.interrupting(stop);
        try (signals;
                RunFolder folder = new RunFolder(out, baseline.inUse());
                Progress progress = new Progress(
                        spec.commandLine().getOut(), spec.commandLine().getErr(), verbosity.isQuiet())) {
            List<String> notes = Stream.concat(
                            selection.notes().stream(), configs.get(0).expectations().warnings().stream())
                    .toList();
            notes.forEach(note -> progress.note(note));
            for (CampaignConfig config : configs) {
                if (config.setup().guide().isPresent()
                        && config.setup().instrumentation().coverage()) {
                    progress.note("the driver's native coverage guides Jazzer, with one case to a submit");
                }
            }
            return new Runner(
                            folder,
                            progress,
                            verbosity,
                            stop,
                            spec.commandLine().getErr())
                    .run(configs, first, notes, start);
        }
    }

    private Expectations expectations(Setup setup, boolean oneOfSeveral) {
        Expectations read = baseline.read(
                () -> setup.driver().isEmbedded() && reference.beside(setup).isEmpty()
                        ? Expectations.shipped()
                        : Expectations.NONE,
                Stream.concat(corpora.stream(), Stream.of(out)).toList());
        return oneOfSeveral && setup.driver().chip().isPresent() ? BaselineOptions.withoutBoundaries(read) : read;
    }

    private List<Case> origins() {
        List<Case> origins = around.stream()
                .flatMap(path -> CaseFolders.list(path).stream())
                .map(CaseFiles::read)
                .distinct()
                .toList();
        if (!around.isEmpty() && origins.isEmpty()) {
            throw new BadInputException("--around", "names no case");
        }
        if (!around.isEmpty() && focus.narrowsImages()) {
            throw new BadInputException(
                    "--around",
                    "takes its images and views from its cases; of the options that narrow a run, only --steps applies");
        }
        return origins;
    }

    private List<CampaignConfig> configs(CheckOptions.Selection selection) {
        if (cases < 1) {
            throw new BadInputException("--cases", "must be at least 1");
        }
        if (jobs < 1 || jobs > MOST_JOBS) {
            throw new BadInputException("--jobs", "must be from 1 to " + MOST_JOBS);
        }
        for (Path corpus : corpora) {
            if (!Files.exists(corpus)) {
                throw new BadInputException(corpus.toString(), "no such file or folder");
            }
        }
        Shard slice = Shard.parse(shard, System.getenv());
        CaseStream stream = new CaseStream(
                seed == null ? ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE) : seed,
                focus.focus(selection.checks()),
                selection.checks(),
                slice.number(),
                slice.count(),
                origins());
        List<Setup> setups = drivers.all(selection.layer(), false).stream()
                .map(setup -> setup.withJobs(jobs))
                .toList();
        Optional<Duration> each = Optional.ofNullable(time == null && cases == Long.MAX_VALUE ? DEFAULT_TIME : time)
                .map(all -> all.dividedBy(setups.size()));
        boolean guided = engine == EngineName.JAZZER;
        long positions = stream.positionsAmong(cases);
        return setups.stream()
                .map(setup -> new CampaignConfig(
                        guided ? setup.guidedBy(JazzerEngine.prepare(out, corpora, jobs)) : setup,
                        stream,
                        cases,
                        each,
                        jobs,
                        Expectations.NONE,
                        corpora,
                        reference.beside(setup).map(other -> new CampaignConfig.Comparison(other, false)),
                        checks.named(),
                        pairs,
                        guided ? new JazzerEngine(positions) : new RandomEngine(positions)))
                .toList();
    }
}
