package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Remaining;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkImageViewSlicedCreateInfoEXT. */
@Withers
public record Slices(long sliceOffset, @Remaining long sliceCount) implements SlicesBuilder.With {}
