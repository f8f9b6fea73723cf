package dev.vkimgfuzz.harness.internal.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.RecordingChoices;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.harness.internal.campaign.JazzerEngine;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.jazzer.KeptCases;
import dev.vkimgfuzz.harness.internal.protocol.EdgeLog;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JazzerRunTest {
    @TempDir
    private Path folder;

    @Test
    void findsAPlantedFaultUnderTheRandomEnginesNameAndKeepsItsInputs() {
        String driver = Drivers.faulty("memory-alignment");
        run("random", driver, "random", "--cases", 2000).expect(1);
        Cli.Ended ended =
                run("jazzer", driver, "jazzer", "--cases", 2000, "--jobs", 2).expect(1);

        Summary summary = RunFolder.read(folder.resolve("jazzer")).summary();
        assertThat(summary.engine()).isEqualTo("jazzer");
        assertThat(summary.cases()).isEqualTo(2000);
        assertThat(summary.findings())
                .hasSize(1)
                .isEqualTo(RunFolder.read(folder.resolve("random")).summary().findings());
        assertThat(ended.out() + ended.err()).doesNotContain("WARNING", "INFO");
        assertThat(inputs("jazzer")).isNotEmpty();
        assertThat(CaseFolders.list(folder.resolve("jazzer"))).hasSize(1);
    }

    @Test
    void aSeedRepeatsARunWhoseKeptCasesStartTheNext() {
        String plain = Drivers.faulty("none");
        run("jazzer", plain, "first", "--cases", 300).expect(0);
        run("jazzer", plain, "again", "--cases", 300).expect(0);
        assertThat(inputs("again")).isEqualTo(inputs("first"));
        assertThat(CaseFolders.list(folder.resolve("first/jazzer")))
                .hasSameSizeAs(inputs("first"))
                .hasSizeGreaterThan(50);
        // They fill the first positions, so nothing else is kept.
        run("jazzer", plain, "next", "--cases", inputs("first").size(), "--corpus", folder.resolve("first"))
                .expect(0);
        assertThat(inputs("next")).isEqualTo(inputs("first"));
    }

    @Test
    void theDriversEdgesAloneDecideWhatIsKept() throws IOException {
        Drivers.need(Files.exists(Path.of("/usr/bin/clang")), "clang");
        Path counting = Drivers.buildFaulty(
                        "faulty-coverage", Map.of("CC", "clang", "CFLAGS", "-O0 -fsanitize=fuzzer-no-link"), "none")
                .resolve("none.json");
        Path log = folder.resolve("edges");
        Cli.Ended ended = run("jazzer", counting, "native", "--cases", 500, "--env", EdgeLog.FILE + "=" + log)
                .expect(0);
        assertThat(ended.out()).contains("native coverage");
        Set<Long> firsts = EdgeLog.read(log).stream()
                .filter(EdgeLog.Edge::isReached)
                .map(EdgeLog.Edge::position)
                .collect(toSet());
        // A few more are kept for edges that the device's creation had reached.
        assertThat(inputs("native")).hasSizeGreaterThan(2).hasSizeBetween(firsts.size(), firsts.size() + 5);
    }

    @Test
    void breedsFromTheCasesOfACorpus() {
        // No generated image has this width, so a kept case that has it is a mutant.
        Image odd = Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, new Extent(1237, 3, 1), Flags.of(Usage.SAMPLED));
        for (Format format :
                List.of(Format.R8_UNORM, Format.R16_UINT, Format.R32_SFLOAT, Format.D16_UNORM, Format.R8G8B8A8_SRGB)) {
            CaseFiles.write(folder.resolve("imports/" + format + ".json"), Case.of(odd.withFormat(format)));
        }
        run("jazzer", Drivers.faulty("none"), "out", "--cases", 600, "--corpus", folder.resolve("imports"))
                .expect(0);
        assertThat(CaseFolders.list(folder.resolve("out/jazzer")).stream().map(CaseFiles::read))
                .filteredOn(kept ->
                        kept.images().get(0).extent().width() == odd.extent().width())
                .hasSizeGreaterThan(5);
    }

    @Test
    void runsTheBytesThatTheFirstReleaseKeptBeforeItBreeds() throws IOException {
        // The bytes of a case that the planted fault shows on, which is rare among the others.
        String driver = Drivers.faulty("memory-no-type");
        Path corpus = Files.createDirectories(folder.resolve("corpus/jazzer")).getParent();
        Files.write(
                corpus.resolve("jazzer/kept"),
                inputFor(driver, Traits.of(Trait.MULTISAMPLED, Trait.BITS_8, Trait.ARRAY)));

        run("jazzer", driver, "out", "--cases", 1, "--corpus", corpus).expect(1);

        assertThat(RunFolder.read(folder.resolve("out")).summary().findings())
                .extracting(Summary.Entry::name)
                .singleElement()
                .asString()
                .contains("multisampled");
    }

    private static byte[] inputFor(String driver, Traits wanted) {
        try (Session session = new Session(Setup.of(DriverSpec.of(driver), Optional.empty()), new Stop())) {
            CaseGenerator generator = new CaseGenerator(
                    session.profile(), Focus.everything().withOps(Set.of()).withLayouts(false));
            for (long index = 0; ; index++) {
                RecordingChoices choices = new RecordingChoices(new SeededChoices(0, index));
                Case subject = generator.generate(choices);
                Traits traits = Traits.of(subject);
                if (subject.images().size() == 1
                        && subject.views().isEmpty()
                        && traits.containsAll(wanted)
                        && !traits.has(Trait.LARGE)) {
                    return choices.bytes();
                }
            }
        }
    }

    private Cli.Ended run(String engine, Object driver, String out, Object... more) {
        List<Object> jobs = List.of(more).contains("--jobs") ? List.of() : List.of("--jobs", 1);
        return Cli.run(
                "run",
                "--engine",
                engine,
                "--driver",
                driver,
                "--out",
                folder.resolve(out),
                List.of("--checks", "memory", "--layer", "none", "--seed", 1),
                jobs,
                List.of(more));
    }

    private List<String> inputs(String out) {
        return new KeptCases(folder.resolve(out).resolve(JazzerEngine.INPUTS)).names();
    }
}
