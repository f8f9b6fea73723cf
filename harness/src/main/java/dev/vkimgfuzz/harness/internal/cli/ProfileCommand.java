package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Session;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "profile",
        description = "Prints a device's features, limits and format support, for check --profile.",
        exitCodeList = {
            "0:the profile was written",
            "2:bad arguments or input",
            "3:the driver could not be opened, or the profile not written"
        })
final class ProfileCommand extends Subcommand {
    @Mixin
    private DriverOptions drivers;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the profile there instead.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        try (Session session = drivers.open(Optional.empty())) {
            String profile =
                    session.ask(new Request.SaveProfile(), Reply.Text.class).text();
            deliver(profile, out);
        }
        return Exit.NOTHING_NEW;
    }
}
