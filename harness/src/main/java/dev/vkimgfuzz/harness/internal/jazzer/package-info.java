/** Jazzer inside a worker: how it is loaded, where its inputs come from, and what it is told about each. */
@NullMarked
package dev.vkimgfuzz.harness.internal.jazzer;

import org.jspecify.annotations.NullMarked;
