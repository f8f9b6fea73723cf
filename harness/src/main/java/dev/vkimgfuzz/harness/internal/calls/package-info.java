/** Vulkan's commands and structs as data, described by a table from the registry. Pure Java. */
@NullMarked
package dev.vkimgfuzz.harness.internal.calls;

import org.jspecify.annotations.NullMarked;
