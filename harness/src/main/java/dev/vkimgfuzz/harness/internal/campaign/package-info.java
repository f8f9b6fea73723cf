/** A run on one driver: rounds of cases over several workers, and the way from a failure to a named finding. */
@NullMarked
package dev.vkimgfuzz.harness.internal.campaign;

import org.jspecify.annotations.NullMarked;
