/** The cases that a fault is taken to fail: what is measured of a case, and the conditions on that. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.extent;

import org.jspecify.annotations.NullMarked;
