/** What the supervisor and a worker say to each other, and how. Both are of one build, so none of it is a stable format. */
@NullMarked
package dev.vkimgfuzz.harness.internal.protocol;

import org.jspecify.annotations.NullMarked;
