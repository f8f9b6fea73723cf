package dev.vkimgfuzz.harness.internal.vulkan;

import dev.vkimgfuzz.harness.internal.plan.Backing;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;

/**
 * The memory of one image, plane or buffer.
 *
 * @param margin what the guards keep clear of, as a buffer must not share a page with an optimal image; 0 for no guards
 */
record Allocation(Block block, long offset, long size, long margin) {

    /** The offset of the guard before it. */
    long before() {
        return offset / margin * margin - Backing.GUARD_BYTES;
    }

    /** The offset of the guard after it. */
    long after() {
        return Bytes.alignUp(offset + size, margin);
    }
}
