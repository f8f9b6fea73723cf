package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Index;
import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.Optional;

/** A colour or depth/stencil attachment, as the view's format says. The fields mean what they do in {@link Render}. */
@Withers
public record Attachment(
        @Index int view,
        @Omittable @Index Optional<Integer> resolveView,
        LoadOp loadOp,
        @Omittable ClearValue value,
        @Omittable StoreOp storeOp)
        implements AttachmentBuilder.With {}
