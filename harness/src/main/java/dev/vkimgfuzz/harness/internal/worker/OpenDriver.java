package dev.vkimgfuzz.harness.internal.worker;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.harness.internal.checks.Devices;
import dev.vkimgfuzz.harness.internal.checks.DriverJudge;
import dev.vkimgfuzz.harness.internal.checks.LayerJudge;
import dev.vkimgfuzz.harness.internal.checks.Outcome;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import dev.vkimgfuzz.harness.internal.vulkan.PhysicalDevice;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An opened driver, and the judges that use it. The layer is loaded when it is first needed. */
final class OpenDriver {
    final SharedStatus note;
    final DeviceProfile profile;
    final DriverJudge driver;
    final boolean hasLayer;

    private final String device;
    private @Nullable LayerJudge layer;

    OpenDriver(Request.Open request, SharedStatus note) {
        this.note = note;
        device = request.device();
        hasLayer = request.layer();
        Instance.load(request.loader());
        Devices devices = open(false, false);
        profile = devices.profile();
        devices.of(Case.of(List.of(), List.of(), List.of()));
        driver = new DriverJudge(devices, note);
    }

    LayerJudge layer() {
        if (layer == null) {
            layer = new LayerJudge(inFull -> open(true, inFull), note);
        }
        return layer;
    }

    /** Has the layer judge a case, and notes the rule that a crash would be put down to. */
    Outcome referee(int slot, Case subject, Judgement judgement) {
        FirstInvalid invalid = new FirstInvalid(subject, judgement);
        List<Violation> broken = invalid.violations();
        note.markRule(broken.isEmpty() ? -1 : Rules.idOf(broken.get(0).vuid()).orElse(-1));
        return layer().run(slot, subject, invalid);
    }

    private Devices open(boolean validated, boolean inFull) {
        note.mark(Tracker.WHOLE_BATCH, Stage.STARTUP);
        Instance instance = new Instance(validated, inFull);
        List<PhysicalDevice> all = instance.devices();

        List<PhysicalDevice> matches = all.stream()
                .filter(one -> DriverSpec.selects(device, one.name(), one.driver()))
                .toList();
        if (all.isEmpty() && device.isEmpty()) {
            throw new EnvironmentException("the driver has no device");
        }
        if (matches.isEmpty()
                || (!device.isEmpty()
                        && matches.stream()
                                        .map(one -> one.name() + one.driver())
                                        .distinct()
                                        .count()
                                > 1)) {
            throw new BadInputException(
                    "--driver " + device,
                    (matches.isEmpty() ? "matches no device" : "matches several devices") + "; there are: swiftshader"
                            + all.stream()
                                    .map(one -> "; " + one.name() + " " + one.driver())
                                    .collect(joining()));
        }
        PhysicalDevice chosen = matches.get(0);
        if (chosen.minorVersion() < 1) {
            throw new EnvironmentException(chosen.name() + " has Vulkan 1.0, but 1.1 is needed");
        }
        return new Devices(instance, chosen, note);
    }
}
