package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.report.FindingText;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "devices", description = "Lists the devices that --driver can choose, and the validation layer.")
final class DevicesCommand extends Subcommand {
    @Mixin
    private DriverOptions drivers;

    @Override
    public Integer call() {
        List<Setup> setups = new ArrayList<>();
        if (drivers.isGiven()) {
            setups.addAll(drivers.all(Optional.empty(), false));
        } else {
            if (Embedded.runsHere()) {
                setups.add(Setup.of(DriverSpec.of(DriverSpec.SWIFTSHADER), Optional.empty()));
            }
            setups.add(Setup.of(DriverSpec.INSTALLED, Optional.empty()));
        }
        int found = setups.stream().mapToInt(this::list).sum();
        Layer.Search search = Layer.find();
        print("layer", search.layer().map(layer -> layer.origin().toString()).orElse(search.problem()));
        return found > 0 ? Exit.NOTHING_NEW : Exit.ENVIRONMENT;
    }

    private int list(Setup setup) {
        String source = setup.driver().manifests().isEmpty()
                ? "installed"
                : setup.driver().label();
        try {
            List<Reply.Opened> devices = Session.devices(setup).stream()
                    .filter(device -> setup.driver().selects(device.device(), device.driver()))
                    .toList();
            devices.forEach(device ->
                    print(source, device.device() + ", " + device.driver() + ", Vulkan 1." + device.minorVersion()));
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
