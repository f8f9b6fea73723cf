package dev.vkimgfuzz.harness.internal.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.MemoryTypes;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** Makes the calls that are given as data, on a physical device or on one of its logical devices. */
final class Caller implements Asker {
    private static final int ANSWER_BYTES = 64 << 10;
    private static final ThreadLocal<Answers> ANSWERS = ThreadLocal.withInitial(Answers::new);

    /** The outputs of the last question, or of the next. */
    private static final class Answers {
        private final MemoryStack stack = MemoryStack.create(ANSWER_BYTES);
        private final Marshal marshal = new Marshal(stack);
        private boolean given;

        Marshal next() {
            if (given) {
                given = false;
                stack.setPointer(ANSWER_BYTES);
            }
            return marshal;
        }
    }

    private final VkPhysicalDevice physical;
    private final DeviceProfile profile;
    private final @Nullable Device device;
    private final @Nullable EntryPoint[] entryPoints = new EntryPoint[Registry.size()];

    /** Without a {@code device}, it can only ask the physical one. */
    Caller(VkPhysicalDevice physical, DeviceProfile profile, @Nullable Device device) {
        this.physical = physical;
        this.profile = profile;
        this.device = device;
    }

    @Override
    public Cond has(Feature feature) {
        return Cond.of(profile.has(feature));
    }

    @Override
    public Cond has(Extension extension) {
        return Cond.of(profile.has(extension));
    }

    @Override
    public Cond hasVersion(int minor) {
        return Cond.of(profile.minorVersion() >= minor);
    }

    @Override
    public Num memoryTypes(Flags<MemoryProperty> properties) {
        return MemoryTypes.having(profile, properties);
    }

    @Override
    public Output declare(String name, Struct initial) {
        return declareArray(name, initial, 1);
    }

    @Override
    public Output declareArray(String name, Struct each, int length) {
        return new NativeOutput(
                ANSWERS.get().next().write(each, length), each.type().size(), each.type());
    }

    @Override
    public Output declareCount(int initial) {
        long address = ANSWERS.get().next().zeroed(Integer.BYTES);
        memPutInt(address, initial);
        return new NativeOutput(address, Integer.BYTES, null);
    }

    @Override
    public Num ask(Struct call) {
        ANSWERS.get().given = true;
        try (MemoryStack stack = stackPush()) {
            return Num.of(invoke(stack, call, 0));
        }
    }

    @Override
    public void insist(Struct call) {
        VulkanException.check((int) ask(call).value(), call.type().name());
    }

    @Override
    public Num tryCreate(String name, Struct call, Consumer<Num> use) {
        long handle;
        try {
            handle = create(call);
        } catch (VulkanException refused) {
            return Num.of(refused.result());
        }
        try {
            use.accept(Num.of(handle));
        } finally {
            destroy(call.type(), handle, call.allocator().value());
        }
        return Num.ZERO;
    }

    @Override
    public long assume(Num number, long likely) {
        return number.value();
    }

    void call(Struct call) {
        try (MemoryStack stack = stackPush()) {
            VulkanException.check(invoke(stack, call, 0), call.type().name());
        }
    }

    long create(Struct call) {
        try (MemoryStack stack = stackPush()) {
            long handle = stack.nmalloc(Long.BYTES, Long.BYTES);
            VulkanException.check(invoke(stack, call, handle), call.type().name());
            return memGetLong(handle);
        }
    }

    /** Destroys what {@code creator} returned, unless that goes with its pool. */
    void destroy(Type creator, long handle) {
        destroy(creator, handle, 0);
    }

    private void destroy(Type creator, long handle, long allocator) {
        Optional<Type> destroyer = entryPoint(creator).destroyer;
        if (destroyer.isPresent()) {
            entryPoint(destroyer.get()).call(requireNonNull(device).handle.address(), handle, allocator, 0);
        }
    }

    /** {@code created} is the address for the last parameter, or 0. */
    private int invoke(MemoryStack stack, Struct call, long created) {
        EntryPoint entry = entryPoint(call.type());
        long arguments = new Marshal(stack).write(call, 1);
        if (call.get(0) == null) {
            memPutLong(
                    arguments,
                    switch (entry.receiver) {
                        case PHYSICAL_DEVICE -> physical.address();
                        case DEVICE -> requireNonNull(device).handle.address();
                        case COMMAND_BUFFER -> requireNonNull(device).commands().address();
                    });
        }
        if (created != 0) {
            memPutLong(arguments + call.type().last().offset(), created);
        }
        return entry.call(stack, arguments);
    }

    private EntryPoint entryPoint(Type command) {
        EntryPoint entry = entryPoints[command.id()];
        if (entry == null) {
            boolean ofInstance = EntryPoint.receiverOf(command) == EntryPoint.Receiver.PHYSICAL_DEVICE;
            entry = new EntryPoint(
                    command,
                    ofInstance
                            ? physical.getCapabilities()
                            : requireNonNull(device).handle.getCapabilities());
            entryPoints[command.id()] = entry;
        }
        return entry;
    }
}
