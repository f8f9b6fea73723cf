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
import dev.vkimgfuzz.oracles.model.Case;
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
                LongStream.range(0, 600).mapToObj(seed -> generator.generate(new SeededChoices(seed, 0)));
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
}
