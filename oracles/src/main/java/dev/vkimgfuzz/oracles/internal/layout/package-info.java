/** The invariants of memory requirements and subresource layouts. No exact number is promised, only relations. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.layout;

import org.jspecify.annotations.NullMarked;
