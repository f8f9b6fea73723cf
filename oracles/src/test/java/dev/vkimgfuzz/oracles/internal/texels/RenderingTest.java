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
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.ResolveMode;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.StoreOp;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a pass leaves in an attachment of two pixels, of which its render area is the second. */
class RenderingTest {
    private static final RenderArea SECOND = new RenderArea(1, 0, 1, 1);

    private enum Fate {
        KEPT,
        REPLACED,
        UNDEFINED
    }

    private static Render pass(Op op, LoadOp load, Draw draw) {
        return new Render(op, 0, Optional.empty(), SECOND, 1, 0, load, ClearValue.DISTINCT, draw);
    }

    /** The first image has {@code samples}, and a second one has one. */
    private static Case subject(Render step, Format format, SampleCount samples) {
        Image image = Image.of(ImageType.TYPE_2D, format, new Extent(2, 1, 1), Flags.of(Usage.TRANSFER_SRC));
        View view = View.of(0, ViewType.TYPE_2D, format, SubresourceRange.first(format.aspectMask()));
        return Case.of(List.of(image.withSamples(samples), image), List.of(view, view.withImage(1)), List.of(step));
    }

    /** The fate of each sample of one aspect of one image. */
    private static List<Fate> fates(Case subject, int image, Aspect aspect) {
        ImageState state = new ImageState(subject);
        for (Aspect each : subject.images().get(0).format().aspects()) {
            state.fill(0, each, 0);
            state.fill(1, each, 0);
        }
        Texels box = state.box(image, aspect, 0);
        byte[] before = box.bytes().clone();
        Rendering.apply(state, 0, (Render) subject.steps().get(0), subject.views());
        return IntStream.range(0, box.count())
                .mapToObj(i -> box.basis(i) == Format.UNDEFINED
                        ? Fate.UNDEFINED
                        : box.accepts(i, before, i * box.format().blockSize()) ? Fate.KEPT : Fate.REPLACED)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "LOAD, NONE, STORE, KEPT",
        "DONT_CARE, NONE, STORE, UNDEFINED",
        "DONT_CARE, FIRST_LAYER, STORE, REPLACED",
        "NONE, NONE, STORE, UNDEFINED",
        "NONE, NONE, NONE, KEPT",
        "LOAD, NONE, NONE, KEPT",
        "LOAD, FIRST_LAYER, NONE, UNDEFINED",
        "CLEAR, NONE, NONE, UNDEFINED",
        "DONT_CARE, NONE, NONE, UNDEFINED",
        "LOAD, NONE, DONT_CARE, UNDEFINED"
    })
    void operationsDecideTheRenderAreaAlone(LoadOp load, Draw draw, StoreOp store, Fate inside) {
        Case subject = subject(pass(Op.RENDER_PASS, load, draw).withStoreOp(store), Format.R32_UINT, SampleCount.X1);
        assertThat(fates(subject, 0, Aspect.COLOR)).containsExactly(Fate.KEPT, inside);
    }

    @ParameterizedTest
    @CsvSource({"RENDER_PASS, UNDEFINED", "DYNAMIC_RENDERING, KEPT"})
    void depthIsAnAttachmentOfItsOwnOnlyInDynamicRendering(Op op, Fate depth) {
        Render step = pass(op, LoadOp.LOAD, Draw.NONE)
                .withStoreOp(StoreOp.NONE)
                .withStencilLoadOp(Optional.of(LoadOp.CLEAR))
                .withStencilStoreOp(Optional.of(StoreOp.STORE));
        Case subject = subject(step, Format.D32_SFLOAT_S8_UINT, SampleCount.X1);
        assertThat(fates(subject, 0, Aspect.DEPTH)).containsExactly(Fate.KEPT, depth);
        assertThat(fates(subject, 0, Aspect.STENCIL)).containsExactly(Fate.KEPT, Fate.REPLACED);
    }

    @Test
    void aDrawLeavesTheSamplesThatItSkips() {
        Render step = pass(Op.RENDER_PASS, LoadOp.LOAD, Draw.FIRST_LAYER).withSkippedSamples(1);
        assertThat(fates(subject(step, Format.R32_UINT, SampleCount.X2), 0, Aspect.COLOR))
                .containsExactly(Fate.KEPT, Fate.KEPT, Fate.KEPT, Fate.REPLACED);
    }

    @Test
    void aResolveComesBeforeTheStoreAndKeepsToItsAspects() {
        Render step = pass(Op.RENDER_PASS, LoadOp.LOAD, Draw.NONE)
                .withResolveView(Optional.of(1))
                .withStoreOp(StoreOp.DONT_CARE)
                .withStencilResolveMode(ResolveMode.NONE);
        Case subject = subject(step, Format.D32_SFLOAT_S8_UINT, SampleCount.X4);
        assertThat(fates(subject, 1, Aspect.DEPTH)).containsExactly(Fate.KEPT, Fate.REPLACED);
        assertThat(fates(subject, 1, Aspect.STENCIL)).containsExactly(Fate.KEPT, Fate.KEPT);
    }

    @ParameterizedTest
    @CsvSource({"S8_UINT, MIN", "S8_UINT, MAX", "D16_UNORM, MIN", "D32_SFLOAT, MAX"})
    void anExtremeModeTakesThatSampleAlone(Format format, ResolveMode mode) {
        Render step = pass(Op.DYNAMIC_RENDERING, LoadOp.LOAD, Draw.NONE)
                .withResolveView(Optional.of(1))
                .withDepthResolveMode(mode)
                .withStencilResolveMode(mode);
        Case subject = subject(step, format, SampleCount.X4);
        ImageState state = new ImageState(subject);
        Aspect aspect = format.aspects().get(0);
        byte[] samples = state.fill(0, aspect, 0).bytes();
        Rendering.apply(state, 0, step, subject.views());
        Field field = Encoding.of(format).fields().get(0);
        int[] addresses = IntStream.range(4, 8).map(i -> i * format.blockSize()).toArray();
        long[] codes = IntStream.of(addresses)
                .mapToLong(at -> field.code(samples, at))
                .sorted()
                .toArray();
        assertThat(IntStream.of(addresses)
                        .filter(at -> state.box(1, aspect, 0).accepts(1, samples, at))
                        .mapToObj(at -> field.code(samples, at)))
                .containsExactly(codes[mode == ResolveMode.MIN ? 0 : 3]);
    }
}
