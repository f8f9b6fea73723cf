/**
 * Turns a case into everything that running it takes: helper images and views, buffers with their content and expected
 * results, and commands. Pure Java, so that the executor and the C reproducer follow the same plan.
 */
@NullMarked
package dev.vkimgfuzz.harness.internal.plan;

import org.jspecify.annotations.NullMarked;
