/** Which pairs of traits the cases of a run have reached. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.coverage;

import org.jspecify.annotations.NullMarked;
