package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Shader;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.QueueKind;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What carries out one case. It knows these few kinds of call, and nothing of steps, creation structs or claims. */
public interface Machine {
    /** The parts of a case. The first six are numbered. */
    enum Part {
        IMAGE,
        VIEW,
        STEP,
        /** The memory object of an image. */
        MEMORY,
        /** An image takes over memory that it shares. */
        TURN,
        /** An image meets its peer. */
        PEER,
        LIFETIME,
        HELPERS,
        FILL,
        READ_BACK,
        COMPARISON
    }

    /** A change of layout for all mips and layers of an image. */
    record LayoutChange(Num image, Flags<Aspect> aspects, Layout from, Layout to) {}

    /** Says what the next calls belong to. */
    void begin(Part part, int index);

    /** Makes a call. A failure, or an objection of the validation layer, ends the case. */
    void call(Struct call);

    /**
     * Records a barrier after which all writes are visible. C has a function for this and the next two, since each takes
     * many lines and recurs.
     */
    default void barrier(List<LayoutChange> changes, Supplier<Struct> call) {
        call(call.get());
    }

    /** Binds memory to an image that is one part, and that the specification lets share an allocation. */
    default Backing bindImage(Num image, boolean linear, boolean odd, Supplier<Backing> calls) {
        return calls.get();
    }

    default CreatedBuffer createBuffer(int size, Supplier<CreatedBuffer> calls) {
        return calls.get();
    }

    /** Makes a call that returns a handle. The object lives until the case ends. {@code name} is for C. */
    Num create(String name, Struct call);

    /** Like {@link #create}, but the driver may refuse with this result. A C program then ends. */
    Optional<Num> createUnless(String name, Struct call, Num refusal);

    /** Like {@link #create}, for an object that all cases with an equal name and {@code key} may share. */
    Num share(String name, Object key, Supplier<Struct> call);

    /** A pool with room for one more set of {@link Descriptors}. */
    Num descriptorPool();

    int[] compile(Shader shader);

    /** The device must have such a family. */
    Num queueFamily(QueueKind kind);

    /** A VkQueue for sparse binding. The device must have that feature. */
    Num sparseQueue();

    /**
     * Has the next commands go into a new command buffer. Before one on another queue runs, the earlier ones have finished.
     * A plan is back in a primary one of the universal queue whenever it waits.
     */
    void nextCommandBuffer(CommandBuffer next);

    /** Drops what was recorded, and goes back to a primary command buffer of the universal queue. */
    void dropCommands();

    /** A request that cannot be met ends the case, as a lack of memory does. */
    Backing allocate(MemoryRequest request);

    HostMemory hostMemory();

    MemoryCalls memoryCalls();

    /** Gives a buffer its initial content. */
    void write(Num address, HostBuffer buffer);

    /** Copies bytes on the host. */
    void copy(Num to, Num from, Num bytes);

    /** Records the copies that bring guards to the host; false if there are none. */
    boolean fetchGuards();

    /** Sets a buffer against what is expected of it. */
    Optional<Disagreement> compare(Plan plan, int buffer, Num address);

    /** False if {@code possible} is known not to hold. A C program ends there, and tells {@code otherwise}. */
    boolean proceeds(Cond possible, String otherwise);
}
