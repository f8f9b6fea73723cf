package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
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
 */
public record Setup(DriverSpec driver, Optional<Layer> layer, Duration patience, boolean inProcess) {
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    public static Setup of(DriverSpec driver, Optional<Layer> layer) {
        return new Setup(driver, layer, PATIENCE, false);
    }

    Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>(driver.environment());
        layer.ifPresent(found -> variables.put("VK_LAYER_PATH", found.manifest().toString()));
        return variables;
    }

    Request.Open open() {
        return new Request.Open(Embedded.loader(), driver.device(), layer.isPresent());
    }
}
