package dev.vkimgfuzz.generators.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Named conditions on a case, each about one image, view, or region of a step. */
final class Shapes {
    final Map<String, Predicate<Case>> all = new LinkedHashMap<>();

    /** One image of a region. */
    record Side(Image image, SubresourceLayers subresource, Offset offset) {
        long mip() {
            return subresource.mipLevel();
        }

        long layer() {
            return subresource.baseArrayLayer();
        }

        long layers() {
            return subresource.layersIn(image);
        }

        Format format() {
            return image.format();
        }

        boolean is(Aspect aspect) {
            return subresource.aspectMask().is(aspect);
        }
    }

    /** A view, with its counts resolved. */
    record Seen(View view, Image image, long mip, long levels, long layer, long layers) {
        static Seen of(Case subject, int index) {
            View view = subject.views().get(index);
            Image image = subject.imageOf(view);
            SubresourceRange range = view.subresourceRange();
            return new Seen(
                    view,
                    image,
                    range.baseMipLevel(),
                    range.levelsIn(image),
                    range.baseArrayLayer(),
                    view.layersIn(image));
        }

        boolean is(ViewType type) {
            return view.viewType() == type;
        }

        boolean isColor() {
            return !view.format().isDepthOrStencil();
        }
    }

    interface Between {
        boolean test(Side src, Side dst, Extent extent);
    }

    /** The bytes of a texel of a plain colour format, and 0 for any other. */
    static int texel(Image image) {
        Format format = image.format();
        return format.isCompressed() || format.isDepthOrStencil() || format.chroma() != 0 ? 0 : format.blockSize();
    }

    void add(String name, Predicate<Case> shape) {
        assertThat(all.put(name, shape)).as("an earlier shape named " + name).isNull();
    }

    void image(String name, Predicate<Image> shape) {
        add(name, c -> any(c.images(), shape));
    }

    void view(String name, Predicate<Seen> shape) {
        add(name, c -> any(c.views(), view -> shape.test(Seen.of(c, c.views().indexOf(view)))));
    }

    void sampled(String name, Predicate<Seen> shape) {
        step(
                name,
                ShaderAccess.class,
                (c, s) -> (s.op() == Op.FETCH || s.op() == Op.SAMPLE) && shape.test(Seen.of(c, s.view())));
    }

    void storage(String name, Predicate<Seen> shape) {
        step(name, ShaderAccess.class, (c, s) -> s.op().usesStorageImage() && shape.test(Seen.of(c, s.view())));
    }

    void rendered(String name, BiPredicate<Render, Seen> shape) {
        step(name, Render.class, (c, s) -> shape.test(s, Seen.of(c, s.view())));
    }

    void loadCleared(String name, BiPredicate<Render, Seen> shape) {
        rendered(name, (s, v) -> s.loadOp() == LoadOp.CLEAR && shape.test(s, v));
    }

    void resolvedInto(String name, Predicate<Seen> shape) {
        step(
                name,
                Render.class,
                (c, s) -> s.resolveView()
                        .filter(view -> shape.test(Seen.of(c, view)))
                        .isPresent());
    }

    void cleared(String name, BiPredicate<SubresourceRange, Image> shape) {
        step(
                name,
                Clear.class,
                (c, s) -> any(s.ranges(), range -> shape.test(range, c.images().get(s.image()))));
    }

    void buffer(Op op, String name, BiPredicate<BufferRegion, Side> shape) {
        step(
                name,
                BufferCopy.class,
                (c, s) -> s.op() == op
                        && any(
                                s.regions(),
                                r -> shape.test(
                                        r,
                                        new Side(c.images().get(s.image()), r.imageSubresource(), r.imageOffset()))));
    }

    void copy(Op op, String name, Between shape) {
        step(
                name,
                ImageCopy.class,
                (c, s) -> s.op() == op
                        && any(
                                s.regions(),
                                r -> shape.test(
                                        new Side(c.images().get(s.srcImage()), r.srcSubresource(), r.srcOffset()),
                                        new Side(c.images().get(s.dstImage()), r.dstSubresource(), r.dstOffset()),
                                        r.extent())));
    }

    <S extends Step> void step(String name, Class<S> type, BiPredicate<Case, S> shape) {
        add(name, c -> any(c.steps(), step -> type.isInstance(step) && shape.test(c, type.cast(step))));
    }

    static <T> boolean any(List<T> list, Predicate<T> test) {
        for (T element : list) {
            if (test.test(element)) {
                return true;
            }
        }
        return false;
    }
}
