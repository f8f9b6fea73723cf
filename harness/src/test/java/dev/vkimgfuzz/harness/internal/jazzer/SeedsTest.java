package dev.vkimgfuzz.harness.internal.jazzer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.ByteChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeedsTest {
    private static final CaseGenerator GENERATOR =
            new CaseGenerator(ReferenceProfiles.everything(), Focus.everything());

    @Test
    void aStoredCaseGetsAnInputWithItsCommandAndTraits(@TempDir Path folder) throws IOException {
        Landmark stored = new Landmark(Traits.of(Trait.DEPTH_STENCIL, Trait.BASE_LAYER), Set.of(Op.COPY_IMAGE));

        Seeds.plant(folder, false, List.of(stored), 1, GENERATOR::generate);

        assertThat(Seeds.list(folder)).hasSize(1);
        Case seed = GENERATOR.generate(
                new ByteChoices(Files.readAllBytes(Seeds.list(folder).get(0))));
        assertThat(Traits.of(seed).list()).contains(Trait.DEPTH_STENCIL, Trait.BASE_LAYER);
        assertThat(seed.steps()).extracting(Step::op).contains(Op.COPY_IMAGE);
    }
}
