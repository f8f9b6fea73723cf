/** Writes a case as a C program that needs only Vulkan, by running its plan on a machine that prints. The templates hold
 * what a worker has of its own: the device, memory, the command buffer and the comparison of texels. */
@NullMarked
package dev.vkimgfuzz.harness.internal.repro;

import org.jspecify.annotations.NullMarked;
