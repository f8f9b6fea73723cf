package dev.vkimgfuzz.harness.internal.calls;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.VkEnum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A struct, or a call with its arguments, by the registry's names. What is not set is 0. The sType, the count that
 * belongs to a pointer, and a call's device or command buffer are filled in.
 */
public final class Struct implements Value {
    private static final Value ONE = new Scalar(Num.of(1));

    private final Type type;
    private final @Nullable Value[] values;

    private Struct(Type type) {
        this.type = type;
        values = new Value[type.memberCount()];
    }

    public static Struct of(String name) {
        return new Struct(Registry.type(name));
    }

    public Type type() {
        return type;
    }

    public @Nullable Value get(int member) {
        return values[member];
    }

    /** The pAllocator of this call, which the destruction of its object takes too; 0 if there is none. */
    public Num allocator() {
        return type.has("pAllocator") && values[type.member("pAllocator").index()] instanceof Scalar given
                ? given.number()
                : Num.ZERO;
    }

    /** An empty struct of the type that {@code member} has, or points to. */
    public Struct newFor(String member) {
        return of(type.member(member).type());
    }

    public Struct set(String name, Value value) {
        Member member = type.member(name);
        values[member.index()] = value;
        return member.count().isEmpty() ? this : set(member.count(), ONE);
    }

    public Struct set(String member, Num number) {
        values[type.member(member).index()] = new Scalar(number);
        return this;
    }

    public Struct set(String member, long number) {
        return set(member, Num.of(number));
    }

    public Struct set(String member, VkEnum constant) {
        return set(member, Num.of(constant));
    }

    public Struct set(String member, Flags<?> flags) {
        return set(member, Num.of(flags));
    }

    public Struct set(String member, String constant) {
        return set(member, Registry.constant(constant));
    }

    public Struct setFloat(String member, float number) {
        return set(member, Uint32.of(Float.floatToRawIntBits(number)));
    }

    /** Sets an array, unless it is empty. */
    public Struct setAll(String name, List<? extends Value> elements) {
        if (elements.isEmpty()) {
            return this;
        }
        Member member = type.member(name);
        values[member.index()] = (sink, to) -> sink.array(to, elements);
        return member.count().isEmpty() ? this : set(member.count(), elements.size());
    }

    /** Sets an array of structs, each filled from one of {@code sources}. */
    public <T> Struct setEach(String member, List<T> sources, BiConsumer<Struct, T> fill) {
        List<Struct> elements = new ArrayList<>(sources.size());
        for (T source : sources) {
            Struct element = newFor(member);
            fill.accept(element, source);
            elements.add(element);
        }
        return setAll(member, elements);
    }

    public Struct setNumbers(String member, List<Num> numbers) {
        List<Value> elements = new ArrayList<>(numbers.size());
        numbers.forEach(number -> elements.add(new Scalar(number)));
        return setAll(member, elements);
    }

    /** Puts {@code next} at the head of this struct's chain. */
    public Struct chain(Struct next) {
        int pNext = type.member("pNext").index();
        next.values[pNext] = values[pNext];
        values[pNext] = next;
        return this;
    }

    @Override
    public void writeTo(Sink sink, Member member) {
        sink.struct(member, this);
    }
}
