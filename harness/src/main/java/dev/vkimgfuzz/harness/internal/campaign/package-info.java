/** A run on one driver: rounds of generated cases over several workers, whose failures go to triage. */
@NullMarked
package dev.vkimgfuzz.harness.internal.campaign;

import org.jspecify.annotations.NullMarked;
