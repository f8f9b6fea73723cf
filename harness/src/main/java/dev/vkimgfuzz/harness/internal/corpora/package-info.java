/** Regression corpora: their folders, what their cases cover, and how to make and minimise a covering set. */
@NullMarked
package dev.vkimgfuzz.harness.internal.corpora;

import org.jspecify.annotations.NullMarked;
