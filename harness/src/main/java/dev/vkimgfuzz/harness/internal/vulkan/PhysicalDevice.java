package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_MINOR;
import static org.lwjgl.vulkan.VK10.VK_API_VERSION_PATCH;
import static org.lwjgl.vulkan.VK10.VK_PHYSICAL_DEVICE_TYPE_CPU;
import static org.lwjgl.vulkan.VK10.vkEnumerateDeviceExtensionProperties;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceProperties;
import static org.lwjgl.vulkan.VK11.vkGetPhysicalDeviceProperties2;

import dev.vkimgfuzz.harness.internal.driver.DeviceId;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkExtensionProperties;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceDriverProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceIDProperties;
import org.lwjgl.vulkan.VkPhysicalDevicePCIBusInfoPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties2;

/** A VkPhysicalDevice: its name, and what it offers. */
public final class PhysicalDevice {
    final Instance instance;
    final VkPhysicalDevice handle;
    final Set<String> extensions = new HashSet<>();

    private final String name;
    private final String driver;
    private final int minorVersion;
    private final DeviceId id;
    private final boolean isCpu;
    private @Nullable DeviceProfile profile;
    private MemoryShare share = MemoryShare.unbounded();

    PhysicalDevice(Instance instance, int index, VkPhysicalDevice handle, int instanceMinorVersion) {
        this.instance = instance;
        this.handle = handle;
        try (MemoryStack stack = stackPush()) {
            IntBuffer count = stack.ints(2048);
            VkExtensionProperties.Buffer offered = VkExtensionProperties.malloc(count.get(0), stack);
            VulkanException.check(
                    Math.min(0, vkEnumerateDeviceExtensionProperties(handle, (ByteBuffer) null, count, offered)),
                    "vkEnumerateDeviceExtensionProperties");
            offered.limit(count.get(0)).forEach(extension -> extensions.add(extension.extensionNameString()));

            VkPhysicalDeviceProperties2 all =
                    VkPhysicalDeviceProperties2.calloc(stack).sType$Default();
            vkGetPhysicalDeviceProperties(handle, all.properties());
            name = all.properties().deviceNameString();
            minorVersion = Math.min(VK_API_VERSION_MINOR(all.properties().apiVersion()), instanceMinorVersion);
            VkPhysicalDeviceDriverProperties details =
                    VkPhysicalDeviceDriverProperties.calloc(stack).sType$Default();
            if (minorVersion >= 2 || (minorVersion == 1 && extensions.contains("VK_KHR_driver_properties"))) {
                vkGetPhysicalDeviceProperties2(handle, all.pNext(details));
            }
            int version = all.properties().driverVersion();
            String number =
                    (version >>> 22) + "." + VK_API_VERSION_MINOR(version) + "." + VK_API_VERSION_PATCH(version);
            driver = details.driverInfoString().isBlank()
                    ? (details.driverNameString() + " " + number).strip()
                    : details.driverInfoString();
            isCpu = all.properties().deviceType() == VK_PHYSICAL_DEVICE_TYPE_CPU;
            String pciId =
                    DeviceId.pciId(all.properties().vendorID(), all.properties().deviceID());
            id = minorVersion < 1
                    ? new DeviceId(index, name, driver, minorVersion, pciId, "", "")
                    : new DeviceId(index, name, driver, minorVersion, pciId, pciAddress(stack), uuid(stack));
        }
    }

    private String uuid(MemoryStack stack) {
        VkPhysicalDeviceIDProperties ids =
                VkPhysicalDeviceIDProperties.calloc(stack).sType$Default();
        vkGetPhysicalDeviceProperties2(
                handle,
                VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(ids));
        ByteBuffer bytes = ids.deviceUUID().order(ByteOrder.BIG_ENDIAN);
        return new UUID(bytes.getLong(), bytes.getLong()).toString();
    }

    private String pciAddress(MemoryStack stack) {
        if (!extensions.contains("VK_EXT_pci_bus_info")) {
            return "";
        }
        VkPhysicalDevicePCIBusInfoPropertiesEXT bus =
                VkPhysicalDevicePCIBusInfoPropertiesEXT.calloc(stack).sType$Default();
        vkGetPhysicalDeviceProperties2(
                handle,
                VkPhysicalDeviceProperties2.calloc(stack).sType$Default().pNext(bus));
        return "%04x:%02x:%02x.%x".formatted(bus.pciDomain(), bus.pciBus(), bus.pciDevice(), bus.pciFunction());
    }

    public DeviceId id() {
        return id;
    }

    /** Bounds what its later devices allocate, so that {@code jobs} workers leave a GPU's memory to others too. */
    public void shareMemory(int jobs) {
        share = isCpu ? share : MemoryShare.of(handle, jobs);
    }

    MemoryShare share() {
        return share;
    }

    public String name() {
        return name;
    }

    /** The driver and its version, for people. */
    public String driver() {
        return driver;
    }

    /** The x of the Vulkan 1.x that both the device and the loader have. */
    public int minorVersion() {
        return minorVersion;
    }

    /** Picks the cases whose calls rely on something that Vulkan guarantees and this device denies, as a mock may. */
    public Predicate<Case> denied() {
        boolean copies = Limits.listsHostLayouts(handle, minorVersion);
        boolean resolves = Limits.resolvesSampleZero(handle, minorVersion);
        return subject -> subject.steps().stream()
                .anyMatch(step -> (!copies && (step.op().isHostCopy() || step.op() == Op.HOST_TRANSITION))
                        || (!resolves && resolvesDepthOrStencil(subject, step)));
    }

    private static boolean resolvesDepthOrStencil(Case subject, Step step) {
        return step instanceof Render render
                && Attachments.of(render).stream()
                        .anyMatch(one -> one.resolveView().isPresent()
                                && subject.views().get(one.view()).format().isDepthOrStencil());
    }

    /** The device with all that it offers enabled. Needs Vulkan 1.1. */
    public DeviceProfile profile() {
        if (profile == null) {
            Set<Extension> known = EnumSet.allOf(Extension.class);
            known.removeIf(extension -> !extensions.contains(extension.label()));
            DeviceProfile bare = new DeviceProfile(
                    name,
                    driver,
                    minorVersion,
                    false,
                    known,
                    FeatureChain.offered(handle, minorVersion, known),
                    Map.of(),
                    Limits.memoryTypes(handle),
                    Map.of(),
                    Map.of(),
                    query -> Optional.empty());
            Caller caller = new Caller(handle, bare, null);
            FormatQueries formats = new FormatQueries(caller);
            Map<QueueKind, Extent> queues = new EnumMap<>(QueueKind.class);
            QueueFamily.of(handle).forEach((kind, family) -> queues.put(kind, family.granularity()));
            profile = bare.withLimits(Limits.of(caller, bare))
                    .withQueues(queues)
                    .withFormats(formats.features(bare))
                    .withImageSupport(formats);
        }
        return profile;
    }

    public boolean isCpu() {
        return isCpu;
    }
}
