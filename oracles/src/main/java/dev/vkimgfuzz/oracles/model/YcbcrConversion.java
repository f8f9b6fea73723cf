package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/**
 * VkSamplerYcbcrConversionCreateInfo, with the RGB_IDENTITY model, full range, identity components and nearest chroma
 * filtering, so that a shader sees the planes' own values.
 */
@Withers
public record YcbcrConversion(
        Format format,
        @Omittable ChromaLocation xChromaOffset,
        @Omittable ChromaLocation yChromaOffset,
        @Omittable @Uint64 long externalFormat)
        implements YcbcrConversionBuilder.With {}
