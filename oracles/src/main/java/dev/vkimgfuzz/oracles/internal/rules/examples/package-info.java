/** For each modelled rule, a small case that breaks it and the valid case next to it. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.rules.examples;

import org.jspecify.annotations.NullMarked;
