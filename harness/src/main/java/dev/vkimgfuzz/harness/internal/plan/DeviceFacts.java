package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.oracles.internal.layout.MemoryOracle;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.internal.support.SupportOracle;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import org.jspecify.annotations.Nullable;

/** What cases on one logical device share: its answers so far, and the oracles that hang on them. */
public final class DeviceFacts {
    final DeviceProfile profile;
    final Asker asker;
    final DeviceQueries queries;
    final MemoryOracle memory;
    final MemoryTypes types;
    private @Nullable SupportOracle support;

    public DeviceFacts(DeviceProfile profile, Asker asker) {
        this.profile = profile;
        this.asker = asker;
        queries = new DeviceQueries(asker);
        types = MemoryTypes.of(asker, asker::memoryTypes);
        memory = new MemoryOracle(types, asker.has(Feature.MAINTENANCE_4));
    }

    public MemoryTypes memoryTypes() {
        return types;
    }

    SupportOracle support() {
        if (support == null) {
            support = new SupportOracle(profile, queries);
        }
        return support;
    }
}
