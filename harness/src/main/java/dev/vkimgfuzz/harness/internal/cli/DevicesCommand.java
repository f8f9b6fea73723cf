package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.driver.DeviceChoice;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.driver.Shim;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "devices",
        description =
                "Lists the devices that --driver can choose, the kernel shims with their chips, and the validation layer.",
        exitCodeList = {"0:a device was found", "2:bad arguments or input", "3:no device was found"})
final class DevicesCommand extends Subcommand {
    @Mixin
    private DriverOptions drivers;

    @Mixin
    private LayerOption layer;

    @Override
    public Integer call() {
        Layer.Search search = layer.search();
        List<Setup> setups = new ArrayList<>();
        if (drivers.isGiven()) {
            drivers.specs().forEach(spec -> setups.add(Setup.of(spec, Optional.empty())));
        } else {
            if (Embedded.runsHere()) {
                setups.add(Setup.of(DriverSpec.of(DriverSpec.SWIFTSHADER), Optional.empty()));
            }
            setups.add(Setup.of(DriverSpec.installed(drivers.launch()), Optional.empty()));
        }
        int found = setups.stream().mapToInt(this::list).sum();
        if (!drivers.isGiven()) {
            listShims();
        }
        print("layer", search.layer().map(one -> one.origin().toString()).orElse(search.problem()));
        return found > 0 ? Exit.NOTHING_NEW : Exit.ENVIRONMENT;
    }

    private void listShims() {
        boolean any = false;
        for (Shim shim : Shim.values()) {
            try {
                Optional<Path> library = shim.manifest().flatMap(shim::library);
                library.ifPresent(found ->
                        print("shim", shim.label() + ":" + String.join(",", shim.chipsIn(found)) + " from " + found));
                any |= library.isPresent();
            } catch (EnvironmentException e) {
                print("shim", String.valueOf(e.getMessage()));
            }
        }
        if (!any) {
            print("shim", "none; on Debian, tools/fetch-from-debian hardware gets drivers that run without their GPU");
        }
    }

    private int list(Setup setup) {
        String source = setup.driver().manifests().isEmpty()
                ? "installed"
                : setup.driver().label();
        try {
            List<DeviceId> devices = DeviceChoice.of(setup.driver()).among(Session.devices(setup));
            devices.forEach(device -> print(
                    source,
                    device.name() + ", " + device.driver() + ", Vulkan 1." + device.minorVersion() + "; --device "
                            + device.selectors()));
            if (devices.isEmpty()) {
                print(source, "none");
            }
            return devices.size();
        } catch (EnvironmentException e) {
            print(source, "none (" + e.getMessage() + ")");
            return 0;
        }
    }

    private void print(String source, String text) {
        out().println(FindingText.printable(String.format(Locale.ROOT, "%-12s %s", source, text)));
    }
}
