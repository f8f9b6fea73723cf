package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "profile", description = "Prints a device's features, limits and format support, for check --profile.")
final class ProfileCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DriverOptions drivers;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the profile there instead.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        try (Session session = new Session(drivers.one(Optional.empty()), new Stop())) {
            String profile =
                    session.ask(new Request.SaveProfile(), Reply.Text.class).text();
            if (out == null) {
                spec.commandLine().getOut().print(profile);
            } else {
                AtomicFiles.write(out, profile);
            }
        }
        return Exit.NOTHING_NEW;
    }
}
