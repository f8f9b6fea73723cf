package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/** VkClearRect. */
@Withers
public record ClearRect(RenderArea rect, @Omittable long baseArrayLayer, long layerCount)
        implements ClearRectBuilder.With {}
