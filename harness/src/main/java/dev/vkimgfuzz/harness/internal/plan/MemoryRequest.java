package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;

/**
 * What one image, plane or buffer asks of memory.
 *
 * @param allowed the memory types that may be taken, if {@code needs} has them
 * @param preferred the types to take if any of them may be
 * @param dedicatedImage the image that needs an allocation to itself, or 0
 * @param linear whether it is for a buffer or a linear image
 * @param odd whether to bind at an odd multiple of the alignment, and not at a round offset
 * @param accessed false if nothing will touch it, so that it may overlap others
 */
public record MemoryRequest(
        Requirements needs,
        Num allowed,
        Num preferred,
        Num dedicatedImage,
        boolean linear,
        boolean odd,
        boolean accessed) {}
