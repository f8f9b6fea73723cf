/** The process that loads the driver. It generates its own cases, runs them, and answers the supervisor. */
@NullMarked
package dev.vkimgfuzz.harness.internal.worker;

import org.jspecify.annotations.NullMarked;
