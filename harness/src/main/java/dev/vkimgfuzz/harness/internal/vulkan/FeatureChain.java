package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_TRUE;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceFeatures2;

import dev.vkimgfuzz.harness.internal.plan.FeatureStruct;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures;
import org.lwjgl.vulkan.VkPhysicalDeviceFeatures2;

/** VkPhysicalDeviceFeatures2 with a struct for each feature that the model knows and the device can have. */
final class FeatureChain {
    private final VkPhysicalDeviceFeatures2 head;
    private final Map<Feature, Long> addresses = new EnumMap<>(Feature.class);

    private FeatureChain(MemoryStack stack, int minorVersion, Set<Extension> extensions) {
        head = VkPhysicalDeviceFeatures2.calloc(stack).sType$Default();
        for (Feature feature : Feature.values()) {
            if (FeatureStruct.isCore(feature)) {
                addresses.put(feature, head.features().address() + coreOffset(feature));
            }
        }
        for (FeatureStruct struct : FeatureStruct.ALL) {
            if (struct.isDefined(minorVersion, extensions)) {
                long members = Structs.chain(stack, head, struct.sType(), Integer.BYTES * struct.length());
                struct.members()
                        .forEach((feature, position) ->
                                addresses.put(feature, members + (long) Integer.BYTES * position));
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

    /** LWJGL has the offset of each member as a constant of the member's name. */
    private static int coreOffset(Feature feature) {
        try {
            return VkPhysicalDeviceFeatures.class
                    .getField(feature.label().toUpperCase(Locale.ROOT))
                    .getInt(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(feature.label() + " is in no feature struct", e);
        }
    }
}
