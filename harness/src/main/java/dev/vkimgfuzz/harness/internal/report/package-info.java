/** Findings and runs as people and CI systems read them. */
@NullMarked
package dev.vkimgfuzz.harness.internal.report;

import org.jspecify.annotations.NullMarked;
