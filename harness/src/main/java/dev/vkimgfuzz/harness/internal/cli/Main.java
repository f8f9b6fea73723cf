package dev.vkimgfuzz.harness.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.Product;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.worker.Service;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code vkimgfuzz} command. */
@Command(
        name = "vkimgfuzz",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Fuzzes the images and image views of a Vulkan driver.",
        subcommands = {
            RunCommand.class,
            ReplayCommand.class,
            ShrinkCommand.class,
            CheckCommand.class,
            DevicesCommand.class,
            ProfileCommand.class,
            RulesCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            MergeCommand.class,
            BaselineCommand.class,
            CorpusCommand.class,
            CommandLine.HelpCommand.class
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:nothing new",
            "1:a new finding",
            "2:bad arguments or input",
            "3:the environment failed, or no case was executed"
        })
public final class Main {
    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Product.version()};
        }
    }

    public static void main(String[] arguments) {
        int status = Exit.ENVIRONMENT;
        try {
            // Not System.out, which hides a failed write from its writer.
            status = execute(
                    new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), true),
                    new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
                    arguments);
        } catch (RuntimeException | Error e) {
            System.err.println("vkimgfuzz: " + e);
        } finally {
            // Left to itself the JVM would end with 1, which stands for a finding.
            try {
                Signals.exit(status);
            } finally {
                Runtime.getRuntime().halt(status);
            }
        }
    }

    /** Runs one command and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            int status = commandLine().setOut(out).setErr(err).execute(arguments);
            if (out.checkError()) {
                err.println("vkimgfuzz: cannot write to standard output");
                return status == Exit.CANNOT_JUDGE ? status : Exit.ENVIRONMENT;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("vkimgfuzz: out of memory; give Java a larger heap");
            return Exit.ENVIRONMENT;
        } catch (NoClassDefFoundError e) {
            err.println("vkimgfuzz: cannot load a class; is the installation complete? " + e);
            return Exit.ENVIRONMENT;
        } catch (RuntimeException | Error e) {
            err.println("vkimgfuzz: " + Service.describe(e));
            return Exit.ENVIRONMENT;
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, arguments) -> {
                    PrintWriter err = e.getCommandLine().getErr();
                    err.println("vkimgfuzz: " + FindingText.printable(String.valueOf(e.getMessage())));
                    if (arguments.length == 0) {
                        e.getCommandLine().usage(err);
                    } else if (!CommandLine.UnmatchedArgumentException.printSuggestions(e, err)) {
                        err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
                    }
                    return Exit.BAD_INPUT;
                })
                .setExecutionExceptionHandler((e, line, parsed) -> report(e, line.getErr()));
    }

    /** Prints an error without a stack trace, and returns the exit status for it. */
    static int report(Exception e, PrintWriter err) {
        boolean foreseen = e instanceof BadInputException
                || e instanceof EnvironmentException
                || e instanceof UncheckedIOException
                || e instanceof Stop.Interrupted;
        err.println("vkimgfuzz: "
                + (foreseen
                        ? String.valueOf(e.getMessage())
                                .lines()
                                .map(FindingText::printable)
                                .collect(joining("\n"))
                        : Service.describe(e)));
        return e instanceof BadInputException ? Exit.BAD_INPUT : Exit.ENVIRONMENT;
    }
}
