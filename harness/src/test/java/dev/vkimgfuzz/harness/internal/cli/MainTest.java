package dev.vkimgfuzz.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {">/dev/full", ">&-"})
    void outputThatCannotBeWrittenIsAFailedEnvironment(String redirection) {
        Cli.Ended ended = Cli.exec(Map.of(), "sh", "-c", "exec \"$@\" " + redirection, "sh", Cli.command("rules"));
        assertThat(ended.expect(3).err()).contains("cannot write to standard output");
    }

    @Test
    void anErrorIsAFailedEnvironment() {
        StringWriter err = new StringWriter();
        StringWriter failing = new StringWriter() {
            @Override
            public void write(String text, int start, int length) {
                throw new UnsatisfiedLinkError("libmissing.so");
            }
        };
        assertThat(Main.execute(new PrintWriter(failing), new PrintWriter(err), "rules"))
                .isEqualTo(3);
        assertThat(err.toString()).contains("cannot load a native library: libmissing.so");
    }
}
