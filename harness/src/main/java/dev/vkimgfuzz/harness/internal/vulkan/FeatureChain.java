package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;

/** VkPhysicalDeviceFeatures2 with a struct for each feature that the model knows and the device can have. */
final class FeatureChain {
    private final VkPhysicalDeviceFeatures2 head;
    private final Map<Feature, Long> addresses = new EnumMap<>(Feature.class);

    private FeatureChain(MemoryStack stack, int minorVersion, Set<Extension> extensions) {
        head = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
        Map<FeatureStruct, Long> structs =
                new HashMap<>(Map.of(FeatureStruct.CORE, head.features().address()));
        for (FeatureStruct struct : FeatureStruct.CHAINED) {
            if (struct.isDefined(minorVersion, extensions)) {
                long link =
                        new Marshal(stack).write(Struct.of(struct.type().name()).set("pNext", head.pNext()), 1);
                head.pNext(link);
                structs.put(struct, link);
            }
        }
        for (Feature feature : Feature.values()) {
            FeatureStruct struct = FeatureStruct.with(feature);
            if (structs.containsKey(struct)) {
                addresses.put(feature, structs.get(struct) + struct.offsetOf(feature));
            }
        }
    }

    static Set<Feature> offered(VkPhysicalDevice device, int minorVersion, Set<Extension> extensions) {
        try (MemoryStack stack = stackPush()) {
            FeatureChain chain = new FeatureChain(stack, minorVersion, extensions);
            vkGetPhysicalDeviceFeatures2(device, chain.head);
            Set<Feature> offered = EnumSet.noneOf(Feature.class);
            chain.addresses.forEach((feature, address) -> {
                if (memGetInt(address) != 0) {
                    offered.add(feature);
                }
            });
            // No device may enable both.
            if (offered.contains(Feature.ATTACHMENT_FRAGMENT_SHADING_RATE)) {
                offered.remove(Feature.FRAGMENT_DENSITY_MAP);
            }
            return offered;
        }
    }

    /** The address of a chain that enables the features of {@code profile} and no others. */
    static long enabling(MemoryStack stack, DeviceProfile profile) {
        FeatureChain chain = new FeatureChain(stack, profile.minorVersion(), profile.extensions());
        chain.addresses.forEach((feature, address) -> memPutInt(address, profile.has(feature) ? VK_TRUE : VK_FALSE));
        return chain.head.address();
    }
}
