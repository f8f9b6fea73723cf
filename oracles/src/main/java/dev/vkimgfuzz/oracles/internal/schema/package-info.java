/** Marks on the model's record components, which let the file codec and the shrinker walk any case. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.schema;

import org.jspecify.annotations.NullMarked;
