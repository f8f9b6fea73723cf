package dev.vkimgfuzz.harness.internal.worker;

import dev.vkimgfuzz.harness.internal.checks.Devices;
import dev.vkimgfuzz.harness.internal.checks.DriverJudge;
import dev.vkimgfuzz.harness.internal.checks.LayerJudge;
import dev.vkimgfuzz.harness.internal.checks.Outcome;
import dev.vkimgfuzz.harness.internal.checks.Stage;
import dev.vkimgfuzz.harness.internal.checks.Tracker;
import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.plan.FirstInvalid;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import dev.vkimgfuzz.harness.internal.vulkan.PhysicalDevice;
import dev.vkimgfuzz.harness.internal.vulkan.Posix;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Violation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An opened driver, and the judges that use it. The layer is loaded when it is first needed. */
final class OpenDriver {
    final SharedStatus note;
    final DeviceProfile profile;
    final DriverJudge driver;
    final boolean hasLayer;

    final List<String> passedOver = new ArrayList<>();

    private final Request.Open request;

    private @Nullable LayerJudge layer;
    private boolean gpu;

    OpenDriver(Request.Open request, SharedStatus note) {
        this.note = note;
        this.request = request;
        hasLayer = request.layer();
        for (String library : request.preloads()) {
            if (!Posix.isLoaded(library)) {
                throw new EnvironmentException(
                        "cannot preload " + library
                                + ": it is missing, is no library for this system, or needs another; --in-process needs it in LD_PRELOAD");
            }
        }
        Instance.load(request.loader());
        Devices devices = open(false, false);
        DeviceProfile plain = devices.profile();
        profile = plain.withImageSupport(query -> {
            note.markQuery(query);
            return plain.imageSupport().query(query);
        });
        devices.of(Case.of(List.of(), List.of(), List.of()));
        driver = new DriverJudge(devices, note, request.noGpu());
    }

    boolean isGpu() {
        return gpu;
    }

    LayerJudge layer() {
        if (layer == null) {
            layer = new LayerJudge(inFull -> open(true, inFull), note, request.noGpu());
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

        List<DeviceId> matches =
                request.device().require(all.stream().map(PhysicalDevice::id).toList());
        PhysicalDevice chosen = all.get(matches.get(0).index());
        if (!validated) {
            matches.stream().skip(1).map(DeviceId::label).forEach(passedOver::add);
        }
        if (!request.noGpu()) {
            chosen.shareMemory(request.jobs());
            gpu = !chosen.isCpu();
        }
        if (chosen.minorVersion() < 1) {
            throw new EnvironmentException(chosen.name() + " has Vulkan 1.0, but 1.1 is needed");
        }
        return new Devices(instance, chosen, note);
    }
}
