package dev.vkimgfuzz.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.MadeUp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The script in bin, over a lib folder whose one jar points to this test's classes. */
class LauncherTest {
    @TempDir
    Path home;

    private Path script;

    @BeforeEach
    void install() throws IOException {
        script = Files.copy(
                Path.of("src/main/dist/bin/vkimgfuzz"),
                Files.createDirectory(home.resolve("bin")).resolve("vkimgfuzz"));
        installWithout("nothing");
    }

    private void installWithout(String lost) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .filter(entry -> !entry.isEmpty() && !entry.contains(lost))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(joining(" ")));
        Path jar = Files.createDirectories(home.resolve("lib")).resolve("all.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    private Cli.Ended launch(Map<String, String> environment, Object... arguments) {
        return Cli.exec(environment, "sh", script, Stream.of(arguments).toList());
    }

    @Test
    void theCommandsOwnStatusPassesThrough() {
        launch(Map.of(), "--version").expect(0);
        Path run = MadeUp.write(
                home.resolve("run"), MadeUp.run(MadeUp.ALPHA, 1, 1, MadeUp.finding("create.x", MadeUp.ALPHA, 1)));
        launch(Map.of(), "merge", run, "--out", home.resolve("out")).expect(1);
        launch(Map.of(), "no-such-command").expect(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xmx1m", "-Xss1", "-javaagent:absent.jar", "word"})
    void aJvmThatCannotStartIsAFailedEnvironment(String option) {
        Cli.Ended ended = launch(Map.of("VKIMGFUZZ_JAVA_OPTIONS", option), "--version");
        assertThat(ended.expect(3).err()).startsWith("vkimgfuzz: cannot start");
        assertThat(ended.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"harness", "picocli"})
    void soIsAMissingJar(String lost) throws IOException {
        installWithout(lost);
        assertThat(launch(Map.of(), "--version").expect(3).err()).startsWith("vkimgfuzz: cannot");
    }

    @Test
    void theJvmTakesTheScriptsPlaceAndSoGetsEverySignal() throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("sh", script.toString(), "--version");
        builder.environment().put("VKIMGFUZZ_JAVA_OPTIONS", "-Xlog:gc:stdout:pid");
        Process process = builder.start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).startsWith("[" + process.pid() + "]");
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void aTemporaryFolderMayBeTooDeepForASocket() throws IOException {
        Path deep = Files.createDirectory(home.resolve("x".repeat(150)));
        Cli.Ended ended = launch(Map.of("TMPDIR", deep.toString()), "devices", "--driver", Drivers.swiftShader());
        assertThat(ended.expect(0).out()).contains("SwiftShader");
        assertThat(deep).isEmptyDirectory();
    }
}
