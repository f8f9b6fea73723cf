package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;

/**
 * Where an image is bound, in terms that hold on any driver. A memory object has the size and the type that its images
 * need. Its places follow each other in ascending order, as tightly as alignment and bufferImageGranularity allow.
 *
 * @param memory the images with one number lie in one memory object
 * @param place the images with one number start at one offset; a disjoint image takes a place for each plane
 * @param imported whether the image is bound to an import of that memory, by its one handle type
 * @param dedicated whether what it is bound to is a dedicated allocation
 * @param foreign whether it is released to, and acquired from, the foreign queue family and not the external one
 * @param peer what else reads and writes its texels once the steps have run
 */
@Withers
public record Placement(
        @Omittable long memory,
        @Omittable long place,
        @Omittable boolean imported,
        @Omittable boolean dedicated,
        @Omittable boolean foreign,
        @Omittable Peer peer)
        implements ImageStruct, PlacementBuilder.With {
    /** A plain binding to this place of memory 0. */
    public static Placement at(long place) {
        return new Placement(0, place, false, false, false, Peer.NONE);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
        return visitor.placement(this);
    }
}
