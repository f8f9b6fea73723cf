package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.generators.internal.shrink.Neighbours;
import dev.vkimgfuzz.oracles.internal.extent.Facets;
import dev.vkimgfuzz.oracles.internal.extent.FaultExtent;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EditsTest {
    /** A number out of its field's range could not be sent to a worker, and would end the run. */
    @Test
    void everyEditOfAnInvalidCaseCanBeWrittenDownAndHasFacets() {
        CaseGenerator generator = new CaseGenerator(
                ReferenceProfiles.everything(), Focus.everything().withInvalidPercent(100));
        Stream<Case> generated =
                LongStream.range(0, 250).mapToObj(seed -> generator.generate(new SeededChoices(seed, 0)));
        Stream<Case> stored =
                Shipped.layerFaults().stream().map(fault -> fault.first().subject());
        Stream.concat(generated, stored)
                .flatMap(subject -> Stream.concat(Neighbours.of(subject).stream(), Neighbours.slightlySimpler(subject)))
                .forEach(edit -> {
                    assertThat(CaseFiles.parse(CaseFiles.toJson(edit))).isEqualTo(edit);
                    assertThat(FaultExtent.parse(FaultExtent.guess(edit).text()).contains(Facets.of(edit)))
                            .isTrue();
                });
    }

    @Test
    void aClearAndADrawAreNeighbours() {
        Image image = Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.COLOR_ATTACHMENT));
        View view =
                View.of(0, ViewType.TYPE_2D, image.format(), new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, 1));
        Render clear = new Render(
                Op.RENDER_PASS,
                0,
                Optional.empty(),
                new RenderArea(0, 0, 1, 1),
                1,
                0,
                LoadOp.CLEAR,
                ClearValue.DISTINCT,
                Draw.NONE);
        Render draw = clear.withLoadOp(LoadOp.LOAD).withDraw(Draw.FIRST_LAYER);
        Function<Render, Stream<Step>> around =
                step -> Neighbours.of(Case.of(List.of(image), List.of(view), List.of(step))).stream()
                        .flatMap(one -> one.steps().stream());
        assertThat(around.apply(clear)).contains(draw);
        assertThat(around.apply(draw)).contains(clear);
    }

    @Test
    void aCubeGrowsAlongBothAxesTogetherWithItsSourceAndRegion() {
        Case resolve = Shipped.find("transfer.resolve.wrong-texel.multisampled.cube-compatible")
                .orElseThrow();
        Extent twice = new Extent(4, 4, 1);
        assertThat(Neighbours.of(resolve))
                .anyMatch(one ->
                        one.images().stream().allMatch(image -> image.extent().equals(twice))
                                && one.steps().get(0) instanceof ImageCopy copy
                                && copy.regions().get(0).extent().equals(twice));
    }
}
