package dev.vkimgfuzz.oracles.internal.memory;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The memory that placements name by one number. It is allocated once, and imported once for each image that asks.
 *
 * @param members the images in it, by their positions in the case
 */
public record MemoryObject(long number, SortedMap<Integer, Image> members) {
    public static MemoryObject of(long number, List<Image> images) {
        SortedMap<Integer, Image> members = new TreeMap<>();
        for (int i = 0; i < images.size(); i++) {
            if (images.get(i)
                    .placement()
                    .filter(placement -> placement.memory() == number)
                    .isPresent()) {
                members.put(i, images.get(i));
            }
        }
        return new MemoryObject(number, Collections.unmodifiableSortedMap(members));
    }

    /** The placement of an image that has one. */
    public static Placement placementOf(Image image) {
        return image.placement().orElseThrow();
    }

    /** Whether the memory is imported for {@code image}, or for its twin on a second device. */
    public static boolean isImportedFor(Image image) {
        return placementOf(image).imported() || placementOf(image).peer() == Peer.SECOND_DEVICE;
    }

    /** Whether the host can find the texels of {@code image} by the address formula. */
    public static boolean isAddressable(Image image) {
        boolean linear = image.tiling() == Tiling.LINEAR || (isLinear(image) && hasPlainPlanes(image));
        return linear && !image.format().isDepthOrStencil() && !image.isMultisampled();
    }

    /** Whether {@code image} is certain to be a linear resource. */
    public static boolean isLinear(Image image) {
        return image.tiling() == Tiling.LINEAR
                || image.drmFormatModifiers().equals(List.of(FormatSupport.Modifier.LINEAR));
    }

    /** Of depth and stencil no query is valid: one rule has it name a memory plane, and another their aspect. */
    public static boolean hasQueryablePlanes(Image image) {
        return image.tiling() == Tiling.DRM_FORMAT_MODIFIER && !image.format().isDepthOrStencil();
    }

    /** Whether an offset and a row pitch for each memory plane say all about the layout of {@code image}. */
    public static boolean hasPlainPlanes(Image image) {
        return hasQueryablePlanes(image)
                && image.imageType() == ImageType.TYPE_2D
                && image.mipLevels() == 1
                && image.arrayLayers() == 1
                && !image.isMultisampled()
                && !image.isSparse()
                && !image.has(ImageFlag.DISJOINT);
    }

    public Stream<Image> images() {
        return members.values().stream();
    }

    /** The handle types that it is imported by. A valid case has at most one. */
    public Flags<HandleType> handleTypes() {
        return images().filter(MemoryObject::isImportedFor)
                .map(Image::handleTypes)
                .reduce(Flags.none(HandleType.class), Flags::with);
    }

    /** Whether it is memory of the host, so that every image is bound to an import. */
    public boolean isOfHost() {
        return handleTypes().has(HandleType.HOST_ALLOCATION);
    }

    /** The image that decides whether the allocation is dedicated: the first that is bound to it, or else the first. */
    public int owner() {
        return members.keySet().stream()
                .filter(index -> !placementOf(image(index)).imported())
                .findFirst()
                .orElse(members.firstKey());
    }

    public boolean isDedicated() {
        return placementOf(image(owner())).dedicated();
    }

    public boolean hasPeer(Peer peer) {
        return images().anyMatch(image -> placementOf(image).peer() == peer);
    }

    public Image image(int index) {
        return Objects.requireNonNull(members.get(index));
    }

    /** The places that are taken, in their order. */
    public List<Long> places() {
        return images().flatMap(image -> LongStream.range(0, Sharing.places(image))
                        .mapToObj(plane -> placementOf(image).place() + plane))
                .distinct()
                .sorted()
                .toList();
    }
}
