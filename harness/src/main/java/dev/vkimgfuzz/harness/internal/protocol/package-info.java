/** The messages between the supervisor and a worker, and how they travel. Both are of one build, so none of it is a stable format. */
@NullMarked
package dev.vkimgfuzz.harness.internal.protocol;

import org.jspecify.annotations.NullMarked;
