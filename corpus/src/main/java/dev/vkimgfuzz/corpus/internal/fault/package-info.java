/** Faults as they are stored beside a baseline. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.fault;

import org.jspecify.annotations.NullMarked;
