package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged archive, away from the checkout. */
class ArchiveIT {
    @TempDir
    Path temporary;

    private static Stream<Path> runtimes() throws IOException {
        Drivers.need(Files.isDirectory(Path.of("/usr/lib/jvm")), "Java runtimes under /usr/lib/jvm");
        try (Stream<Path> all = Files.list(Path.of("/usr/lib/jvm"))) {
            return all
                    .filter(home -> !Files.isSymbolicLink(home)
                            && home.toString().matches(".*\\D(1[7-9]|2\\d)\\D.*")
                            && Files.isExecutable(home.resolve("bin/java")))
                    .toList()
                    .stream();
        }
    }

    /** As root it drops to nobody and has no network, where the system allows that. */
    private static List<String> confined() {
        List<String> prefix = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            if (Cli.exec(Map.of(), "sh", "-c", "unshare --net true").status() == 0) {
                prefix.addAll(List.of("unshare", "--net"));
            }
            prefix.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        return prefix;
    }

    @ParameterizedTest
    @MethodSource("runtimes")
    void runsFromAReadOnlyFolderWithSpacesAndWithoutAHome(Path java) throws IOException {
        Drivers.swiftShader();
        Path installed = Files.createDirectory(temporary.resolve("my tools"));
        Cli.exec(
                        Map.of(),
                        "sh",
                        "-c",
                        "tar xzf target/vkimgfuzz-*.tar.gz -C \"$1\" && chmod -R a+rX,a-w \"$1\" && chmod 1777 \"$2\"",
                        "sh",
                        installed,
                        temporary)
                .expect(0);
        Path home = installed.resolve("vkimgfuzz");
        assertThat(List.of(
                        "LICENSE",
                        "NOTICE",
                        "share/completion.bash",
                        "corpus/baselines/swiftshader.csv",
                        "corpus/cases/seed"))
                .allSatisfy(file -> assertThat(home.resolve(file)).exists());

        Cli.Ended ended = Cli.exec(
                        Map.of(),
                        confined(),
                        "env",
                        "-i",
                        "-C",
                        temporary,
                        "PATH=/usr/bin:/bin",
                        "HOME=/nonexistent",
                        "JAVA_HOME=" + java,
                        "LD_DEBUG=libs",
                        "LD_DEBUG_OUTPUT=" + temporary.resolve("loaded"),
                        home.resolve("bin/vkimgfuzz"),
                        "run",
                        "--cases",
                        300,
                        "--seed",
                        1,
                        "--jobs",
                        1,
                        "--out",
                        "my results")
                .expect(0);
        assertThat(ended.out()).contains("SwiftShader", "300 cases");
        assertThat(ended.out() + ended.err()).doesNotContainIgnoringCase("warning");
        assertThat(RunFolder.read(temporary.resolve("my results")).findings()).isNotEmpty();
        assertThat(Cli.exec(
                                Map.of(),
                                "sh",
                                "-c",
                                "cat \"$1\"/loaded.* | grep 'calling init.*libvulkan'",
                                "sh",
                                temporary)
                        .out()
                        .lines())
                .isNotEmpty()
                .allMatch(line -> line.contains("vkimgfuzz-"));
    }
}
