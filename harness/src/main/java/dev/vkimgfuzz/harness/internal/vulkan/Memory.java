package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
import static org.lwjgl.vulkan.VK10.VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
import static org.lwjgl.vulkan.VK10.VK_MAX_MEMORY_TYPES;
import static org.lwjgl.vulkan.VK10.VK_WHOLE_SIZE;
import static org.lwjgl.vulkan.VK10.vkAllocateMemory;
import static org.lwjgl.vulkan.VK10.vkBindBufferMemory;
import static org.lwjgl.vulkan.VK10.vkCreateBuffer;
import static org.lwjgl.vulkan.VK10.vkDestroyBuffer;
import static org.lwjgl.vulkan.VK10.vkFreeMemory;
import static org.lwjgl.vulkan.VK10.vkGetBufferMemoryRequirements;
import static org.lwjgl.vulkan.VK10.vkMapMemory;

import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.plan.MemoryRequest;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferCreateInfo;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkMemoryAllocateInfo;
import org.lwjgl.vulkan.VkMemoryDedicatedAllocateInfo;
import org.lwjgl.vulkan.VkMemoryRequirements;

/** Hands out device memory from blocks that outlive the cases, since allocating costs more than most cases do. */
final class Memory implements AutoCloseable {
    private static final long BLOCK = 4L << 20;
    private static final long ALIGNED = 4096;
    private static final long MOST_ALIGNMENT = 16L << 20;
    private static final int BLOCKS_KEPT = 4;

    /** Linear and optimal resources never share a block, which satisfies bufferImageGranularity. */
    private static final class Arena {
        final List<Block> blocks = new ArrayList<>();
        int current;
        long used;
    }

    private final VkDevice device;
    private final long granularity;
    private final int mappable;
    private final int deviceLocal;
    private final int ordinary;
    private final Arena[] arenas = new Arena[2 * VK_MAX_MEMORY_TYPES];
    private final List<Arena> inUse = new ArrayList<>();
    private final List<Block> retired = new ArrayList<>();

    /** For each memory type, the one block that all images alias which nothing accesses. */
    private final Map<Integer, Block> parking = new HashMap<>();

    private final MemoryShare share;

    /** The memory type of each block that is alive. */
    private final IdentityHashMap<Block, Integer> types = new IdentityHashMap<>();

    Memory(VkDevice device, DeviceProfile profile, MemoryTypes kinds, MemoryShare share) {
        this.device = device;
        this.share = share;
        granularity = Math.max(4, Math.min(profile.limit(Limit.BUFFER_IMAGE_GRANULARITY), BLOCK));
        mappable = (int) kinds.mappable().value();
        deviceLocal = (int) kinds.deviceLocal().value();
        ordinary = (int) kinds.ordinary().value();
    }

    /** Requirements that cannot be met, or that pass the budget, count as a lack of memory. */
    Allocation take(MemoryRequest request) {
        long size = request.needs().size().value();
        long alignment = request.needs().alignment().value();
        if (size <= 0
                || size > Budget.MOST_BYTES
                || Long.bitCount(alignment) != 1
                || Bytes.of(alignment) > MOST_ALIGNMENT) {
            throw VulkanException.beyondBudget();
        }
        int type = type(
                (int) request.needs().memoryTypeBits().and(request.allowed()).value(),
                (int) request.preferred().value());
        if (request.dedicatedImage().value() != 0) {
            Block block = allocate(type, size, request.dedicatedImage().value());
            retired.add(block);
            return new Allocation(block, 0, size, 0);
        }
        return request.accessed()
                ? betweenGuards(arena(type, request.linear()), type, size, alignment, request.odd())
                : park(type, size, place(1, alignment, request.odd()));
    }

    private Allocation park(int type, long size, long offset) {
        Block block = parking.get(type);
        if (block == null || block.size() < offset + size) {
            if (block != null) {
                retired.add(parking.remove(type));
            }
            long room = Math.min(2 * Long.highestOneBit(size), Budget.BYTES);
            block = allocate(type, Bytes.alignUp(Math.max(room, offset + size), BLOCK), 0);
            parking.put(type, block);
            // A software driver may have filled it with zeros, on each of a worker's logical devices.
            Posix.dropPages(block.mapped(), block.size());
        }
        return new Allocation(block, offset, size, 0);
    }

    /** Whether as much as a case may take can be allocated, on the device and for the host. */
    boolean isFree() {
        try {
            for (int preferred : new int[] {deviceLocal, mappable}) {
                free(allocateUncounted(type(ordinary, preferred), Budget.BYTES, 0));
            }
            return true;
        } catch (VulkanException exhausted) {
            return false;
        }
    }

