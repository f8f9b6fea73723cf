package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/**
 * VkImageDrmFormatModifierExplicitCreateInfoEXT, relative to the driver's own answer: the image is created from its list
 * of modifiers, and then again with the modifier and the plane layouts that it got.
 *
 * @param extraOffset the bytes that are added to each plane's offset
 * @param extraPitch the bytes that are added to each plane's rowPitch
 */
@Withers
public record ExplicitLayout(
        @Omittable long extraOffset, @Omittable long extraPitch) implements ImageStruct, ExplicitLayoutBuilder.With {
    /** The driver's answer as it is. */
    public static final ExplicitLayout REPORTED = new ExplicitLayout(0, 0);

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.explicitLayout(this);
    }
}
