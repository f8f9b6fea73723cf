package dev.vkimgfuzz.harness.internal.vulkan;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memSet;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Output;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Uint32;
import org.jspecify.annotations.Nullable;

/**
 * An answer in this process's memory.
 *
 * @param type null for a number
 */
record NativeOutput(long at, int bytes, @Nullable Type type) implements Output {
    @Override
    public Num address() {
        return Num.of(at);
    }

    @Override
    public Num value() {
        return read(at, bytes);
    }

    @Override
    public Num get(String name) {
        Member member = requireNonNull(type).member(name);
        return read(at + member.offset(), member.bytes());
    }

    @Override
    public Output in(String name) {
        Member member = requireNonNull(type).member(name);
        return new NativeOutput(
                at + member.offset(),
                member.bytes(),
                member.kind() == Member.Kind.STRUCT ? Registry.type(member.type()) : null);
    }

    @Override
    public Output at(Num index) {
        return new NativeOutput(at + index.value() * bytes, bytes, type);
    }

    @Override
    public void fill(int with) {
        memSet(at, with, bytes);
    }

    private static Num read(long address, int size) {
        return Num.of(size == Long.BYTES ? memGetLong(address) : Uint32.of(memGetInt(address)));
    }
}
