package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memByteBuffer;
import static org.lwjgl.system.MemoryUtil.memCopy;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.harness.internal.plan.HostBuffer;
import dev.vkimgfuzz.harness.internal.plan.HostMemory;
import dev.vkimgfuzz.harness.internal.plan.Machine;
import dev.vkimgfuzz.harness.internal.plan.MemoryCalls;
import dev.vkimgfuzz.harness.internal.plan.MemoryRequest;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.texels.Comparison;
import dev.vkimgfuzz.oracles.internal.traits.StepOutline.Part;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.QueueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out the calls of one case on a device, and owns what they create. A failed call throws a {@link VulkanException}. */
public final class Executor implements Machine, AutoCloseable {
    private record Owned(Type creator, long handle) {}

    final Device device;
    private final List<Owned> owned = new ArrayList<>(4);
    private final List<GuardedMemory> memory = new ArrayList<>(2);

    private @Nullable LiveMemoryCalls memoryCalls;

    public Executor(Device device) {
        this.device = device;
    }

    @Override
    public void begin(Part part, int index) {}

    @Override
    public void call(Struct call) {
        device.caller.call(call);
        device.heed(call.type().name());
    }

    @Override
    public Num create(String name, Struct call) {
        long handle = device.caller.create(call);
        owned.add(new Owned(call.type(), handle));
        return Num.of(handle);
    }

    @Override
    public Optional<Num> createUnless(String name, Struct call, Num refusal) {
        try {
            return Optional.of(create(name, call));
        } catch (VulkanException e) {
            if (e.result() != refusal.value()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    @Override
    public MemoryCalls memoryCalls() {
        if (memoryCalls == null) {
            memoryCalls = new LiveMemoryCalls(this);
        }
        return memoryCalls;
    }

    @Override
    public Num share(String name, Object key, Supplier<Struct> call) {
        return device.shared.get(name, key, call);
    }

    @Override
    public Num descriptorPool() {
        return device.shared.descriptorPool();
    }

    @Override
    public int[] compile(Shader shader) {
        return Spirv.compile(shader);
    }

    @Override
    public Num queueFamily(QueueKind kind) {
        return Num.of(device.queue(kind).family);
    }

    @Override
    public Num sparseQueue() {
        return Num.of(device.sparseQueue());
    }

    @Override
    public void nextCommandBuffer(CommandBuffer next) {
        device.next(next);
    }

    @Override
    public void dropCommands() {
        device.discard();
    }

    @Override
    public Backing allocate(MemoryRequest request) {
        GuardedMemory taken = new GuardedMemory(this, device.memory.take(request));
        memory.add(taken);
        return taken;
    }

    @Override
    public HostMemory hostMemory() {
        return CountingAllocator.INSTANCE;
    }

    @Override
    public void write(Num address, HostBuffer buffer) {
        int size = buffer.initial().capacity();
        memByteBuffer(address.value(), size).put(0, buffer.initial(), 0, size);
    }

    @Override
    public void copy(Num to, Num from, Num bytes) {
        memCopy(from.value(), to.value(), bytes.value());
    }

    @Override
    public boolean fetchGuards() {
        boolean any = false;
        for (GuardedMemory one : memory) {
            any |= one.fetchGuards();
        }
        return any;
    }

    @Override
    public Optional<Disagreement> compare(Plan plan, int buffer, Num address) {
        byte[] bytes = new byte[plan.buffer(buffer).size()];
        memByteBuffer(address.value(), bytes.length).get(bytes);
        return Comparison.compare(plan.state(), plan.buffer(buffer).expected(), bytes);
    }

    @Override
    public boolean proceeds(Cond possible, String otherwise) {
        return possible.isTrue();
    }

    @Override
    public void close() {
        for (int i = owned.size() - 1; i >= 0; i--) {
            device.caller.destroy(owned.get(i).creator, owned.get(i).handle);
        }
        if (memoryCalls != null) {
            memoryCalls.close();
        }
    }
}
