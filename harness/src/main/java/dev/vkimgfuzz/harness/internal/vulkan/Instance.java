package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
import static org.lwjgl.vulkan.KHRPortabilityEnumeration.VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.VK_ERROR_INCOMPATIBLE_DRIVER;
import static org.lwjgl.vulkan.VK10.VK_MAKE_API_VERSION;
import static org.lwjgl.vulkan.VK10.vkCreateInstance;
import static org.lwjgl.vulkan.VK10.vkDestroyInstance;
import static org.lwjgl.vulkan.VK10.vkEnumerateInstanceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkEnumeratePhysicalDevices;

import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK;
import org.lwjgl.vulkan.VkApplicationInfo;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkInstanceCreateInfo;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A VkInstance, with or without the validation layer. The environment decides which drivers it has. */
public final class Instance implements AutoCloseable {

    private static final int NEWEST_MINOR_VERSION = 4;
    private static final String PORTABILITY = "VK_KHR_portability_enumeration";

    private static boolean loaded;

    private final VkInstance handle;
    private final int minorVersion;
    private final @Nullable Messenger messenger;

    /** Loads the Vulkan loader, once: the one at {@code path}, or the system's if that is empty. */
    public static synchronized void load(String path) {
        if (!loaded) {
            Configuration.VULKAN_EXPLICIT_INIT.set(true);

            if (path.isEmpty()) {
                VK.create();
            } else {
                VK.create(path);
            }
            loaded = true;
        }
    }

    public Instance(boolean validated) {
        this(validated, false);
    }

    /** With {@code inFull} the layer also looks for hazards between commands, which matter only once commands run. */
    public Instance(boolean validated, boolean inFull) {
        int minor = Math.min(VK_API_VERSION_MINOR(VK.getInstanceVersionSupported()), NEWEST_MINOR_VERSION);
        try (MemoryStack stack = stackPush()) {
            VkApplicationInfo application = VkApplicationInfo.calloc(stack)
                    .sType$Default()
                    .pApplicationName(stack.UTF8("vkimgfuzz"))
                    .apiVersion(VK_MAKE_API_VERSION(0, 1, minor, 0));
            VkInstanceCreateInfo info =
                    VkInstanceCreateInfo.calloc(stack).sType$Default().pApplicationInfo(application);
            List<String> extensions = new ArrayList<>();
            if (offers(stack, null, PORTABILITY)) {
                extensions.add(PORTABILITY);
                info.flags(VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR);
            }
            if (validated) {
                extensions.add(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
                info.ppEnabledLayerNames(Structs.strings(stack, List.of(Layer.NAME)));
                // A manifest that was written by hand may not list the extension.
                if (offers(stack, Layer.NAME, Layer.SETTINGS)) {
                    extensions.add(Layer.SETTINGS);
                    info.pNext(Messenger.settings(stack, inFull));
                } else {
                    Messenger.setThroughEnvironment(inFull);
                }
            }
            PointerBuffer created = stack.mallocPointer(1);
            int result =
                    vkCreateInstance(info.ppEnabledExtensionNames(Structs.strings(stack, extensions)), null, created);
            // SwiftShader refuses a later version than its own, unless its manifest makes the loader ask for 1.0.
            while (result == VK_ERROR_INCOMPATIBLE_DRIVER && minor > 1) {
                application.apiVersion(VK_MAKE_API_VERSION(0, 1, --minor, 0));
                result = vkCreateInstance(info, null, created);
            }
            VulkanException.check(result, "vkCreateInstance");
            minorVersion = minor;
            handle = new VkInstance(created.get(0), info);
        }
        messenger = validated ? new Messenger(handle) : null;
    }

    private static boolean offers(MemoryStack stack, @Nullable String layer, String extension) {
        IntBuffer count = stack.ints(256);
        VkExtensionProperties.Buffer all = VkExtensionProperties.malloc(count.get(0), stack);
        return vkEnumerateInstanceExtensionProperties(layer, count, all) >= 0
                && all.limit(count.get(0)).stream()
                        .anyMatch(one -> one.extensionNameString().equals(extension));
    }

    public List<PhysicalDevice> devices() {
        try (MemoryStack stack = stackPush()) {
            IntBuffer count = stack.ints(64);
            PointerBuffer handles = stack.mallocPointer(count.get(0));
            VulkanException.check(
                    Math.min(0, vkEnumeratePhysicalDevices(handle, count, handles)), "vkEnumeratePhysicalDevices");
            List<PhysicalDevice> devices = new ArrayList<>();
            for (int i = 0; i < count.get(0); i++) {
                devices.add(new PhysicalDevice(this, i, new VkPhysicalDevice(handles.get(i), handle), minorVersion));
            }
            return devices;
        }
    }

    /** The errors that the layer reported since the last call. */
    public List<Objection> takeObjections() {
        return messenger == null ? List.of() : messenger.take();
    }

    /** Throws if the layer has objected, since the calls that follow a stopped one are invalid for that reason alone. */
    void heed(String call) {
        if (messenger != null && messenger.hasObjections()) {
            throw new VulkanException(call, VulkanException.VALIDATION_FAILED);
        }
    }

    @Override
    public void close() {
        if (messenger != null) {
            messenger.close();
        }
        vkDestroyInstance(handle, null);
    }
}
