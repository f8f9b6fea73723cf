/** The command line: one class for each command, and the options that several share. */
@NullMarked
package dev.vkimgfuzz.harness.internal.cli;

import org.jspecify.annotations.NullMarked;
