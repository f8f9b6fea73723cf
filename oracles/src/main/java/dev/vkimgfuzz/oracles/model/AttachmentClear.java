package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;

/**
 * One call of vkCmdClearAttachments, for one attachment.
 *
 * @param colorAttachment counts the colour attachments of the pass only
 */
@Withers
public record AttachmentClear(
        Flags<Aspect> aspectMask,
        @Omittable long colorAttachment,
        List<ClearRect> rects,
        @Omittable ClearValue value,
        @Omittable boolean afterDraw)
        implements AttachmentClearBuilder.With {
    public AttachmentClear {
        rects = List.copyOf(rects);
    }
}
