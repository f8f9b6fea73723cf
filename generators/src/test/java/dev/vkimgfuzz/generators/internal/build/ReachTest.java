package dev.vkimgfuzz.generators.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The generator makes each shape that is known to matter at least once in 10,000 cases. */
class ReachTest {
    private static final int CASES = 100_000;
    private static final int AT_LEAST = CASES / 10_000;

    private final Shapes s = new Shapes();

    @Test
    void everyShapeComesUpOftenEnough() {
        kinds();
        sequences();
        edges();
        FaultTriggers.addTo(s);
        Map<String, Integer> counts = new TreeMap<>();
        Samples.of(ReferenceProfiles.everything(), Focus.everything(), CASES)
                .forEach(subject -> s.all.entrySet()
                        .removeIf(shape -> shape.getValue().test(subject)
                                && counts.merge(shape.getKey(), 1, Integer::sum) == AT_LEAST));
        assertThat(s.all.keySet().stream().map(name -> name + ": " + counts.getOrDefault(name, 0)))
                .isEmpty();
    }

    private void kinds() {
        for (Op op : Op.values()) {
            s.step(op.name(), Step.class, (c, step) -> step.op() == op);
        }
        for (ViewType type : ViewType.values()) {
            s.sampled("sampled " + type, v -> v.is(type));
            s.storage("storage " + type, v -> v.is(type));
        }
        for (FormatKind kind : FormatKind.values()) {
            s.image(kind.name(), i -> i.format() != Format.UNDEFINED && FormatKind.of(i.format()) == kind);
        }
        for (Trait trait : EnumSet.complementOf(EnumSet.of(Trait.HISTORY))) {
            s.add("trait " + trait.label(), c -> Traits.of(c).has(trait));
        }
    }

    private void sequences() {
        s.add("a dozen steps", c -> c.steps().size() >= 12);
        s.add(
                "four types of step",
                c -> c.steps().stream()
                                .map(step -> step.op().stepType())
                                .distinct()
                                .count()
                        >= 4);
        s.add(
                "a clear and then a draw through another format",
                c -> c.steps().size() > 1
                        && c.steps().get(0) instanceof Clear
                        && c.steps().get(1) instanceof Render render
                        && render.draw() != Draw.NONE
                        && c.views().get(render.view()).format()
                                != c.images().get(0).format());
        for (int side : new int[] {16, 64, 256, 513}) {
            s.add(
                    "steps at " + side,
                    c -> c.steps().size() > 1 && isAbout(c.images().get(0).extent(), side, side));
        }
        s.add(
                "steps at a width of 4096",
                c -> !c.steps().isEmpty() && isAbout(c.images().get(0).extent(), 4096, 16));
    }

    private static boolean isAbout(Extent extent, int width, int height) {
        return extent.width() >= width && extent.width() < 2L * width && extent.height() >= height;
    }

    private void edges() {
        s.add(
                "a chain of three mips by linear blits",
                c -> c.steps().stream()
                                .filter(step -> step instanceof Blit blit
                                        && blit.filter() == Filter.LINEAR
                                        && blit.srcImage() == blit.dstImage())
                                .count()
                        > 1);
        s.view(
                "slices with REMAINING levels",
                v -> v.view().viewsSlicesOf(v.image())
                        && v.view().subresourceRange().levelCount() == Uint32.REMAINING);
        s.image("one texel", i -> i.extent().equals(Extent.ONE));
        s.image(
                "three different primes",
                i -> Set.of(3L, 5L, 7L, 11L, 13L, 17L).containsAll(sides(i))
                        && Set.copyOf(sides(i)).size() == 3);
        s.image("the largest width", i -> i.extent().width() == 8192);
        s.image("the most layers", i -> i.arrayLayers() == 512);
        s.image(
                "the full mip chain",
                i -> i.mipLevels() > 3 && i.mipLevels() == i.extent().fullMipChain());
        s.view(
                "the last mip and layer",
                v -> v.mip() > 0
                        && v.layer() > 0
                        && v.mip() == v.image().mipLevels() - 1
                        && v.layer() == v.image().arrayLayers() - 1);
        s.view(
                "a count where REMAINING would do",
                v -> v.layers() > 1
                        && v.layer() + v.view().subresourceRange().layerCount()
                                == v.image().arrayLayers());
        s.view(
                "a cube of 7 layers' last six",
                v -> v.is(ViewType.CUBE) && v.image().arrayLayers() == 7 && v.layer() == 1);
        s.buffer(
                Op.COPY_BUFFER_TO_IMAGE,
                "a partial block at an offset",
                (r, i) -> i.offset().x() > 0
                        && r.imageExtent().width() % i.format().blockExtent().width() != 0);
        s.copy(
                Op.COPY_IMAGE,
                "independent bases",
                (src, dst, e) -> src.layer() * dst.layer() * src.mip() * dst.mip() > 0
                        && src.layer() != dst.layer()
                        && src.mip() != dst.mip());
    }

    private static List<Long> sides(Image image) {
        return List.of(
                image.extent().width(), image.extent().height(), image.extent().depth());
    }
}
