/** Turns records into JSON and back, guided by their components; strict about meaning and lenient about spelling. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.json;

import org.jspecify.annotations.NullMarked;
