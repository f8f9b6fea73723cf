package dev.vkimgfuzz.harness.internal.calls;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.function.Consumer;

/**
 * Asks a device questions, which change nothing. A C program leaves out those whose answers it does not use.
 *
 * <p>The outputs that are declared before a question receive its answer. They must be read before another is declared.
 */
public interface Asker extends Flow {
    Cond has(Feature feature);

    Cond has(Extension extension);

    /** Whether the device has Vulkan 1.{@code minor}. */
    Cond hasVersion(int minor);

    /** The mask of the memory types that have all of {@code properties}. */
    Num memoryTypes(Flags<MemoryProperty> properties);

    /** {@code name} is the stem of its variable in C. */
    Output declare(String name, Struct initial);

    Output declareArray(String name, Struct each, int length);

    Output declareCount(int initial);

    /** Returns the VkResult, or 0 for a command without one. */
    Num ask(Struct call);

    /** A failure ends the case. */
    void insist(Struct call);

    /** Creates an object, has {@code use} ask about it if that worked, and destroys it. Returns the VkResult. */
    Num tryCreate(String name, Struct call, Consumer<Num> use);

    /** The value of {@code number}. A C program is written for {@code likely}, and skips if it meets another. */
    long assume(Num number, long likely);
}
