/** What makes jqwik shrink a failure of a driver as a campaign does. */
@NullMarked
package dev.vkimgfuzz.harness.internal.jqwik;

import org.jspecify.annotations.NullMarked;
