package dev.vkimgfuzz.harness.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands as a user would. Arguments are any objects, such as paths. */
public final class Cli {
    public record Ended(int status, String out, String err) {
        /** Asserts the exit status, and shows all output if it differs. */
        public Ended expect(int wanted) {
            assertThat(status).as("the exit status after%n%s%n%s", out, err).isEqualTo(wanted);
            return this;
        }
    }

    private Cli() {}

    /** A vkimgfuzz command, with the supervisor in this JVM. */
    public static Ended run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Ended(status, out.toString(), err.toString());
    }

    /** The command line that starts vkimgfuzz as a process of its own. */
    public static List<String> command(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(arguments));
        return command;
    }

    /** Any program, with variables added to its environment. */
    public static Ended exec(Map<String, String> environment, Object... command) {
        try {
            Path err = Files.createTempFile("vkimgfuzz-test", ".err");
            ProcessBuilder builder = new ProcessBuilder(words(command)).redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            String out = new String(process.getInputStream().readAllBytes(), UTF_8);
            Ended ended = new Ended(process.waitFor(), out, new String(Files.readAllBytes(err), UTF_8));
            Files.delete(err);
            return ended;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Lists among the arguments are spliced in. */
    private static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof List<?> list
                        ? words(list.toArray()).stream()
                        : Stream.of(String.valueOf(argument)))
                .toList();
    }
}
