package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Num;

/** The host memory that a driver takes: through an allocator that counts, and from the C library. */
public interface HostMemory {
    /** What fills each new allocation, so that a driver cannot rely on zeros. */
    int GARBAGE = 0xA5;

    /**
     * Starts to count anew, and returns the address of the VkAllocationCallbacks.
     *
     * @param failing the allocation that fails, counted from 1; 0 for none
     */
    Num allocator(Num failing);

    /** The allocations that were asked for. */
    Num asked();

    /** The allocations that were not given back. */
    Num kept();

    /** How often something was given back that was not allocated at that time. */
    Num foreignFrees();

    /** The bytes that all threads hold from malloc at this moment; 0 if the C library does not tell. */
    Num heapBytes();
}
