package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Swizzle;
import java.nio.IntBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs must give what the texels give one by one, for any bits. */
class TexelRunsTest {
    private static final int COUNT = 300;
    private static final Extent ROW = Extent.ONE.withWidth(COUNT);
    private final SplittableRandom random = new SplittableRandom(1);

    private static List<Format> formats() {
        return Stream.of(Format.values())
                .filter(format -> TexelRuns.suit(format) && format.chroma() == 0)
                .toList();
    }

    @Test
    void aWriteLeavesTheSameBoundsAndWords() {
        for (Format format : formats()) {
            byte[] values = new Content().fresh(Place.ofStep(0), format, ROW, 1).bytes();
            Texels each = new Texels(format, ROW, 1);
            Texels run = new Texels(format, ROW, 1);
            int[] words = new int[4 * COUNT];
            Interval value = new Interval();
            for (int i = 0; i < COUNT; i++) {
                Encoding.of(format).decode(values, i * format.blockSize(), value);
                each.write(i, format, value);
                for (int channel = 0; channel < 4; channel++) {
                    words[4 * i + channel] = ShaderWrites.word(format, value.low[channel]);
                }
            }
            IntBuffer input = IntBuffer.allocate(words.length);
            TexelRuns.get().write(values, 0, COUNT, format, run, 0, input);
            assertThat(describe(run)).as(format.label()).isEqualTo(describe(each));
            assertThat(input.array()).as(format.label()).isEqualTo(words);
        }
    }

    @Test
    void aReadGivesTheSameBounds() {
        for (Format format : formats()) {
            Texels source = mixed(format);
            Components components = new Components(swizzle(), swizzle(), swizzle(), swizzle());
            Texels each = new Texels(Encoding.shaderFormat(format), ROW, 1);
            Texels run = new Texels(each.format(), ROW, 1);
            TexelSource.of(source, format).swizzled(components).writeTo(each);
            TexelRuns.get().read(source, 0, COUNT, format, components, run, 0);
            assertThat(describe(run)).as(format.label()).isEqualTo(describe(each));
        }
    }

    @Test
    void noWrongTexelIsTakenForRight() {
        int between = 0;
        for (Format format : formats()) {
            Texels box = mixed(format);
            for (int bit = 0; bit < 8 * format.blockSize(); bit++) {
                byte[] seen = box.highBytes().clone();
                int texel = random.nextInt(1, COUNT);
                seen[texel * format.blockSize() + bit / 8] ^= (byte) (1 << bit % 8);
                if (TexelRuns.get().areRight(box, texel - 1, 2, seen, (texel - 1) * format.blockSize())) {
                    assertThat(box.accepts(texel, seen, texel * format.blockSize()))
                            .as("%s, bit %d", format, bit)
                            .isTrue();
                    between++;
                }
            }
        }
        assertThat(between).isGreaterThan(50);
    }

    /** Any bits, of which some are bounded and some undefined. */
    private Texels mixed(Format format) {
        Texels box = new Texels(format, ROW, 1);
        random.nextBytes(box.bytes());
        Interval value = new Interval();
        for (int i = 0; i < COUNT; i++) {
            if (i % 7 == 0) {
                box.forget(i, 1);
            } else if (random.nextBoolean() && box.read(i, format, value)) {
                box.write(i, format, value);
            }
        }
        return box;
    }

    private Swizzle swizzle() {
        return List.of(Swizzle.values()).get(random.nextInt(Swizzle.values().length));
    }

    private static List<String> describe(Texels box) {
        int size = box.format().blockSize();
        HexFormat hex = HexFormat.of();
        return IntStream.range(0, COUNT)
                .mapToObj(i -> box.basis(i) == Format.UNDEFINED
                        ? "undefined"
                        : box.basis(i) + " " + hex.formatHex(box.bytes(), i * size, (i + 1) * size) + " "
                                + hex.formatHex(box.highBytes(), i * size, (i + 1) * size))
                .toList();
    }
}
