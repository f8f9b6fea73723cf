/**
 * The immutable values that make up a test case. Fields carry Vulkan's own names. A {@code long} holds a {@code
 * uint32_t} (see {@link dev.vkimgfuzz.oracles.model.Uint32}) and an {@code int} an {@code int32_t}. Enums list their
 * simplest constant first. The values may describe invalid usage: judging that is the validity oracle's job.
 *
 * <p>Change a value with its {@code with...} methods, one for each field. The {@code ...Builder} classes here and in
 * the profile package are generated to carry those methods, and all else in them may change.
 */
@NullMarked
package dev.vkimgfuzz.oracles.model;

import org.jspecify.annotations.NullMarked;
