package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import java.util.function.Consumer;

/** What the memory objects of a case need beside Vulkan's calls. All that it hands out lasts until the case ends. */
public interface MemoryCalls {
    /** The address of all of {@code memory}; 0 unless it is {@code mappable}. */
    Num map(Num memory, Cond mappable);

    /** The address of new memory of the host. {@code size} is a multiple of {@code alignment}. */
    Num hostPages(Num size, Num alignment);

    /** Makes a call that returns a file descriptor, which must then be imported. */
    Num exportFile(Struct export);

    /** Makes the {@code allocation} that takes this file descriptor over. */
    Num importFile(Num file, Struct allocation);

    /** Fills so many bytes with {@link Content#POISON}, unless {@code address} is 0. */
    void poison(Num address, Num bytes);

    /** Whether the guard at this offset has lost its poison; false if {@code address} is 0. */
    Cond isGuardChanged(Num address, Num offset);

    /** A second logical device with the same features. */
    record Second(Machine machine, DeviceFacts device, Runnable submitAndWait) {}

    /** What {@code visit} creates is destroyed when it ends. The first device has run all that the case recorded. */
    void onSecondDevice(Consumer<Second> visit);
}
