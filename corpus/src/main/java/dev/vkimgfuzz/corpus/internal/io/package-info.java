/** Reads text as people save it, and writes files that are never seen half written. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.io;

import org.jspecify.annotations.NullMarked;
