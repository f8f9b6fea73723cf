package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkRect2D. */
@Withers
public record RenderArea(@Omittable int x, @Omittable int y, long width, long height)
        implements RenderAreaBuilder.With {}
