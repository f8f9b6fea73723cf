package dev.vkimgfuzz.oracles.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SubresourceMapTest {
    private static final int SIDE = 4;

    @Property(seed = "1", tries = 200)
    void eachSubresourceHasTheLastValueThatWasPutThere(@ForAll long seed) {
        Random random = new Random(seed);
        SubresourceMap<Integer> map = new SubresourceMap<>();
        List<Subresources> boxes = new ArrayList<>();
        for (int value = 0; value < 6; value++) {
            int mip = random.nextInt(SIDE);
            int layer = random.nextInt(SIDE);
            boxes.add(new Subresources(
                    0,
                    new Flags<>(Aspect.class, 2 + 2 * random.nextInt(3)),
                    mip,
                    mip + 1 + random.nextInt(SIDE - mip),
                    layer,
                    layer + 1 + random.nextInt(SIDE - layer)));
            map.put(boxes.get(value), value);
        }
        for (int i = 0; i < 2 * SIDE * SIDE; i++) {
            Aspect aspect = i % 2 == 0 ? Aspect.DEPTH : Aspect.STENCIL;
            int mip = i / 2 % SIDE;
            int layer = i / 2 / SIDE;
            List<Integer> last =
                    IntStream.range(0, boxes.size()).filter(n -> holds(boxes.get(n), aspect, mip, layer)).max().stream()
                            .boxed()
                            .toList();
            assertThat(map.within(new Subresources(0, Flags.of(aspect), mip, mip + 1, layer, layer + 1)))
                    .map(SubresourceMap.Entry::value)
                    .isEqualTo(last);
        }
    }

    private static boolean holds(Subresources box, Aspect aspect, int mip, int layer) {
        return box.aspects().has(aspect)
                && box.mip() <= mip
                && mip < box.mipEnd()
                && box.layer() <= layer
                && layer < box.layerEnd();
    }
}
