/** Finds drivers, the loader and the validation layer on disk. It loads none of them. */
@NullMarked
package dev.vkimgfuzz.harness.internal.driver;

import org.jspecify.annotations.NullMarked;
