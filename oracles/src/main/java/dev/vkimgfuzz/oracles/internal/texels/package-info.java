/** The texel model: the expected content of every image and buffer after any sequence of steps. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.texels;

import org.jspecify.annotations.NullMarked;
