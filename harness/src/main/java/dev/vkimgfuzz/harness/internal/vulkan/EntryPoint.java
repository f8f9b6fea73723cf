package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_ERROR_EXTENSION_NOT_PRESENT;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Type;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.libffi.FFICIF;
import org.lwjgl.system.libffi.FFIType;
import org.lwjgl.system.libffi.LibFFI;

/** One command of one device, callable whatever its signature. */
public final class EntryPoint {
    /** Every 64-bit calling convention has this many integer arguments in registers, where spare ones do no harm. */
    static final int IN_REGISTERS = 4;

    private static final Map<Type, FFICIF> SIGNATURES = new ConcurrentHashMap<>();
    private static IntConsumer witness = id -> {};

    /** What the first parameter takes. */
    enum Receiver {
        PHYSICAL_DEVICE,
        DEVICE,
        COMMAND_BUFFER
    }

    final Type command;
    final Receiver receiver;

    /** For a command that creates something, the one that destroys it. */
    final Optional<Type> destroyer;

    private final long function;
    private final @Nullable FFICIF signature;

    /** {@code capabilities} is LWJGL's table of the commands that the device's version and extensions have. */
    EntryPoint(Type command, Object capabilities) {
        this.command = command;
        receiver = receiverOf(command);
        destroyer = command.destroyer();
        function = Stream.concat(Stream.of(command.name()), command.aliases().stream())
                .mapToLong(name -> addressIn(capabilities, name))
                .filter(address -> address != 0)
                .findFirst()
                .orElseThrow(() -> new VulkanException(command.name(), VK_ERROR_EXTENSION_NOT_PRESENT));
        boolean simple = command.memberCount() <= IN_REGISTERS
                && command.members().stream().noneMatch(EntryPoint::isFloat);
        signature = simple ? null : SIGNATURES.computeIfAbsent(command, EntryPoint::describe);
    }

    /** Has {@code listener} hear the {@link Type#id} of each command before it runs, and -1 after it. */
    public static void announceTo(IntConsumer listener) {
        witness = listener;
    }

    static Receiver receiverOf(Type command) {
        return switch (command.member(0).type()) {
            case "VkPhysicalDevice" -> Receiver.PHYSICAL_DEVICE;
            // A plan names its queue itself.
            case "VkDevice", "VkQueue" -> Receiver.DEVICE;
            case "VkCommandBuffer" -> Receiver.COMMAND_BUFFER;
            default -> throw new IllegalArgumentException(command.name() + " is not called on a device");
        };
    }

    /** {@code arguments} is the address of the arguments, eight bytes each. Returns the VkResult, or 0 if there is none. */
    int call(MemoryStack stack, long arguments) {
        int count = command.memberCount();
        if (signature == null) {
            return call(
                    memGetLong(arguments),
                    count > 1 ? memGetLong(arguments + Long.BYTES) : 0,
                    count > 2 ? memGetLong(arguments + 2 * Long.BYTES) : 0,
                    count > 3 ? memGetLong(arguments + 3 * Long.BYTES) : 0);
        }
        long pointers = stack.nmalloc(Long.BYTES, (count + 1) * Long.BYTES);
        for (long i = 0; i < count; i++) {
            memPutLong(pointers + i * Long.BYTES, arguments + i * Long.BYTES);
        }
        long result = pointers + (long) count * Long.BYTES;
        witness.accept(command.id());
        LibFFI.nffi_call(signature.address(), function, result, pointers);
        witness.accept(-1);
        return command.hasResult() ? memGetInt(result) : 0;
    }

    /** For a command with no more than {@link #IN_REGISTERS} parameters. */
    int call(long first, long second, long third, long fourth) {
        witness.accept(command.id());
        int result = JNI.callPPPPI(first, second, third, fourth, function);
        witness.accept(-1);
        return command.hasResult() ? result : 0;
    }

    private static boolean isFloat(Member parameter) {
        return !parameter.isPointer() && parameter.type().equals("float");
    }

    private static FFICIF describe(Type command) {
        return APIUtil.apiCreateCIF(
                command.hasResult() ? LibFFI.ffi_type_sint32 : LibFFI.ffi_type_void,
                command.members().stream()
                        .map(one -> one.isWide()
                                ? LibFFI.ffi_type_uint64
                                : isFloat(one) ? LibFFI.ffi_type_float : LibFFI.ffi_type_uint32)
                        .toArray(FFIType[]::new));
    }

    private static long addressIn(Object capabilities, String command) {
        try {
            return capabilities.getClass().getField(command).getLong(capabilities);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("LWJGL lacks " + command, e);
        }
    }
}
