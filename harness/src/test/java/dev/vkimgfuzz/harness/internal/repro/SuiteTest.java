package dev.vkimgfuzz.harness.internal.repro;

import static dev.vkimgfuzz.harness.internal.repro.Executable.FAIL;
import static dev.vkimgfuzz.harness.internal.repro.Executable.PASS;
import static dev.vkimgfuzz.harness.internal.repro.Executable.SKIP;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.profile.Profiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An exported suite as its runners see it. {@link StoredCasesTest} sets its results against replay's. */
class SuiteTest {
    private static final Path PLANTED = Path.of("src", "test", "resources", "planted");
    private static final Image PLAIN =
            Image.of(ImageType.TYPE_2D, Format.R8_UNORM, Extent.ONE, Flags.of(Usage.SAMPLED));
    private static final String TEXEL = "planted.copy_stencil_takes_depth";
    private static final String ODD_FILE = "z <\"&*/[a] b.json";

    @TempDir
    private static Path shared;

    private static Path cases;
    private static CompiledSuite suite;

    @TempDir
    private Path folder;

    @BeforeAll
    static void export() {
        cases = shared.resolve("cases");
        for (String name : List.of("create-crash", "create-hang", "copy-stencil-takes-depth")) {
            CaseFiles.write(
                    cases.resolve("planted/" + name + ".json"), CaseFiles.read(PLANTED.resolve(name + ".json")));
        }
        CaseFiles.write(cases.resolve("host-copy.json"), Case.of(PLAIN.withUsage(Flags.of(Usage.HOST_TRANSFER))));
        CaseFiles.write(cases.resolve("host.copy.json"), Case.of(PLAIN.withMipLevels(0)));
        CaseFiles.write(cases.resolve(ODD_FILE), Case.of(PLAIN));
        suite = CompiledSuite.of(cases, shared, "--driver", Drivers.swiftShader());
    }

    private static Map<String, String> on(String driver, Map<String, String> more) {
        Map<String, String> all = new HashMap<>(DriverSpec.of(driver).environment());
        all.putAll(more);
        return all;
    }

    @Test
    void listsItsTestsWithoutADriver() {
        assertThat(Cli.exec(Map.of("VK_DRIVER_FILES", "none"), suite.program(), "--gtest_list_tests")
                        .expect(0)
                        .out())
                .isEqualTo("""
                        cases.
                          host_copy
                          host_copy_2
                        planted.
                          copy_stencil_takes_depth
                          create_crash
                          create_hang
                        z_____.
                          _a__b
                        """);
        assertThat(suite.files())
                .contains(
                        entry("cases.host_copy_2", "host.copy.json"),
                        entry("z_____._a__b", "\"z <\"\"&*/[a] b.json\""));
    }

    @Test
    void aCrashOrAHangCostsOneTest() {
        Map.of("crash", "Segmentation fault", "hang", "a hang").forEach((fault, words) -> {
            Cli.Ended ended = suite.run(
                    Drivers.faulty("create-" + fault),
                    "--timeout=" + (fault.equals("hang") ? 2 : 60),
                    "--gtest_filter=*_" + fault + ":z*");
            assertThat(CompiledSuite.results(ended.expect(1)))
                    .containsExactly(entry("planted.create_" + fault, FAIL), entry("z_____._a__b", PASS));
            assertThat(ended.out()).contains("got " + words, "case: planted/create-" + fault + ".json");
        });
    }

    @Test
    void skipsWithAReasonWhatTheDeviceCannotRun() {
        Cli.Ended ended =
                suite.run(Drivers.lavapipe22(), "--gtest_filter=cases.*").expect(0);
        assertThat(CompiledSuite.results(ended))
                .containsExactly(entry("cases.host_copy", SKIP), entry("cases.host_copy_2", SKIP));
        assertThat(ended.out())
                .contains("the device lacks hostImageCopy", "invalid on this device: VUID-VkImageCreateInfo-mipLevels");
    }

    @Test
    void failsWithoutADevice() {
        assertThat(Cli.exec(Map.of("VK_DRIVER_FILES", "none"), suite.program())
                        .expect(1)
                        .out())
                .contains("no Vulkan driver");
        assertThat(suite.run(Drivers.swiftShader(), "--device=voodoo").expect(1).out())
                .contains("no device matches voodoo");
    }

    @Test
    void selectsTestsAsGtestDoes() {
        String driver = Drivers.swiftShader();
        assertThat(CompiledSuite.results(
                        suite.run(driver, "--gtest_filter=planted.*:*copy_?-*hang:*stencil*", "--gtest_color=no")))
                .containsOnlyKeys("planted.create_crash", "cases.host_copy_2");
        Map<String, String> secondShard =
                Map.of("GTEST_FILTER", "-cases.*", "GTEST_TOTAL_SHARDS", "2", "GTEST_SHARD_INDEX", "1");
        assertThat(CompiledSuite.results(Cli.exec(on(driver, secondShard), suite.program())))
                .containsOnlyKeys("planted.create_crash", "z_____._a__b");
        assertThat(suite.run(driver, "--gtest_filter=z*", "--gtest_repeat=2")
                        .out()
                        .lines())
                .filteredOn(line -> line.startsWith("[       OK ]"))
                .hasSize(2);
        assertThat(CompiledSuite.results(
                        suite.run(Drivers.faulty("create-crash"), "--gtest_filter=*crash:z*", "--gtest_fail_fast")))
                .containsOnlyKeys("planted.create_crash");
        assertThat(suite.run(driver, "--gtest_filter=nothing").expect(3).err()).contains("no test matches");
        assertThat(suite.run(driver, "--gtest_shuffle").expect(2).err()).contains("--gtest_shuffle: unknown");
        suite.run(driver, "--timeout=soon").expect(2);
    }

