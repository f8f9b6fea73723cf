package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.internal.driver.Chip;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Launch;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.report.RunText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.SharedGpu;
import dev.vkimgfuzz.harness.internal.session.Stop;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose drivers, and how they are started. */
final class DriverOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--driver",
            paramLabel = "D",
            description =
                    "swiftshader (the embedded one), an ICD manifest, or part of an installed device's name. With :CHIP,... or :all after radv, anv, turnip, nvk, asahi or a manifest, that driver under its kernel shim, with --no-gpu. Default: VK_DRIVER_FILES or VK_ADD_DRIVER_FILES, else swiftshader.")
    private List<String> drivers = new ArrayList<>();

    @Option(
            names = "--device",
            paramLabel = "GPU",
            description = "One of several GPUs, by index, UUID, PCI id, PCI address or part of its name.")
    private String device = "";

    @Option(
            names = "--no-gpu",
            description =
                    "The device executes nothing, as under a kernel shim. Record and submit every step, but judge only what the host does.")
    private boolean noGpu;

    @Option(
            names = "--preload",
            paramLabel = "LIBRARY",
            description = "Preload it into the driver's process. Saved with each finding.")
    private List<String> preloads = new ArrayList<>();

    @Option(
            names = "--env",
            paramLabel = "NAME=VALUE",
            description = "Set it in the driver's process. Saved with each finding.")
    private List<String> variables = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "How long one call may take before it is a hang. Default: 5s.")
    private Duration timeout = Setup.PATIENCE;

    @Option(
            names = "--max-resets",
            paramLabel = "N",
            converter = Converters.Limit.class,
            description =
                    "End once a GPU has hung or been lost more than N times. 0 causes no reset on purpose; unlimited never ends. Default: "
                            + SharedGpu.RESETS + ".")
    private int resets = SharedGpu.RESETS;

    @Option(
            names = "--max-texels",
            paramLabel = "N",
            converter = Converters.Texels.class,
            description =
                    "The most texels that the images and buffers of a case may hold. A worker's heap may grow by 100 bytes for each. Default: "
                            + Budget.WRITTEN_TEXELS + ".")
    private long texels = Budget.WRITTEN_TEXELS;

    boolean isGiven() {
        return !drivers.isEmpty();
    }

    Launch launch() {
        Map<String, String> values = new HashMap<>();
        for (String variable : variables) {
            if (!variable.matches("(?s)[A-Za-z_]\\w*=.*")) {
                throw new BadInputException("--env", Suggestions.quote(variable) + " is not of the form NAME=VALUE");
            }
            String[] parts = variable.split("=", 2);
            values.put(parts[0], parts[1]);
        }
        return Launch.inherited()
                .plus(new Launch(
                        preloads.stream().map(DriverOptions::library).toList(), values, device.strip(), noGpu));
    }

    /** A file's whole path, so that a saved command works from any folder; or a name for the system to search for. */
    private static String library(String given) {
        boolean isFile = Files.isRegularFile(Path.of(given));
        if (!isFile && (given.contains("/") || given.isBlank())) {
            throw new BadInputException("--preload", "no such file: " + Suggestions.quote(given));
        }
        String library = isFile ? Path.of(given).toAbsolutePath().toString() : given;
        if (library.contains(" ") || library.contains(":")) {
            throw new BadInputException(
                    "--preload", "the system cannot preload a path with a space or a colon: " + library);
        }
        return library;
    }

    /** Every driver and chip that was named, whether it starts or not. */
    List<DriverSpec> specs() {
        Launch launch = launch();
        return drivers.isEmpty()
                ? List.of(DriverSpec.standard(launch))
                : drivers.stream()
                        .flatMap(text -> DriverSpec.all(text, launch).stream())
                        .distinct()
                        .toList();
    }

    List<Setup> all(Optional<Layer> layer, boolean inProcess) {
        List<DriverSpec> specs = specs();
        if (inProcess && specs.size() > 1) {
            throw new BadInputException("--in-process", "takes one driver");
        }
        SharedGpu gpu = new SharedGpu(resets);
        List<Setup> setups = specs.stream()
                .filter(spec ->
                        specs.size() == 1 || spec.chip().map(Chip::asked).orElse(true) || starts(spec))
                .map(spec ->
                        new Setup(spec, layer, timeout, inProcess).withGpu(gpu).withTexels(texels))
                .toList();
        if (setups.isEmpty()) {
            throw new EnvironmentException("the driver starts on none of its chips");
        }
        return setups;
    }

    private boolean starts(DriverSpec spec) {
        try (Session session = new Session(new Setup(spec, Optional.empty(), timeout, false), new Stop())) {
            session.target();
            return true;
        } catch (EnvironmentException e) {
            note("left out " + spec.label() + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return false;
        }
    }

    /** For a command that takes one driver. */
    Setup one(Optional<Layer> layer) {
        if (specs().size() > 1) {
            throw new BadInputException("--driver", "this command takes one driver");
        }
        return all(layer, false).get(0);
    }

    Session open(Optional<Layer> layer) {
        Session session = new Session(one(layer), new Stop());
        try {
            introduce(session.target());
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        return session;
    }

    /** Says so if {@code target} is the first of several devices. */
    void introduce(Target target) {
        target.ambiguity().ifPresent(this::note);
    }

    private void note(String text) {
        command.commandLine().getErr().println(FindingText.printable(RunText.note(text)));
    }
}
