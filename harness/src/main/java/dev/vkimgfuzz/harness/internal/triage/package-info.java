/** The way from a failure to a fault: match, reproduce, shrink, join or name, and learn the extent. It sees a driver only as a {@link dev.vkimgfuzz.harness.internal.triage.Probe}. */
@NullMarked
package dev.vkimgfuzz.harness.internal.triage;

import org.jspecify.annotations.NullMarked;
