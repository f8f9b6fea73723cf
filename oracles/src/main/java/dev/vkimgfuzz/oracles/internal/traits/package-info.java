/** What is peculiar about a case, in the coarse words that the names of findings are made of. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.traits;

import org.jspecify.annotations.NullMarked;
