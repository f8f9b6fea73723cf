/** The regions of copies, resolves and blits in one shape, to read and to edit. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.regions;

import org.jspecify.annotations.NullMarked;
