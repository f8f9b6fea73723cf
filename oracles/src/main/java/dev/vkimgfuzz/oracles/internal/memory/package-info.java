/** Which images of a case lie in the same memory, and what the aliasing rules make of that. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.memory;

import org.jspecify.annotations.NullMarked;