    private static int type(int types, int preferred) {
        if (types == 0) {
            throw VulkanException.beyondBudget();
        }
        return Integer.numberOfTrailingZeros((types & preferred) != 0 ? types & preferred : types);
    }

    private Arena arena(int type, boolean linear) {
        int index = 2 * type + (linear ? 1 : 0);
        if (arenas[index] == null) {
            arenas[index] = new Arena();
            inUse.add(arenas[index]);
        }
        return arenas[index];
    }

    private Allocation betweenGuards(Arena arena, int type, long size, long alignment, boolean odd) {
        long margin = (mappable & (1 << type)) != 0 ? 1 : granularity;
        for (; ; arena.current++, arena.used = 0) {
            long offset = place(Bytes.alignUp(arena.used + Backing.GUARD_BYTES, margin), alignment, odd);
            long end = Bytes.alignUp(offset + size, margin) + Backing.GUARD_BYTES;
            if (arena.current == arena.blocks.size()) {
                arena.blocks.add(allocate(type, Math.max(BLOCK, end), 0));
            }
            Block block = arena.blocks.get(arena.current);
            if (end <= block.size()) {
                arena.used = end;
                return new Allocation(block, offset, size, block.mapped() == 0 && block.buffer() == 0 ? 0 : margin);
            }
        }
    }

    private static long place(long from, long alignment, boolean odd) {
        return odd ? Bytes.alignUp(from, alignment) | alignment : Bytes.alignUp(from, Math.max(alignment, ALIGNED));
    }

    private Block allocate(int type, long size, long dedicatedImage) {
        if (!share.hasRoom(type, size)) {
            throw VulkanException.beyondBudget();
        }
        Block block = allocateUncounted(type, size, dedicatedImage);
        share.add(type, size);
        types.put(block, type);
        return block;
    }

    private Block allocateUncounted(int type, long size, long dedicatedImage) {
        try (MemoryStack stack = stackPush()) {
            VkMemoryAllocateInfo info = VkMemoryAllocateInfo.calloc(stack)
                    .sType$Default()
                    .allocationSize(size)
                    .memoryTypeIndex(type);
            if (dedicatedImage != 0) {
                info.pNext(VkMemoryDedicatedAllocateInfo.calloc(stack)
                        .sType$Default()
                        .image(dedicatedImage));
            }
            long memory = Structs.created(stack, "vkAllocateMemory", out -> vkAllocateMemory(device, info, null, out));
            if ((mappable & (1 << type)) == 0) {
                return new Block(memory, size, 0, dedicatedImage == 0 ? cover(memory, type, size) : 0);
            }
            PointerBuffer address = stack.mallocPointer(1);
            VulkanException.check(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, address), "vkMapMemory");
            return new Block(memory, size, address.get(0), 0);
        }
    }

    private long cover(long memory, int type, long size) {
        try (MemoryStack stack = stackPush()) {
            VkBufferCreateInfo info = VkBufferCreateInfo.calloc(stack)
                    .sType$Default()
                    .size(size)
                    .usage(VK_BUFFER_USAGE_TRANSFER_SRC_BIT
                            | VK_BUFFER_USAGE_TRANSFER_DST_BIT
                            | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
            long buffer = Structs.created(stack, "vkCreateBuffer", out -> vkCreateBuffer(device, info, null, out));
            VkMemoryRequirements needs = VkMemoryRequirements.calloc(stack);
            vkGetBufferMemoryRequirements(device, buffer, needs);
            if ((needs.memoryTypeBits() & ordinary & (1 << type)) == 0 || needs.size() > size) {
                vkDestroyBuffer(device, buffer, null);
                return 0;
            }
            VulkanException.check(vkBindBufferMemory(device, buffer, memory, 0), "vkBindBufferMemory");
            return buffer;
        }
    }

    /** Makes all memory free again, and returns what one unusual batch needed to the driver. */
    void recycle() {
        boolean tight = share.isTight();
        if (tight) {
            retired.addAll(parking.values());
            parking.clear();
        }
        for (Arena arena : inUse) {
            arena.current = 0;
            arena.used = 0;
            for (int i = arena.blocks.size() - 1; i >= 0; i--) {
                if (tight || i >= BLOCKS_KEPT || arena.blocks.get(i).size() > BLOCK) {
                    retired.add(arena.blocks.remove(i));
                }
            }
        }
        retired.forEach(this::free);
        retired.clear();
    }

    private void free(Block block) {
        vkDestroyBuffer(device, block.buffer(), null);
        vkFreeMemory(device, block.memory(), null);
        Integer type = types.remove(block);
        if (type != null) {
            share.add(type, -block.size());
        }
    }

    @Override
    public void close() {
        inUse.forEach(arena -> retired.addAll(arena.blocks));
        retired.addAll(parking.values());
        retired.forEach(this::free);
    }
}
