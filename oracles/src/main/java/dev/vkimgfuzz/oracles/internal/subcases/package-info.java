/** Parts of a case as cases of their own. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.subcases;

import org.jspecify.annotations.NullMarked;
