/** Image layouts by subresource, and the stages, accesses and queues that steps need. */
@NullMarked
package dev.vkimgfuzz.oracles.internal.sync;

import org.jspecify.annotations.NullMarked;
