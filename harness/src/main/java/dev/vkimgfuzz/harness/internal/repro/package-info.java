/**
 * Writes a case as a C program that needs only Vulkan. The classes here write the case itself, from the same plan that
 * the harness executes; the templates hold the helpers that it calls.
 */
@NullMarked
package dev.vkimgfuzz.harness.internal.repro;

import org.jspecify.annotations.NullMarked;
