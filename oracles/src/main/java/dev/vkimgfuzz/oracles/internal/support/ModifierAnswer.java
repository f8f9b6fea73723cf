package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Num;

/** VkDrmFormatModifierPropertiesEXT. */
public record ModifierAnswer(Num modifier, Num planeCount, Num features) {}
