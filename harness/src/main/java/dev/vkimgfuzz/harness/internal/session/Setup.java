package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.driver.DeviceChoice;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.driver.Shim;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How workers are started.
 *
 * @param patience how long one call of the driver may take before it counts as a hang
 * @param inProcess whether the driver is loaded into this very process instead, for a debugger
 * @param guide present if the workers take their cases from Jazzer
 * @param optimising whether they will run long enough to repay the JVM's optimising compiler
 * @param jobs how many of them share the device
 * @param gpu what they share if that is a GPU
 * @param texels the most that a written case may hold
 */
public record Setup(
        DriverSpec driver,
        Optional<Layer> layer,
        Duration patience,
        boolean inProcess,
        Optional<JazzerSetup> guide,
        boolean optimising,
        int jobs,
        SharedGpu gpu,
        long texels) {
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    public Setup(DriverSpec driver, Optional<Layer> layer, Duration patience, boolean inProcess) {
        this(
                driver,
                layer,
                patience,
                inProcess,
                Optional.empty(),
                false,
                1,
                new SharedGpu(SharedGpu.RESETS),
                Budget.WRITTEN_TEXELS);
    }

    public static Setup of(DriverSpec driver, Optional<Layer> layer) {
        return new Setup(driver, layer, PATIENCE, false);
    }

    public Setup guidedBy(JazzerSetup next) {
        return new Setup(driver, layer, patience, inProcess, Optional.of(next), optimising, jobs, gpu, texels);
    }

    public Setup withOptimising(boolean wanted) {
        return new Setup(driver, layer, patience, inProcess, guide, wanted, jobs, gpu, texels);
    }

    public Setup withJobs(int count) {
        return new Setup(driver, layer, patience, inProcess, guide, optimising, count, gpu, texels);
    }

    public Setup withGpu(SharedGpu shared) {
        return new Setup(driver, layer, patience, inProcess, guide, optimising, jobs, shared, texels);
    }

    public Setup withTexels(long most) {
        return new Setup(driver, layer, patience, inProcess, guide, optimising, jobs, gpu, most);
    }

    public Instrumentation instrumentation() {
        return Instrumentation.of(driver.manifestFiles());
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
        if (inProcess && driver.dynamicLoader().isPresent()) {
            throw new BadInputException(
                    "--in-process", "cannot load a driver that brings its own C library; debug the case's C program");
        }
        // A sanitizer's runtime is for workers alone, but without its shim a driver would meet the real kernel.
        List<String> preloads = driver.preloads().stream()
                .filter(library -> !inProcess || Shim.isShim(library))
                .toList();
        return new Request.Open(
                Embedded.loader(),
                DeviceChoice.of(driver),
                layer.isPresent(),
                driver.launch().noGpu(),
                jobs,
                preloads,
                guide);
    }
}
