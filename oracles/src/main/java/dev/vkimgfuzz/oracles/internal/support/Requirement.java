package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Features that a format must have.
 *
 * @param feature the device feature that the requirement comes with, if any
 * @param given the format features that it comes with
 */
record Requirement(Format format, Optional<Feature> feature, Tiling tiling, long given, long wanted) {
    /** The first bit that only VkFormatProperties3 can report. */
    private static final long WIDE = 1L << 31;

    boolean holdsOn(DeviceProfile profile) {
        return profile.defines(format)
                && feature.map(profile::has).orElse(true)
                && (wanted < WIDE || profile.has(Extension.FORMAT_FEATURE_FLAGS_2));
    }

    /** Like {@link #holdsOn}, for the device that answers. A C program may meet another than the profile's. */
    Cond holdsFor(Answers device) {
        return feature.map(device::has)
                .orElse(Cond.TRUE)
                .and(wanted < WIDE ? Cond.TRUE : device.has(Extension.FORMAT_FEATURE_FLAGS_2));
    }

    Flags<Usage> usages() {
        return FeatureUsages.allowedBy(wanted).only(FeatureUsages.BASIC);
    }

    /** The image types that the table of a format's family is for. */
    static List<ImageType> typesOf(Format format) {
        if (!format.isCompressed() && !format.isDepthOrStencil() && format.chroma() == 0) {
            return List.of(ImageType.TYPE_2D, ImageType.TYPE_1D, ImageType.TYPE_3D);
        }
        return format.compression().equals("BC")
                ? List.of(ImageType.TYPE_2D, ImageType.TYPE_3D)
                : List.of(ImageType.TYPE_2D);
    }

    /** The kinds of image that the format's table names, cubes too. Each of their usages must be supported by itself. */
    List<ImageQuery> images() {
        if (usages().isEmpty()) {
            return List.of();
        }
        ImageQuery flat = ImageQuery.of(format, ImageType.TYPE_2D, tiling, usages(), RelatedQueries.NO_FLAGS);
        List<ImageQuery> all = new ArrayList<>(
                typesOf(format).stream().map(flat::withImageType).toList());
        // A Y'CbCr image need not have the six layers of a cube.
        if (format.chroma() == 0) {
            all.add(flat.withFlags(Flags.of(ImageFlag.CUBE_COMPATIBLE)));
        }
        return all;
    }
}
