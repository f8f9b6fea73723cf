/** Captures, dumps and pasted structs, made into cases. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.capture;

import org.jspecify.annotations.NullMarked;
