/** Reduces a failing case to the simplest one that still fails, the same one wherever it starts. */
@NullMarked
package dev.vkimgfuzz.generators.internal.shrink;

import org.jspecify.annotations.NullMarked;
