package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Uint64;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.Optional;

/** The answers for every combination of some formats, image types and tilings, under one chain of query structs. */
public record Table(
        List<Format> formats,
        List<ImageType> imageTypes,
        List<Tiling> tilings,
        @Omittable Optional<Flags<Usage>> stencilUsage,
        @Omittable Flags<HandleType> handleType,
        @Omittable @Uint64 long drmFormatModifier,
        @Omittable List<Format> viewFormats,
        List<Row> rows) {

    /** A table for queries with an empty chain. */
    static Table of(List<Format> formats, ImageType type, List<Tiling> tilings, List<Row> rows) {
        return new Table(
                formats, List.of(type), tilings, Optional.empty(), Flags.none(HandleType.class), 0, List.of(), rows);
    }

    /** Whether the table is about the kind of image in {@code query}, whatever its format, usage and flags. */
    boolean appliesTo(ImageQuery query) {
        return imageTypes.contains(query.imageType())
                && tilings.contains(query.tiling())
                && stencilUsage.equals(query.stencilUsage())
                && handleType.equals(query.handleType())
                && drmFormatModifier == query.drmFormatModifier()
                && viewFormats.equals(query.viewFormats());
    }
}
