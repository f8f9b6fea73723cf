package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that choose drivers. */
final class DriverOptions {
    @Option(
            names = "--driver",
            paramLabel = "D",
            description =
                    "swiftshader (the embedded one), an ICD manifest, or part of an installed device's name. Default: VK_DRIVER_FILES, else swiftshader.")
    private List<String> drivers = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Converters.Time.class,
            description = "How long one call may take before it is a hang. Default: 5s.")
    private Duration timeout = Setup.PATIENCE;

    boolean isGiven() {
        return !drivers.isEmpty();
    }

    List<Setup> all(Optional<Layer> layer, boolean inProcess) {
        List<DriverSpec> specs = drivers.isEmpty()
                ? List.of(DriverSpec.standard())
                : drivers.stream().map(DriverSpec::of).distinct().toList();
        if (inProcess && specs.size() > 1) {
            throw new BadInputException("--in-process", "takes one driver");
        }
        return specs.stream()
                .map(spec -> new Setup(spec, layer, timeout, inProcess))
                .toList();
    }

    /** For a command that takes one driver. */
    Setup one(Optional<Layer> layer) {
        if (drivers.size() > 1) {
            throw new BadInputException("--driver", "this command takes one driver");
        }
        return all(layer, false).get(0);
    }

    Session open(Optional<Layer> layer) {
        return new Session(one(layer), new Stop());
    }
}
