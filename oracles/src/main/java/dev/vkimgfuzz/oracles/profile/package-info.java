/** What a device offers: the facts that a verdict depends on beside the case itself. */
@NullMarked
package dev.vkimgfuzz.oracles.profile;

import org.jspecify.annotations.NullMarked;
