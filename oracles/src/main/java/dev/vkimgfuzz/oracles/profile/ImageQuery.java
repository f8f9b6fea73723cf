package dev.vkimgfuzz.oracles.profile;

import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Optional;

/**
 * The input of one call of vkGetPhysicalDeviceImageFormatProperties2.
 *
 * @param viewFormats empty unless the tiling is a DRM format modifier, where the specification asks for the list
 * @param handleType at most one bit
 */
@Withers
public record ImageQuery(
        Format format,
        ImageType imageType,
        Tiling tiling,
        Flags<Usage> usage,
        Flags<ImageFlag> flags,
        Optional<Flags<Usage>> stencilUsage,
        List<Format> viewFormats,
        Flags<HandleType> handleType,
        @Uint64 long drmFormatModifier)
        implements ImageQueryBuilder.With {

    private static final Flags<HandleType> NO_HANDLE = Flags.none(HandleType.class);

    /** A query with an empty chain. */
    public static ImageQuery of(
            Format format, ImageType type, Tiling tiling, Flags<Usage> usage, Flags<ImageFlag> flags) {
        return new ImageQuery(format, type, tiling, usage, flags, Optional.empty(), List.of(), NO_HANDLE, 0);
    }

    /** The queries that the image creation limits of {@code image} come from: one per handle type and modifier. */
    public static List<ImageQuery> allFor(Image image) {
        ImageQuery plain = new ImageQuery(
                image.format(),
                image.imageType(),
                image.tiling(),
                image.usage(),
                image.flags(),
                image.stencilUsage(),
                List.of(),
                NO_HANDLE,
                0);
        List<ImageQuery> queries = List.of(plain);
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            queries = image.drmFormatModifiers().stream()
                    .map(modifier -> plain.withViewFormats(image.viewFormats()).withDrmFormatModifier(modifier))
                    .toList();
        }
        if (image.handleTypes().isEmpty()) {
            return queries;
        }
        return queries.stream()
                .flatMap(query -> image.handleTypes().list().stream().map(type -> query.withHandleType(Flags.of(type))))
                .toList();
    }
}
