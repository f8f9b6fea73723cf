package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.bench.FindingsPage;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.plan.Planner;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The program of each checked-in finding, and of each planted fault, tells a wrong driver from a right one. So does their suite. */
class StoredCasesTest {
    private static final Path CORPUS = Path.of("..", "corpus");
    private static final Path PLANTED = Path.of("src", "test", "resources", "planted");

    /** The faults without steps whose symptoms PlantedFaultTest has the harness find, so that they need no worker here. */
    private static final Map<String, String> FOUND_ELSEWHERE = Map.of(
            "create-crash", "create.crash",
            "create-crash-after-history", "create.crash",
            "create-view-abort", "create.crash",
            "create-hang", "create.hang",
            "create-refused", "create.image-refused",
            "layout-row-pitch-short", "layout.row-pitch-too-small",
            "layout-row-pitch-unpadded", "layout.wrong-address",
            "layout-planes-overlap", "layout.texels-overlap",
            "memory-too-small", "memory.size-too-small");

    private static final Map<String, List<Fault>> FAULTS = new HashMap<>();

    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    private static Stream<Named<Path>> casesIn(Path corpus) {
        return CaseFolders.list(corpus).stream().map(file -> Named.of(CaseFolders.nameOf(file), file));
    }

    /** A rule is only data to a program, so the layer's cases take part once for each claim and list of commands. */
    static Stream<Named<Path>> findings() {
        Set<List<Object>> seen = new HashSet<>();
        return casesIn(CORPUS.resolve("cases").resolve("findings")).filter(file -> {
            Symptom symptom = symptomOf(file.getName());
            List<Op> ops = CaseFiles.read(file.getPayload()).steps().stream()
                    .map(Step::op)
                    .toList();
            return symptom.check() != Check.VALIDITY || seen.add(List.of(symptom.claim(), ops));
        });
    }

    /** Of the faults that share their last type of step and the first word of their name, one stands for all. -DallPlanted takes each. */
    static Stream<Named<Path>> planted() {
        Set<List<Object>> seen = new HashSet<>();
        return casesIn(PLANTED).filter(file -> {
            List<Step> steps = CaseFiles.read(file.getPayload()).steps();
            return System.getProperty("allPlanted") != null
                    || steps.isEmpty()
                    || seen.add(List.of(
                            file.getName().split("-", -1)[0],
                            steps.get(steps.size() - 1).op().stepType()));
        });
    }

    /** A finding's name starts with its check, perhaps an activity, and its claim. */
    private static Symptom symptomOf(String name) {
        List<String> parts = List.of(name.split("\\.", -1));
        Claim claim = Stream.of(Claim.values())
                .filter(one -> parts.contains(one.label()))
                .findFirst()
                .orElseThrow();
        Check check = Check.valueOf(parts.get(0).toUpperCase(Locale.ROOT));
        return new Symptom(check, parts.get(1).equals(claim.label()) ? "" : parts.get(1), claim);
    }

    @ParameterizedTest
    @MethodSource("findings")
    void aFindingFailsWhereItsBaselineSays(Path file) {
        String name = CaseFolders.nameOf(file);
        Case subject = CaseFiles.read(file);
        Symptom symptom = symptomOf(name);
        if (symptom.check() == Check.VALIDITY) {
            checkAgainstTheLayer(subject, symptom);
            return;
        }
        Map<String, String> drivers = new TreeMap<>(Map.of(
                "swiftshader",
                Drivers.swiftShader(),
                "lavapipe-22.3",
                Drivers.lavapipe22(),
                "lavapipe-25.0",
                Drivers.lavapipe25()));
        List<String> faulty = drivers.keySet().stream()
                .filter(driver -> FAULTS.computeIfAbsent(driver, FindingsPage::faultsOf).stream()
                        .flatMap(fault -> fault.witnesses().stream())
                        .anyMatch(witness -> witness.subject().equals(subject)
                                && witness.symptom().equals(symptom)))
                .map(drivers::get)
                .toList();
        assertThat(faulty).as("the drivers whose baseline has it").isNotEmpty();
        String source = sourceOf(subject, symptom, faulty.get(0));
        expectShort(source, subject);
        Executable program = Executable.compile(folder, source);
        assertThat(program.run(faulty.get(faulty.size() - 1))
                        .expect(Executable.FAIL)
                        .out())
                .contains("wrong: ", "expected");
        drivers.values().stream()
                .filter(driver ->
                        !faulty.contains(driver) && Bench.statusOf(BENCH.replay(subject, driver)) == Executable.PASS)
                .findFirst()
                .ifPresent(driver -> program.run(driver).expect(Executable.PASS));
        BENCH.expectClean(program, subject, faulty.get(0), Executable.FAIL);
    }

    /** The program that a run writes. Of a crash it needs only the signal, and to learn that would cost a worker. */
    private static String sourceOf(Case subject, Symptom symptom, String driver) {
        String seen = symptom.claim() == Claim.CRASH
                ? "SIGSEGV"
                : BENCH.replay(subject, driver)
                        .like(symptom)
                        .orElseThrow()
                        .evidence()
                        .text();
        return Reproducer.source(
                subject, BENCH.profile(driver), Optional.of(symptom), seen, new Reproducer.Start(true, ""));
    }

