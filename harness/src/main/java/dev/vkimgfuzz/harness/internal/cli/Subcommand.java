package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that returns its {@link Exit} status, with the streams that {@link Main} was given. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Writes {@code text} to {@code file}, or without one to standard output. */
    final void deliver(String text, @Nullable Path file) {
        if (file == null) {
            out().print(text);
        } else {
            AtomicFiles.write(file, text);
        }
    }
}
