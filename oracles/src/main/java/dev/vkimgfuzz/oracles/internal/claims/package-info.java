/** What the checks assert of a driver, on what authority, and how a broken assertion is described. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.claims;

import org.jspecify.annotations.NullMarked;
