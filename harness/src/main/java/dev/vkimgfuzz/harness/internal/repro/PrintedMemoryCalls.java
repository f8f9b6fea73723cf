package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.harness.internal.plan.MemoryCalls;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.Set;
import java.util.function.Consumer;

/** Prints the {@link MemoryCalls}, whose functions are in the template {@code sharing.c}. */
record PrintedMemoryCalls(CasePrinter printer, Program program, Case subject) implements MemoryCalls {
    @Override
    public Num map(Num memory, Cond mappable) {
        return pointer(Code.call("map_memory", memory, mappable.code()));
    }

    @Override
    public Num hostPages(Num size, Num alignment) {
        Num pages = pointer(Code.call("host_pages", size, alignment));
        printer.atEnd(Code.call("free", pages));
        return pages;
    }

    private Num pointer(Code call) {
        String name = printer.out.fresh("bytes");
        printer.out.body.add(Body.Role.DEFINITION, Set.of(name), call.after("uint8_t *" + name + " = "));
        return Num.formula(name);
    }

    @Override
    public Num exportFile(Struct export) {
        return printer.create("file", export);
    }

    @Override
    public Num importFile(Num file, Struct allocation) {
        return printer.create("imported", allocation);
    }

    @Override
    public void poison(Num address, Num bytes) {
        printer.out.body.call("poison_bytes", address, bytes);
    }

    @Override
    public Cond isGuardChanged(Num address, Num offset) {
        return Cond.formula(Code.call("lost_poison", address, offset).line());
    }

    @Override
    public void onSecondDevice(Consumer<Second> visit) {
        Body body = printer.out.body;
        body.action(
                program.is("disables")
                        ? Code.call("enter_second_device", Program.disabledIn(subject))
                        : Code.call("enter_second_device"));
        printer.destroyingAfterwards(
                () -> visit.accept(new Second(printer, printer.facts(), () -> body.call("submit_and_wait"))));
        body.call("leave_second_device");
    }
}
