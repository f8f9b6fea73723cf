package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * How workers are started.
 *
 * @param patience how long one call of the driver may take before it counts as a hang
 * @param inProcess whether the driver is loaded into this very process instead, for a debugger
 * @param guide present if the workers take their cases from Jazzer
 * @param optimising whether they will run long enough to repay the JVM's optimising compiler
 */
public record Setup(
        DriverSpec driver,
        Optional<Layer> layer,
        Duration patience,
        boolean inProcess,
        Optional<JazzerSetup> guide,
        boolean optimising) {
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    public Setup(DriverSpec driver, Optional<Layer> layer, Duration patience, boolean inProcess) {
        this(driver, layer, patience, inProcess, Optional.empty(), false);
    }

    public static Setup of(DriverSpec driver, Optional<Layer> layer) {
        return new Setup(driver, layer, PATIENCE, false);
    }

    public Setup guidedBy(JazzerSetup next) {
        return new Setup(driver, layer, patience, inProcess, Optional.of(next), optimising);
    }

    public Setup withOptimising(boolean wanted) {
        return new Setup(driver, layer, patience, inProcess, guide, wanted);
    }

    public Instrumentation instrumentation() {
        return Instrumentation.of(
                driver.manifests().isEmpty()
                        ? System.getenv().getOrDefault("VK_DRIVER_FILES", "")
                        : driver.manifests());
    }

    Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>(driver.environment());
        layer.ifPresent(found -> variables.put("VK_LAYER_PATH", found.manifest().toString()));
        return variables;
    }

    Request.Open open() {
        if (inProcess && instrumentation().coverage()) {
            throw new BadInputException("--in-process", "cannot load a driver built with -fsanitize=fuzzer-no-link");
        }
        return new Request.Open(Embedded.loader(), driver.device(), layer.isPresent(), guide);
    }
}
