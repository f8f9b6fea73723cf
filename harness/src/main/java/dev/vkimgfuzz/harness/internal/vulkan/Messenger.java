package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkCreateDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkDestroyDebugUtilsMessengerEXT;
import static org.lwjgl.vulkan.EXTLayerSettings.VK_LAYER_SETTING_TYPE_BOOL32_EXT;
import static org.lwjgl.vulkan.EXTLayerSettings.VK_LAYER_SETTING_TYPE_STRING_EXT;
import static org.lwjgl.vulkan.EXTLayerSettings.VK_LAYER_SETTING_TYPE_UINT32_EXT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_TRUE;

import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackEXT;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkLayerSettingEXT;
import org.lwjgl.vulkan.VkLayerSettingsCreateInfoEXT;

/** Collects the validation layer's errors, and has it stop each call that it objects to. */
final class Messenger implements AutoCloseable {
    private static final int MOST_KEPT = 256;

    /** The harness stays far below the 1 GiB that every device must allow, so this is about the driver's answer. */
    private static final String ALLOCATION_LIMIT = "UNASSIGNED-vkAllocateMemory-maxMemoryAllocationSize";

    private static final Map<String, Boolean> SETTINGS = Map.of(
            // At its limit for one VUID the layer would also stop blocking the call.
            "enable_message_limit", false,
            "syncval_shader_accesses_heuristic", true,
            "thread_safety", false,
            "check_shaders_caching", false);

    private final VkInstance instance;
    private final VkDebugUtilsMessengerCallbackEXT callback = VkDebugUtilsMessengerCallbackEXT.create(this::receive);
    private final List<Objection> objections = new ArrayList<>();
    private final long handle;

    Messenger(VkInstance instance) {
        this.instance = instance;
        try (MemoryStack stack = stackPush()) {
            VkDebugUtilsMessengerCreateInfoEXT info = VkDebugUtilsMessengerCreateInfoEXT.calloc(stack)
                    .sType$Default()
                    .messageSeverity(VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT)
                    .messageType(VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT)
                    .pfnUserCallback(callback);
            handle = Structs.created(
                    stack,
                    "vkCreateDebugUtilsMessengerEXT",
                    out -> vkCreateDebugUtilsMessengerEXT(instance, info, null, out));
        }
    }

    private static Map<String, Boolean> switches(boolean inFull) {
        Map<String, Boolean> switches = new HashMap<>(SETTINGS);
        switches.put("validate_sync", inFull);
        return switches;
    }

    /** Gives the layer of the next instance its {@link #settings} without VK_EXT_layer_settings. */
    static void setThroughEnvironment(boolean inFull) {
        Map<String, Object> all = new HashMap<>(switches(inFull));
        all.putAll(Map.of("duplicate_message_limit", 0, "debug_action", "VK_DBG_LAYER_ACTION_IGNORE"));
        all.forEach((name, value) -> {
            if (!Posix.setEnvironment("VK_KHRONOS_VALIDATION_" + name.toUpperCase(Locale.ROOT), value.toString())) {
                throw new EnvironmentException("the validation layer's manifest does not list " + Layer.SETTINGS);
            }
        });
    }

    /** The address of a VkLayerSettingsCreateInfoEXT. */
    static long settings(MemoryStack stack, boolean inFull) {
        Map<String, Boolean> switches = switches(inFull);
        VkLayerSettingEXT.Buffer settings = VkLayerSettingEXT.calloc(switches.size() + 2, stack);
        switches.forEach((name, on) ->
                set(stack, settings.get(), name, VK_LAYER_SETTING_TYPE_BOOL32_EXT, memAddress(stack.ints(on ? 1 : 0))));
        set(
                stack,
                settings.get(),
                "duplicate_message_limit",
                VK_LAYER_SETTING_TYPE_UINT32_EXT,
                memAddress(stack.ints(0)));
        set(
                stack,
                settings.get(),
                "debug_action",
                VK_LAYER_SETTING_TYPE_STRING_EXT,
                Structs.strings(stack, List.of("VK_DBG_LAYER_ACTION_IGNORE")).address());
        return VkLayerSettingsCreateInfoEXT.calloc(stack)
                .sType$Default()
                .pSettings(settings.flip())
                .address();
    }

    private static void set(MemoryStack stack, VkLayerSettingEXT setting, String name, int type, long value) {
        setting.pLayerName(stack.UTF8(Layer.NAME))
                .pSettingName(stack.UTF8(name))
                .type(type);
        memPutInt(setting.address() + VkLayerSettingEXT.VALUECOUNT, 1);
        memPutAddress(setting.address() + VkLayerSettingEXT.PVALUES, value);
    }

    @SuppressWarnings("UnusedVariable") // The signature is Vulkan's.
    private synchronized int receive(int severity, int types, long address, long user) {
        VkDebugUtilsMessengerCallbackDataEXT data = VkDebugUtilsMessengerCallbackDataEXT.create(address);
        String name = Objects.toString(data.pMessageIdNameString(), "unnamed");
        if (name.equals(ALLOCATION_LIMIT)) {
            return VK_FALSE;
        }
        if (objections.size() < MOST_KEPT) {
            objections.add(new Objection(name, Objects.toString(data.pMessageString(), "")));
        }
        return VK_TRUE;
    }

    synchronized boolean hasObjections() {
        return !objections.isEmpty();
    }

    synchronized List<Objection> take() {
        List<Objection> taken = List.copyOf(objections);
        objections.clear();
        return taken;
    }

    @Override
    public void close() {
        vkDestroyDebugUtilsMessengerEXT(instance, handle, null);
        callback.free();
    }
}
