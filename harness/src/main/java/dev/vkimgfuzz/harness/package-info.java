/** Runs cases on a Vulkan driver from your own tests; see docs/java-tests.md. */
@NullMarked
package dev.vkimgfuzz.harness;

import org.jspecify.annotations.NullMarked;
