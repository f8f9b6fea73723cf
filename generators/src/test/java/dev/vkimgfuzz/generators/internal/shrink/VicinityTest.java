package dev.vkimgfuzz.generators.internal.shrink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.generators.internal.build.CaseGenerator;
import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.SeededChoices;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VicinityTest {
    private static final DeviceProfile DEVICE = ReferenceProfiles.everything();
    private static final Image TEXTURE =
            Image.of(ImageType.TYPE_2D, Format.R8G8B8A8_SRGB, new Extent(300, 200, 1), Flags.of(Usage.SAMPLED));
    private static final Case ORIGIN = Case.of(
            TEXTURE, View.of(0, ViewType.TYPE_2D, TEXTURE.format(), SubresourceRange.first(Flags.of(Aspect.COLOR))));

    private static List<Case> around(List<Case> origins, int count) {
        Vicinity vicinity = new Vicinity(DEVICE, Focus.everything(), origins);
        return IntStream.range(0, count)
                .mapToObj(i -> vicinity.generate(new SeededChoices(1, i)))
                .toList();
    }

    @Test
    void casesAreManyAndMostKeepWhatIsPeculiarAboutTheirOrigin() {
        List<Case> cases = around(List.of(ORIGIN), 500);
        assertThat(Set.copyOf(cases)).hasSizeGreaterThan(400);
        assertThat(cases)
                .filteredOn(one -> one.images().get(0).extent().equals(TEXTURE.extent())
                        && one.images().get(0).format() == TEXTURE.format())
                .hasSizeBetween(250, 490);
        assertThat(cases.stream().flatMap(one -> one.steps().stream()).map(Step::op))
                .contains(Op.COPY_BUFFER_TO_IMAGE, Op.CLEAR_COLOR_IMAGE, Op.FETCH, Op.RENDER_PASS);
        assertThat(around(List.of(ORIGIN), 50)).isEqualTo(cases.subList(0, 50));
    }

    @Test
    void casesAroundAnyKindOfCaseAreValid() {
        CaseGenerator generator = new CaseGenerator(DEVICE, Focus.everything().withInvalidPercent(20));
        List<Case> origins = IntStream.range(0, 300)
                .mapToObj(i -> generator.generate(new SeededChoices(i, 0)))
                .toList();
        assertThat(around(origins, 2000))
                .allMatch(one -> Validity.judge(one, DEVICE).verdict() == Verdict.VALID);
    }

    @Test
    void invalidOriginsAloneAreRefused() {
        assertThatThrownBy(() -> around(List.of(Case.of(TEXTURE.withMipLevels(20))), 1))
                .hasMessageContaining("none of the given cases is valid");
    }
}
