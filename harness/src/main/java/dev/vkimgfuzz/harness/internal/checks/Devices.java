package dev.vkimgfuzz.harness.internal.checks;

import static java.util.Objects.requireNonNull;

import dev.vkimgfuzz.harness.internal.vulkan.Device;
import dev.vkimgfuzz.harness.internal.vulkan.Instance;
import dev.vkimgfuzz.harness.internal.vulkan.Objection;
import dev.vkimgfuzz.harness.internal.vulkan.PhysicalDevice;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The logical devices of one physical device: one for each set of features that cases switch off. */
public final class Devices implements AutoCloseable {
    private static final int MOST_OPEN = 8;

    private final Instance instance;
    private final PhysicalDevice physical;
    private final Tracker tracker;
    private final Predicate<Case> denied;
    private final Map<List<Feature>, Device> open = new LinkedHashMap<>(16, 0.75f, true);

    /** Takes over {@code instance}. */
    public Devices(Instance instance, PhysicalDevice physical, Tracker tracker) {
        this.instance = instance;
        this.physical = physical;
        this.tracker = tracker;
        denied = physical.denied();
    }

    /** See {@link PhysicalDevice#denied}. */
    boolean deny(Case subject) {
        return denied.test(subject);
    }

    public DeviceProfile profile() {
        return physical.profile();
    }

    /** A device for {@code subject}. No other may be in use, as the oldest is closed. */
    public Device of(Case subject) {
        Device device = open.get(subject.disabledFeatures());
        if (device == null) {
            tracker.mark(Tracker.WHOLE_BATCH, Stage.STARTUP);
            if (open.size() == MOST_OPEN) {
                requireNonNull(open.remove(open.keySet().iterator().next())).close();
            }
            device = new Device(physical, subject.disabledFeatures());
            open.put(subject.disabledFeatures(), device);
        }
        return device;
    }

    void forgetDraws() {
        open.values().forEach(Device::forgetDraws);
    }

    public List<Objection> takeObjections() {
        return instance.takeObjections();
    }

    @Override
    public void close() {
        open.values().forEach(Device::close);
        instance.close();
    }
}
