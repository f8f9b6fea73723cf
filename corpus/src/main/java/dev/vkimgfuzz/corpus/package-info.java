/** Reads and writes the files that users keep: cases and device profiles. */
@NullMarked
package dev.vkimgfuzz.corpus;

import org.jspecify.annotations.NullMarked;
