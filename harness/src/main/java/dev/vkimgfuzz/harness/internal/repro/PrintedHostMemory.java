package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.HostMemory;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.Set;

/** A program's allocator and heap, whose functions are in the template {@code host.c}. */
record PrintedHostMemory(QuestionPrinter out) implements HostMemory {
    @Override
    public Num allocator(Num failing) {
        String name = out.fresh("allocator");
        out.body.add(
                Body.Role.DEFINITION,
                Set.of(name),
                Code.call("allocator_failing", failing).after("const VkAllocationCallbacks *" + name + " = "));
        return Num.formula(name);
    }

    @Override
    public Num asked() {
        return Num.formula("tally.asked");
    }

    @Override
    public Num kept() {
        return Num.formula("tally.kept");
    }

    @Override
    public Num foreignFrees() {
        return Num.formula("tally.foreign");
    }

    @Override
    public Num heapBytes() {
        return out.let("heap", Num.formula("heap_bytes()"));
    }
}
