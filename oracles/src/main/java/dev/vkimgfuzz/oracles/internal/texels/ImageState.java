package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.InitialContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The content of all images of one case, as its steps change it. The images of a {@linkplain Sharing family} have one. */
public final class ImageState {
    private static final int TILE = 16;
    private final Case subject;
    private final Sharing sharing;
    private final Content content = new Content();
    private final Map<Integer, Texels> boxes = new HashMap<>();

    /** The boxes that steps wrote, and that a rival or a peer has since replaced. */
    private final Map<Integer, List<Texels>> retired = new HashMap<>(0);

    public ImageState(Case subject) {
        this.subject = subject;
        sharing = Sharing.of(subject.images());
    }

    Case subject() {
        return subject;
    }

    public Content content() {
        return content;
    }

    Image image(int index) {
        return subject.images().get(index);
    }

    /** Gives one aspect of one mip, with all its layers, new content and returns it. */
    public Texels fill(int image, Aspect aspect, long mip) {
        Image of = image(image);
        Texels box = content.fresh(
                shared(Place.ofImage(subject, image, aspect, mip)),
                of.format().aspectFormat(aspect),
                blocks(of, aspect, mip),
                of.samples().value());
        if (of.content() == InitialContent.FLAT) {
            flatten(box);
        }
        retire(key(image, aspect, mip));
        boxes.put(key(image, aspect, mip), box);
        return box;
    }

    /** Gives each tile the value of its first block. */
    private static void flatten(Texels box) {
        for (int slice = 0; slice < box.slices(); slice++) {
            for (int y = 0; y < box.height(); y++) {
                if (y % TILE != 0) {
                    box.copy(box.index(0, y, slice), box, box.index(0, y - 1, slice), box.width());
                    continue;
                }
                for (int x = 1; x < box.width(); x++) {
                    box.copy(box.index(x, y, slice), box, box.index(x - x % TILE, y, slice), 1);
                }
            }
        }
    }

    /** One aspect of one mip, with all its layers. What was never filled is undefined. */
    public Texels box(int image, Aspect aspect, long mip) {
        return boxes.computeIfAbsent(key(image, aspect, mip), unused -> {
            Image of = image(image);
            Texels box = new Texels(
                    of.format().aspectFormat(aspect),
                    blocks(of, aspect, mip),
                    of.samples().value());
            box.forget(0, box.count());
            box.settle();
            return box;
        });
    }

    /** Declares all that was written so far to be the starting content. */
    public void settle() {
        boxes.values().forEach(Texels::settle);
    }

    /** The same for one image. */
    public void settle(int image) {
        keys(image).mapToObj(boxes::get).filter(Objects::nonNull).forEach(Texels::settle);
    }

    /** Leaves an image undefined. What was expected of it so far stays as it is. */
    public void forget(int image) {
        keys(image).forEach(this::retire);
    }

    private void retire(int key) {
        Texels old = boxes.remove(key);
        if (old != null && old.wasWritten()) {
            retired.computeIfAbsent(key, unused -> new ArrayList<>()).add(old);
        }
    }

    /** Whether a step wrote this texel of an image, if only before the image got new content. */
    boolean wasAddressed(Place place, int texel) {
        return box(place.index(), place.aspect(), place.mip()).wasWritten(texel)
                || retired.getOrDefault(key(place.index(), place.aspect(), place.mip()), List.of()).stream()
                        .anyMatch(old -> old.wasWritten(texel));
    }

    /** One place for all that have the same texels. */
    Place shared(Place place) {
        if (place.kind() != Place.Kind.IMAGE) {
            return place;
        }
        Sharing.Part part = sharing.contentOf(place.index(), place.aspect());
        return new Place(place.kind(), part.image(), part.aspect(), place.mip(), place.origin(), place.volume());
    }

    boolean haveOneContent(int image, int other) {
        return sharing.familyOf(image).contains(other);
    }

    private IntStream keys(int image) {
        return image(image).format().aspects().stream()
                .flatMapToInt(aspect ->
                        IntStream.range(0, (int) image(image).mipLevels()).map(mip -> key(image, aspect, mip)));
    }

    /** What one aspect of one mip must hold once all steps have run, tightly packed at {@code offset}. */
    public Expected.Box expect(int image, Aspect aspect, long mip, int offset) {
        return Expected.Box.tight(Place.ofImage(subject, image, aspect, mip), box(image, aspect, mip), offset);
    }

    /** How a wrong texel of an image relates to what the steps wrote. */
    Claim claimFor(Place place, Texels box, int texel) {
        if (subject.steps().isEmpty() || box.wasWritten(texel)) {
            return Claim.WRONG_TEXEL;
        }
        for (Aspect other : image(place.index()).format().aspects()) {
            if (!box.wasWritten() && box(place.index(), other, place.mip()).wasWritten()) {
                return Claim.UNTOUCHED_ASPECT_CHANGED;
            }
        }
        return Claim.UNTOUCHED_CHANGED;
    }

    private static Extent blocks(Image image, Aspect aspect, long mip) {
        Extent blocks = image.extentOf(aspect, mip).inBlocks(image.format().blockExtent());
        return blocks.withDepth(blocks.depth() * image.arrayLayers());
    }

    private int key(int image, Aspect aspect, long mip) {
        Sharing.Part part = sharing.contentOf(image, aspect);
        return (part.image() * 128 + part.aspect().value()) * 32 + (int) mip;
    }
}
