package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.extent.FormatFamily;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Render;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random edits of a case, which reach further than its {@link Neighbours}. Like those, they may be invalid. */
public final class Mutations {
    /** Enough for a second block, tile or quad, and for any two ratios of a blit. */
    private static final int LONGEST_SIDE = 9;

    private static final int MOST_SLICES = 4;

    private static final Selector STEP_CHOICES =
            Selector.named("loadOp", "draw", "filter", "value").or(Selector.MIRRORS);

    private final Case subject;
    private final Random random;

    private Mutations(Case subject, Random random) {
        this.subject = subject;
        this.random = random;
    }

    /** {@code subject} with one thing changed; at times {@code subject} itself. */
    public static Case of(Case subject, Random random) {
        return Refit.around(subject).apply(new Mutations(subject, random).edit());
    }

    /** {@code subject} with its boxes in new places within the images as they are. */
    static Case withMovedBoxes(Case subject, Random random) {
        return new Mutations(subject, random).moved(subject, subject.images(), 1 + random.nextInt(7));
    }

    /** Sizes come most often, since the driver compiles no new code for them. */
    private Case edit() {
        return switch (random.nextInt(10)) {
            case 0 -> reformatted();
            case 1 -> any(OtherUses.of(subject), subject);
            case 2 -> any(Neighbours.unfitted(subject).toList(), subject);
            case 3 -> rechosen();
            case 4, 5 -> any(Neighbours.withLessOfOne(subject).toList(), subject);
            case 6 -> renumbered();
            default -> resized();
        };
    }

    private Case reformatted() {
        Format old = any(FaultExtent.formatsOf(subject), Format.R8G8B8A8_UNORM);
        List<Format> formats = random.nextBoolean()
                ? Neighbours.commonFormats()
                : FormatFamily.of(old).formats();
        return Neighbours.withFormat(subject, old, any(formats, old));
    }

    /** Several choices at once, since a draw shows nothing while a clear fails in its place. */
    private Case rechosen() {
        return Tree.rewrite(
                subject,
                STEP_CHOICES,
                field -> random.nextBoolean()
                        ? field.value()
                        : this.<Object>any(
                                List.copyOf(
                                        Neighbours.alternatives(field.value()).toList()),
                                field.value()));
    }

    /** Also reaches the numbers that belong to no box, such as pitches and view masks. */
    private Case renumbered() {
        List<Tree.Field> numbers = Tree.fields(subject).stream()
                .filter(field -> field.value() instanceof Long)
                .toList();
        return numbers.isEmpty()
                ? subject
                : Tree.set(subject, numbers.get(random.nextInt(numbers.size())), upTo(LONGEST_SIDE));
    }

    /** Gives some axes of the images new sizes, and every box a new place on them. */
    private Case resized() {
        int axes = 1 + random.nextInt(7);
        boolean wide = (axes & 1) != 0;
        boolean tall = (axes & 2) != 0;
        boolean deep = (axes & 4) != 0;
        Extent shared = anyExtent();
        boolean alike = random.nextBoolean();
        List<Image> images = new ArrayList<>();
        for (Image image : subject.images()) {
            Extent size = alike ? shared : anyExtent();
            Extent block = image.format().blockExtent();
            Extent old = image.extent();
            Image layered = deep && !image.is3d() ? image.withArrayLayers(size.depth()) : image;
            images.add(Tighten.withExtent(
                    layered,
                    new Extent(
                            wide ? size.width() * block.width() : old.width(),
                            tall ? size.height() * block.height() : old.height(),
                            deep && image.is3d() ? size.depth() : old.depth())));
        }
        Case layers = Refit.steps(
                        Render.class,
                        (render, unused) ->
                                deep && render.viewMask() == 0 ? render.withLayerCount(upTo(MOST_SLICES)) : render)
                .apply(subject);
        return moved(layers, images, axes);
    }

    /** {@code axes} has a bit for each of x, y and z. */
    private Case moved(Case from, List<Image> images, int axes) {
        return Boxes.map(from, images, box -> {
            Extent room = box.room(images.get(box.image()));
            return box.withSpans(
                    (axes & 1) != 0 ? placed(box.x(), room.width()) : box.x(),
                    (axes & 2) != 0 ? placed(box.y(), room.height()) : box.y(),
                    (axes & 4) != 0 ? placed(box.z(), room.depth()) : box.z());
        });
    }

    private Extent anyExtent() {
        return new Extent(upTo(LONGEST_SIDE), upTo(LONGEST_SIDE), upTo(MOST_SLICES));
    }

    private Span placed(Span span, long room) {
        if (span.kind() == Span.Kind.WHOLE || random.nextBoolean()) {
            return span.withBase(0).withCount(room);
        }
        long count = upTo(room);
        return span.withBase(upTo(room - count + 1) - 1).withCount(count);
    }

    private long upTo(long most) {
        return 1 + random.nextLong(Math.max(1, most));
    }

    private <T> T any(List<T> list, T otherwise) {
        return list.isEmpty() ? otherwise : list.get(random.nextInt(list.size()));
    }
}
