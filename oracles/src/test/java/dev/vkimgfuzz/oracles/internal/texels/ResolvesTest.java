package dev.vkimgfuzz.oracles.internal.texels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolvesTest {
    @ParameterizedTest
    @CsvSource({
        "RENDER_PASS, R32_UINT, false",
        "DYNAMIC_RENDERING, R32_UINT, true",
        "RENDER_PASS, S8_UINT, true",
        "DYNAMIC_RENDERING, S8_UINT, true",
        "RESOLVE_IMAGE, R32_UINT, false"
    })
    void onlyAResolveModeDemandsSampleZero(Op op, Format format, boolean onlyZero) {
        Aspect aspect = format.aspects().get(0);
        Image target = Image.of(ImageType.TYPE_2D, format, Extent.ONE, Flags.of(Usage.TRANSFER_SRC));
        View view = View.of(0, ViewType.TYPE_2D, format, SubresourceRange.first(Flags.of(aspect)));
        List<View> views = List.of(view, view.withImage(1));
        SubresourceLayers layers = new SubresourceLayers(Flags.of(aspect), 0, 0, 1);
        Step step = op == Op.RESOLVE_IMAGE
                ? new ImageCopy(
                        op, 0, 1, List.of(new ImageRegion(layers, Offset.ZERO, layers, Offset.ZERO, Extent.ONE)))
                : new Render(
                        op,
                        0,
                        Optional.of(1),
                        new RenderArea(0, 0, 1, 1),
                        1,
                        0,
                        LoadOp.LOAD,
                        ClearValue.ZERO,
                        Draw.NONE);
        ImageState state =
                new ImageState(Case.of(List.of(target.withSamples(SampleCount.X4), target), views, List.of(step)));
        byte[] samples = state.fill(0, aspect, 0).bytes();
        if (step instanceof Render render) {
            Rendering.apply(state, 0, render, views);
        } else {
            Resolves.apply(state, (ImageCopy) step);
        }

        Texels resolved = state.box(1, aspect, 0);
        for (int sample = 0; sample < 4; sample++) {
            assertThat(resolved.accepts(0, samples, sample * format.blockSize()))
                    .isEqualTo(sample == 0 || !onlyZero);
        }
        assertThat(resolved.accepts(0, new byte[format.blockSize()], 0))
                .as("zero, which no sample is")
                .isFalse();
    }
}
