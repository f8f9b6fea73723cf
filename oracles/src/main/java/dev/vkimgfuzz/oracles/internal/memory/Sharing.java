package dev.vkimgfuzz.oracles.internal.memory;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.InitialContent;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the {@linkplain Placement placements} of some images come to. Images that overlap and interpret the memory alike
 * are a <em>family</em>, which has one content. Families that overlap are <em>rivals</em>: using one leaves the other
 * undefined.
 */
public final class Sharing {
    private static final Sharing NONE = new Sharing(List.of());

    /** One aspect of one image. */
    public record Part(int image, Aspect aspect) {}

    private final List<Image> images;

    /** The first image of each one's family. */
    private final int[] heads;

    private Sharing(List<Image> images) {
        this.images = images;
        heads = IntStream.range(0, images.size()).toArray();
        for (int later = 1; later < heads.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (agree(earlier, later)) {
                    int kept = Math.min(heads[earlier], heads[later]);
                    int gone = Math.max(heads[earlier], heads[later]);
                    Arrays.setAll(heads, i -> heads[i] == gone ? kept : heads[i]);
                }
            }
        }
    }

    public static Sharing of(List<Image> images) {
        for (int i = 0; i < images.size(); i++) {
            if (images.get(i).placement().isPresent()) {
                return new Sharing(List.copyOf(images));
            }
        }
        return NONE;
    }

    /** Whether no image has a placement. */
    public boolean isEmpty() {
        return images.isEmpty();
    }

    /** The memory objects, in the order of their first images. */
    public List<MemoryObject> memories() {
        return images.stream()
                .flatMap(image -> image.placement().stream())
                .map(Placement::memory)
                .distinct()
                .map(number -> MemoryObject.of(number, images))
                .toList();
    }

    /** The images that have the content of {@code image}, or a plane of it; itself among them. */
    public List<Integer> familyOf(int image) {
        return image >= heads.length
                ? List.of(image)
                : indices()
                        .filter(other -> heads[other] == heads[image])
                        .boxed()
                        .toList();
    }

    /** The images whose content a use of {@code image} leaves undefined. */
    public List<Integer> rivalsOf(int image) {
        if (image >= heads.length) {
            return List.of();
        }
        List<Integer> family = familyOf(image);
        return indices()
                .filter(other -> heads[other] != heads[image] && family.stream().anyMatch(own -> overlap(own, other)))
                .boxed()
                .flatMap(other -> familyOf(other).stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether any other image has memory in common with {@code image}. */
    public boolean isAliased(int image) {
        return image < heads.length && indices().anyMatch(other -> other != image && overlap(image, other));
    }

    /** Whether {@code image} lies in memory that is exported or imported. */
    public boolean isExternal(int image) {
        return image < heads.length
                && images.get(image)
                        .placement()
                        .filter(placement -> !MemoryObject.of(placement.memory(), images)
                                .handleTypes()
                                .isEmpty())
                        .isPresent();
    }

    public boolean hasExternalMemory() {
        return indices().anyMatch(this::isExternal);
    }

    /** Whether two different images cannot be in use at once. */
    public boolean takeTurns(int one, int other) {
        return one != other && (familyOf(one).contains(other) || rivalsOf(one).contains(other));
    }

    /** Whether the family of {@code image} has members that overlap but do not interpret the memory alike. */
    public boolean isAtOddsWithFamily(int image) {
        return familyOf(image).stream()
                .anyMatch(other -> other != image && overlap(image, other) && !agree(image, other));
    }

    /** The part that stands for all which have the same texels as this aspect of {@code image}. */
    public Part contentOf(int image, Aspect aspect) {
        if (image >= heads.length || heads[image] == image) {
            return new Part(image, aspect);
        }
        long place = first(images.get(image)) + (places(images.get(image)) > 1 ? aspect.plane() : 0);
        for (int other : familyOf(image)) {
            Image theirs = images.get(other);
            long plane = place - first(theirs);
            if (plane >= 0 && plane < places(theirs)) {
                boolean alike = theirs.format() == images.get(image).format();
                return new Part(
                        other, alike ? aspect : theirs.format().aspects().get((int) plane));
            }
        }
        return new Part(image, aspect);
    }

    /** Whether {@code image} is a single-plane image that shares the texels of another's plane. */
    public boolean isOverPlane(int image) {
        return familyOf(image).stream()
                .anyMatch(other -> other != image && places(images.get(other)) > places(images.get(image)));
    }

    /** How many places {@code image} takes. */
    public static int places(Image image) {
        return image.has(ImageFlag.DISJOINT) && image.format().isMultiPlanar()
                ? image.format().aspects().size()
                : 1;
    }

    /** The image without what vkCreateImage does not get to see, and without the choice of an explicit layout. */
    public static Image parameters(Image image) {
        return image.withoutChained(Placement.class)
                .withoutChained(ExplicitLayout.class)
                .withBinding(Binding.ALIGNED)
                .withContent(InitialContent.DISTINCT);
    }

    /** The creation parameters of the image that can share a plane of {@code planar}. No call can bind it if it is DISJOINT. */
    public static Image overPlane(Image planar, int plane) {
        Aspect aspect = planar.format().aspects().get(plane);
        return parameters(planar)
                .withFormat(planar.format().aspectFormat(aspect))
                .withExtent(planar.extentOf(aspect, 0))
                .withFlags(planar.flags().without(ImageFlag.DISJOINT));
    }

    private boolean overlap(int one, int other) {
        Image a = images.get(one);
        Image b = images.get(other);
        return a.placement().isPresent()
                && b.placement().isPresent()
                && a.placement().get().memory() == b.placement().get().memory()
                && first(a) < first(b) + places(b)
                && first(b) < first(a) + places(a);
    }

    private boolean agree(int one, int other) {
        Image a = images.get(one);
        Image b = images.get(other);
        // Handle types count as ALIAS.
        if (!overlap(one, other)
                || (!a.has(ImageFlag.ALIAS) && a.handleTypes().isEmpty())
                || !a.explicitLayout()
                        .orElse(ExplicitLayout.REPORTED)
                        .equals(b.explicitLayout().orElse(ExplicitLayout.REPORTED))) {
            return false;
        }
        return (first(a) == first(b) && parameters(a).equals(parameters(b)))
                || liesOverPlane(a, b)
                || liesOverPlane(b, a);
    }

    private static boolean liesOverPlane(Image single, Image planar) {
        return places(planar) > 1
                && places(single) == 1
                && planar.tiling() != Tiling.DRM_FORMAT_MODIFIER
                && parameters(single).equals(overPlane(planar, (int) (first(single) - first(planar))));
    }

    private static long first(Image image) {
        return image.placement().orElseThrow().place();
    }

    private IntStream indices() {
        return IntStream.range(0, heads.length);
    }
}
