package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.vulkan.VK10.VK_ERROR_DEVICE_LOST;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_DEVICE_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_OUT_OF_HOST_MEMORY;
import static org.lwjgl.vulkan.VK10.VK_ERROR_TOO_MANY_OBJECTS;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import java.util.List;

/** A call that failed, or that the validation layer stopped. */
public final class VulkanException extends RuntimeException {
    static final int VALIDATION_FAILED = -1000011001;

    private static final long serialVersionUID = 1L;
    private static final List<String> ERRORS = List.of(
            "OUT_OF_HOST_MEMORY",
            "OUT_OF_DEVICE_MEMORY",
            "INITIALIZATION_FAILED",
            "DEVICE_LOST",
            "MEMORY_MAP_FAILED",
            "LAYER_NOT_PRESENT",
            "EXTENSION_NOT_PRESENT",
            "FEATURE_NOT_PRESENT",
            "INCOMPATIBLE_DRIVER",
            "TOO_MANY_OBJECTS",
            "FORMAT_NOT_SUPPORTED",
            "FRAGMENTED_POOL",
            "UNKNOWN");

    private final String call;
    private final int result;

    private final boolean fromDriver;

    VulkanException(String call, int result) {
        this(call, result, true);
    }

    private VulkanException(String call, int result, boolean fromDriver) {
        super(call + " returned " + nameOf(result), null, false, false);
        this.call = call;
        this.result = result;
        this.fromDriver = fromDriver;
    }

    /** An allocation that the harness does not even ask for. */
    static VulkanException beyondBudget() {
        return new VulkanException("vkAllocateMemory", VK_ERROR_OUT_OF_DEVICE_MEMORY, false);
    }

    /** Whether the driver itself says that host or device memory has run out. */
    public boolean claimsExhaustion() {
        return fromDriver && (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY);
    }

    static void check(int result, String call) {
        if (result != VK_SUCCESS) {
            throw new VulkanException(call, result);
        }
    }

    int result() {
        return result;
    }

    public String call() {
        return call;
    }

    /** Any valid call may fail in this way. */
    public boolean isOutOfMemory() {
        return result == VK_ERROR_OUT_OF_HOST_MEMORY
                || result == VK_ERROR_OUT_OF_DEVICE_MEMORY
                || result == VK_ERROR_TOO_MANY_OBJECTS;
    }

    public boolean isDeviceLost() {
        return result == VK_ERROR_DEVICE_LOST;
    }

    private static String nameOf(int result) {
        if (result == VALIDATION_FAILED) {
            return "VK_ERROR_VALIDATION_FAILED";
        }
        return result < 0 && result >= -ERRORS.size() ? "VK_ERROR_" + ERRORS.get(-result - 1) : "VkResult " + result;
    }
}
