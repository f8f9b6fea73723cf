/** All that is done with a case on a device: its calls, their order, and what is expected of their answers. It is pure
 * Java and runs on a {@link Machine}, which either executes the calls or prints them as C. */
@NullMarked
package dev.vkimgfuzz.harness.internal.plan;

import org.jspecify.annotations.NullMarked;
