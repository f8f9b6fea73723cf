/** Runs cases on a device and sets what happened against the oracles. It lives in the process that has the driver. */
@NullMarked
package dev.vkimgfuzz.harness.internal.checks;

import org.jspecify.annotations.NullMarked;
