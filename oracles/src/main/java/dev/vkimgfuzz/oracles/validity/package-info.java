/** The validity oracle: whether a case is valid usage on a device, and if not, why. */
@NullMarked
package dev.vkimgfuzz.oracles.validity;

import org.jspecify.annotations.NullMarked;
