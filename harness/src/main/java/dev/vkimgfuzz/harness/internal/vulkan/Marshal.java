package dev.vkimgfuzz.harness.internal.vulkan;

import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import dev.vkimgfuzz.harness.internal.calls.Member;
import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.calls.Value;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.List;
import org.lwjgl.system.MemoryStack;

/** Lays structs out on a stack, by the registry's offsets. */
final class Marshal implements Value.Sink {
    private final MemoryStack stack;

    /** The address of the member that is being written. */
    private long at;

    Marshal(MemoryStack stack) {
        this.stack = stack;
    }

    /** Returns the address of {@code copies} of it in a row. */
    long write(Struct struct, int copies) {
        int size = struct.type().size();
        long address = zeroed(size * copies);
        for (int i = 0; i < copies; i++) {
            fill(struct, address + (long) i * size);
        }
        return address;
    }

    long zeroed(int bytes) {
        int words = (bytes + Long.BYTES - 1) / Long.BYTES;
        long address = stack.nmalloc(Long.BYTES, words * Long.BYTES);
        // Most structs are too small to be worth a call of memset.
        for (int i = 0; i < words; i++) {
            memPutLong(address + (long) i * Long.BYTES, 0);
        }
        return address;
    }

    private void fill(Struct struct, long address) {
        Num sType = struct.type().sType();
        if (sType != null) {
            memPutInt(address, (int) sType.value());
        }
        for (int i = 0; i < struct.type().memberCount(); i++) {
            Value value = struct.get(i);
            if (value != null) {
                Member member = struct.type().member(i);
                at = address + member.offset();
                value.writeTo(this, member);
            }
        }
    }

    @Override
    public void number(Member member, Num number) {
        if (member.isWide()) {
            memPutLong(at, number.value());
        } else {
            memPutInt(at, (int) number.value());
        }
    }

    @Override
    public void struct(Member member, Struct struct) {
        fill(struct, room(member, struct.type().size()));
    }

    @Override
    public void array(Member member, List<? extends Value> elements) {
        long first = room(member, member.bytes() * elements.size());
        Member element = member.element();
        for (int i = 0; i < elements.size(); i++) {
            at = first + (long) i * member.bytes();
            elements.get(i).writeTo(this, element);
        }
    }

    @Override
    public void text(Member member, String text) {
        memPutLong(at, memAddress(stack.UTF8(text)));
    }

    @Override
    public void shader(Member member, Shader shader, int[] spirv) {
        memPutLong(at, memAddress(stack.ints(spirv)));
    }

    /** Where the content of {@code member} goes: into the member itself, or into new memory that it points to. */
    private long room(Member member, int bytes) {
        if (!member.isPointer()) {
            return at;
        }
        long address = zeroed(bytes);
        memPutLong(at, address);
        return address;
    }
}
