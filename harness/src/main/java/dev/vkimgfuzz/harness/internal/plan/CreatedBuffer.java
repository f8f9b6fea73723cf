package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;

/** A VkBuffer and its mapped memory. */
public record CreatedBuffer(Num handle, Backing memory) {
    private static final Num USAGE = Registry.mask(
            "VK_BUFFER_USAGE_TRANSFER_SRC_BIT",
            "VK_BUFFER_USAGE_TRANSFER_DST_BIT",
            "VK_BUFFER_USAGE_STORAGE_BUFFER_BIT");

    public static CreatedBuffer of(Machine machine, DeviceFacts device, int size) {
        return machine.createBuffer(size, () -> create(machine, device, size));
    }

    static Num unbound(Machine machine, Num size) {
        return machine.create(
                "buffer",
                Struct.of("vkCreateBuffer")
                        .set(
                                "pCreateInfo",
                                Struct.of("VkBufferCreateInfo")
                                        .set("size", size)
                                        .set("usage", USAGE)));
    }

    static Requirements needs(Asker asker, Num buffer) {
        Output out = asker.declare("needs", Struct.of("VkMemoryRequirements"));
        asker.ask(Struct.of("vkGetBufferMemoryRequirements")
                .set("buffer", buffer)
                .set("pMemoryRequirements", out.address()));
        return ImageQueries.read(out);
    }

    private static CreatedBuffer create(Machine machine, DeviceFacts device, int size) {
        Num handle = unbound(machine, Num.of(size));
        Requirements needs = needs(device.asker, handle);
        MemoryTypes types = device.types;
        Backing memory = machine.allocate(new MemoryRequest(
                new Requirements(needs.size().max(Num.of(size)), needs.alignment(), needs.memoryTypeBits()),
                types.ordinary().and(types.mappable()),
                types.cached(),
                Num.ZERO,
                true,
                false,
                true));
        machine.call(Struct.of("vkBindBufferMemory")
                .set("buffer", handle)
                .set("memory", memory.memory())
                .set("memoryOffset", memory.offset()));
        return new CreatedBuffer(handle, memory);
    }

    public Num address() {
        return memory.address();
    }
}
