package dev.vkimgfuzz.oracles.internal.subcases;

import static dev.vkimgfuzz.oracles.internal.traits.TraitsTest.PLAIN;
import static dev.vkimgfuzz.oracles.internal.traits.TraitsTest.VIEW;
import static dev.vkimgfuzz.oracles.internal.traits.TraitsTest.copy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.View;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubcasesTest {
    private static final Image A = PLAIN;
    private static final Image B = PLAIN.withArrayLayers(2);
    private static final Image C = PLAIN.withArrayLayers(3);
    private static final Case WHOLE =
            of(List.of(A, B, C), List.of(VIEW, VIEW.withImage(1)), copy(Aspect.COLOR, 2, 1), fetch(1));

    private static Step fetch(int view) {
        return new ShaderAccess(Op.FETCH, view);
    }

    private static Case of(List<Image> images, List<View> views, Step... steps) {
        return Case.of(images, views, List.of(steps)).withDisabledFeatures(List.of(Feature.MULTIVIEW));
    }

    @Test
    void partsKeepWhatTheyUse() {
        assertThat(Subcases.ofImage(WHOLE, 2)).isEqualTo(of(List.of(C), List.of()));
        assertThat(Subcases.ofView(WHOLE, 1)).isEqualTo(of(List.of(B), List.of(VIEW)));
        assertThat(Subcases.ofStep(WHOLE, 0)).isEqualTo(of(List.of(C, B), List.of(), copy(Aspect.COLOR, 0, 1)));
        assertThat(Subcases.ofStep(WHOLE, 1)).isEqualTo(of(List.of(B), List.of(VIEW), fetch(0)));
    }

    @Test
    void removalDropsDependents() {
        assertThat(Subcases.withoutStep(WHOLE, 0)).isEqualTo(WHOLE.withSteps(List.of(fetch(1))));
        assertThat(Subcases.withoutView(WHOLE, 1))
                .isEqualTo(of(WHOLE.images(), List.of(VIEW), WHOLE.steps().get(0)));
        assertThat(Subcases.withoutImage(WHOLE, 1)).isEqualTo(of(List.of(A, C), List.of(VIEW)));
    }

    @Test
    void pruningAndRenumberingGoByFirstUse() {
        Step first = copy(Aspect.COLOR, 0, 1);
        assertThat(Subcases.pruned(WHOLE)).isEqualTo(of(List.of(C, B), List.of(VIEW.withImage(1)), first, fetch(0)));
        assertThat(Subcases.renumbered(WHOLE))
                .isEqualTo(of(List.of(C, B, A), List.of(VIEW.withImage(1), VIEW.withImage(2)), first, fetch(0)));
        assertThat(Subcases.pruned(WHOLE.withSteps(List.of()))).isEqualTo(of(List.of(A, B), WHOLE.views()));
        assertThat(Subcases.pruned(Case.of(A))).isEqualTo(Case.of(A));
    }
}
