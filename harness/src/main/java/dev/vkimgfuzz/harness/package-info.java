/** Runs cases on a Vulkan driver from your own tests; see docs/corpora.md. */
@NullMarked
package dev.vkimgfuzz.harness;

import org.jspecify.annotations.NullMarked;
