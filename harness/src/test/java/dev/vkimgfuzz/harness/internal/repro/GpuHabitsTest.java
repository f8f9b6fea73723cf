package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.testing.Drivers;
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
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What software drivers forgive and a GPU does not, in the harness and in its programs. */
class GpuHabitsTest {
    @AutoClose
    private static final Bench BENCH = new Bench();

    @TempDir
    private Path folder;

    /** Returns the program's source. */
    private String expectPass(Case subject) {
        String driver = Drivers.faulty("discrete");
        assertThat(Bench.statusOf(BENCH.replay(subject, driver))).isEqualTo(Executable.PASS);
        String source = Reproducer.source(subject, BENCH.profile(driver), Optional.empty());
        Executable.compile(folder, source).run(driver).expect(Executable.PASS);
        return source;
    }

    private static Case viewed(Format format, Aspect aspect, Usage usage, Step step) {
        Image image = Image.of(
                ImageType.TYPE_2D,
                format,
                new Extent(4, 4, 1),
                Flags.of(usage, Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        return Case.of(image, View.of(0, ViewType.TYPE_2D, format, SubresourceRange.first(Flags.of(aspect))))
                .withSteps(List.of(step));
    }

    /** The driver aborts on a border colour of the wrong kind. */
    @ParameterizedTest
    @CsvSource({"R8_SINT, COLOR", "D32_SFLOAT_S8_UINT, STENCIL", "D32_SFLOAT_S8_UINT, DEPTH"})
    void aSamplerHasTheKindOfBorderColourOfItsView(Format format, Aspect aspect) {
        expectPass(viewed(format, aspect, Usage.SAMPLED, new ShaderAccess(Op.SAMPLE, 0)));
    }

    /** No driver here runs the loads of helper lanes, so only the shader itself can show the clamp. */
    @Test
    void aDrawAtAnOddOriginKeepsItsIndexWithinTheRenderArea() {
        Render draw = new Render(
                Op.RENDER_PASS,
                0,
                Optional.empty(),
                new RenderArea(1, 1, 2, 2),
                1,
                0,
                LoadOp.LOAD,
                ClearValue.ZERO,
                Draw.FIRST_LAYER);

        assertThat(expectPass(viewed(Format.R8G8B8A8_UNORM, Aspect.COLOR, Usage.COLOR_ATTACHMENT, draw)))
                .containsPattern("ivec2 p = clamp\\(.*ivec2\\(0\\), ivec2\\(width, height\\) - 1\\)");
    }
}