    @Test
    void reportsWrongTexelsInItsOutputAndAsXml() throws Exception {
        Path xml = folder.resolve("results.xml");
        Cli.Ended ended = suite.run(Drivers.faulty("copy-stencil-takes-depth"), "--gtest_output=xml:" + xml);
        assertThat(CompiledSuite.results(ended)).containsEntry(TEXEL, FAIL);
        Document results =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
        assertThat(((Element) results.getElementsByTagName("testcase").item(5)).getAttribute("file"))
                .isEqualTo(ODD_FILE);
        assertThat(((Element) results.getElementsByTagName("failure").item(0)).getAttribute("message"))
                .contains("DEPTH mip 0", "expected 0x");
    }

    @Test
    void mesonRunsIt() {
        Drivers.need(Files.exists(Path.of("/usr/bin/meson")), "meson and pkgconf");
        Cli.exec(Map.of(), "meson", "setup", folder, suite.sources()).expect(0);
        assertThat(Cli.exec(on(Drivers.faulty("create-crash"), Map.of()), "meson", "test", "-C", folder)
                        .expect(1)
                        .out())
                .containsPattern("planted.create_crash +FAIL")
                .containsPattern("cases.host_copy_2 +SKIP")
                .containsPattern(TEXEL + " +OK");
    }

    @Test
    void ctestRunsIt() {
        Drivers.need(
                Files.exists(Path.of("/usr/bin/cmake")) && Files.exists(Path.of("/usr/bin/ninja")),
                "cmake and ninja-build");
        Cli.exec(Map.of(), "cmake", "-G", "Ninja", "-S", suite.sources(), "-B", folder)
                .expect(0);
        Cli.exec(Map.of(), "cmake", "--build", folder).expect(0);
        assertThat(Cli.exec(on(Drivers.faulty("create-crash"), Map.of()), "ctest", "--test-dir", folder)
                        .out())
                .containsPattern("planted.create_crash \\.+\\*+Failed")
                .containsPattern("cases.host_copy_2 \\.+\\*+Skipped")
                .containsPattern(TEXEL + " \\.+ +Passed");
    }

    @Test
    void aBoardIsFuzzedFromItsSavedProfile() {
        Path saved = folder.resolve("board.json");
        AtomicFiles.write(saved, """
                {"capabilities": {"all": {}}, "profiles": {"VP_board": {"api-version": "1.1.0", "capabilities": ["all"]}}}
                """);
        Path corpus = folder.resolve("corpus");
        Cli.run("corpus", "seed", corpus, "--profile", saved, "--valid", 12, "--seed", 5)
                .expect(0);
        DeviceProfile profile = Profiles.read(saved, Optional.empty()).get(0);
        assertThat(CaseFolders.list(corpus))
                .map(CaseFiles::read)
                .hasSize(12)
                .doesNotHaveDuplicates()
                .allMatch(subject -> Validity.judge(subject, profile).verdict() == Verdict.VALID);
        CompiledSuite board = CompiledSuite.of(corpus, folder, "--profile", saved);
        assertThat(CompiledSuite.results(board.run(Drivers.swiftShader())))
                .hasSize(12)
                .containsValue(PASS)
                .doesNotContainValue(SKIP);
    }

    @Test
    void badInputIsNamedAndNothingIsWritten() {
        Path mine = folder.resolve("main.c");
        AtomicFiles.write(mine, "mine");
        Path fresh = folder.resolve("fresh");
        Map<List<Object>, String> refusals = Map.of(
                List.of("export", cases, "--suite", "--out", folder), "is not empty",
                List.of("export", cases, "--suite", "--out", mine), "is not a folder",
                List.of("export", cases, "--suite"), "needs --out",
                List.of("export", cases, "--out", fresh), "add --suite",
                List.of("export", folder, "--suite", "--out", fresh), "holds no case",
                List.of("export", cases.resolve("host.copy.json"), "--suite", "--out", fresh),
                        "no case that the device can run",
                List.of("corpus", "seed", fresh, "--valid", 0), "at least 1",
                List.of("corpus", "seed", fresh, "--seed", 1), "needs --valid");
        refusals.forEach((arguments, words) ->
                assertThat(Cli.run(arguments).expect(2).err()).contains(words));
        assertThat(mine).hasContent("mine");
        assertThat(fresh).doesNotExist();
    }
}
