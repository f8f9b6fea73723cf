/** The blocks of sparse images, and what each is bound to. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.sparse;

import org.jspecify.annotations.NullMarked;
