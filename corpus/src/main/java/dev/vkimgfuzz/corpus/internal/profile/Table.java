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

/** The answers for every combination of some formats, image types, tilings and stencil usages. */
public record Table(
        List<Format> formats,
        List<ImageType> imageTypes,
        List<Tiling> tilings,
        @Omittable List<Flags<Usage>> stencilUsages,
        @Omittable Flags<HandleType> handleType,
        @Omittable @Uint64 long drmFormatModifier,
        @Omittable List<Format> viewFormats,
        List<Row> rows) {

    /** A table for queries that are about neither external memory nor a modifier. */
    static Table of(
            List<Format> formats,
            ImageType type,
            List<Tiling> tilings,
            List<Flags<Usage>> stencilUsages,
            List<Row> rows) {
        return new Table(
                formats, List.of(type), tilings, stencilUsages, Flags.none(HandleType.class), 0, List.of(), rows);
    }

    /** Whether the table is about the kind of image in {@code query}, whatever its format, usage and flags. */
    boolean appliesTo(ImageQuery query) {
        return imageTypes.contains(query.imageType())
                && tilings.contains(query.tiling())
                && query.stencilUsage().map(stencilUsages::contains).orElse(stencilUsages.isEmpty())
                && handleType.equals(query.handleType())
                && drmFormatModifier == query.drmFormatModifier()
                && viewFormats.equals(query.viewFormats());
    }
}