    private static void expectShort(String source, Case subject) {
        int limit = source.contains("ShaderModule") || source.contains("vkCmdBeginRender")
                ? 400
                : source.contains("vkCmd") ? 250 : 120;
        // These have a further pass, command or queue, work for each plane, or memory of their own.
        boolean involved = subject.steps().size() > 1
                || subject.images().stream()
                        .anyMatch(image -> image.isMultisampled()
                                || image.format().isMultiPlanar()
                                || image.placement().isPresent()
                                || image.isSparse());
        // A program lists what a scaled blit may give, two texels to a line.
        long listed = subject.steps().stream()
                .filter(step -> step instanceof Blit)
                .mapToLong(step ->
                        subject.images().get(step.images().get(1)).extent().width())
                .filter(width -> width > 1024)
                .sum();
        assertThat(source.lines().count() - listed / 2).as("lines").isLessThan(involved ? limit * 14 / 10 : limit);
        assertThat(source.lines().filter(line -> line.length() > Code.WIDTH)).isEmpty();
    }

    @Test
    void theSuiteOfEveryFifthCaseOfTheCorpusEndsAsReplayDoes(@TempDir Path cases) throws IOException {
        List<Path> all = CaseFolders.list(CORPUS.resolve("cases"));
        for (int i = 0; i < all.size(); i += 5) {
            Files.copy(all.get(i), cases.resolve(all.get(i).getFileName()));
        }
        List<String> drivers = List.of(Drivers.swiftShader(), Drivers.lavapipe25());
        CompiledSuite suite = CompiledSuite.of(cases, folder, "--driver", drivers.get(0), "--driver", drivers.get(1));
        for (String driver : drivers) {
            Map<String, Integer> replayed = new TreeMap<>();
            suite.files()
                    .forEach((test, file) -> replayed.put(
                            test, Bench.statusOf(BENCH.replay(CaseFiles.read(cases.resolve(file)), driver))));
            assertThat(replayed).hasSize(CaseFolders.list(cases).size());
            assertThat(Set.copyOf(replayed.values()))
                    .containsExactlyInAnyOrder(Executable.PASS, Executable.FAIL, Executable.SKIP);
            assertThat(CompiledSuite.results(suite.run(driver).expect(1))).containsExactlyInAnyOrderEntriesOf(replayed);
        }
    }

    private void checkAgainstTheLayer(Case subject, Symptom symptom) {
        List<String> drivers =
                List.of(Drivers.swiftShader(), Drivers.mock(), Drivers.lavapipe25(), Drivers.lavapipe22());
        // A later layer may have the fault no more, and then the program must pass.
        String driver = drivers.stream()
                .filter(one -> !BENCH.referee(subject, one).failures().isEmpty())
                .findFirst()
                .or(() -> drivers.stream()
                        .filter(one -> BENCH.referee(subject, one).ran())
                        .findFirst())
                .orElseThrow();
        Executable program =
                Executable.compile(folder, Reproducer.source(subject, BENCH.profile(driver), Optional.of(symptom)));
        program.runBesideLayer(driver, Map.of()).expect(Bench.statusOf(BENCH.referee(subject, driver)));
    }

    @ParameterizedTest
    @MethodSource("planted")
    void aPlantedFaultFailsOnlyOnItsDriver(Path file) {
        String fault = CaseFolders.nameOf(file);
        String faulty = Drivers.faulty(fault);
        Case subject = CaseFiles.read(file);
        String sound = Drivers.faulty(
                fault.startsWith("sparse-")
                        ? "sparse-none"
                        : Planner.queuesOf(subject).size() > 1 ? "discrete" : "none");
        // A fault may lie in something that only its driver offers.
        boolean offered = Validity.judge(subject, BENCH.profile(sound)).verdict() == Verdict.VALID;
        Executable program = Executable.compile(
                folder,
                plantedSource(fault, subject, offered ? sound : faulty),
                "-DTIMEOUT=" + (fault.contains("hang") ? 2 : 60));
        assertThat(program.run(faulty).expect(Executable.FAIL).out()).contains("wrong: ", "expected");
        if (offered) {
            BENCH.expectClean(program, subject, sound, Executable.PASS);
        } else {
            program.run(sound).expect(Executable.SKIP);
        }
    }

    /** A worker for each fault would take most of the time, and the symptoms of steps all lead to the same checks. */
    private static String plantedSource(String fault, Case subject, String sound) {
        if (!subject.steps().isEmpty()) {
            return Reproducer.source(
                    subject, BENCH.profile(sound), Optional.of(Symptom.ofCommands(subject, Claim.WRONG_TEXEL)));
        }
        if (FOUND_ELSEWHERE.containsKey(fault)) {
            return Reproducer.source(subject, BENCH.profile(sound), Optional.of(symptomOf(FOUND_ELSEWHERE.get(fault))));
        }
        try (Session session =
                new Session(Setup.of(DriverSpec.of(Drivers.faulty(fault)), Optional.empty()), new Stop())) {
            Failure failure =
                    session.replay(subject, Check.ofDrivers()).failures().get(0);
            return Reproducer.source(
                    subject,
                    session.profile(),
                    Optional.of(failure.symptom()),
                    failure.evidence().text(),
                    new Reproducer.Start(true, ""));
        }
    }
}
