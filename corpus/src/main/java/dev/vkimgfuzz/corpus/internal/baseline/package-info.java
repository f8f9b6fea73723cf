/** Baselines, skip and flake lists and result tables, in the conventions of deqp-runner. */
@NullMarked
package dev.vkimgfuzz.corpus.internal.baseline;

import org.jspecify.annotations.NullMarked;
