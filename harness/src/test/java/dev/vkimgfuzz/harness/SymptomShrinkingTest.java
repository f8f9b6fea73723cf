package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.CaseArbitraries;
import dev.vkimgfuzz.harness.internal.jqwik.DriverFailure;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Image;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

class SymptomShrinkingTest {
    @Provide
    Arbitrary<Image> images() {
        return CaseArbitraries.cases(ReferenceProfiles.minimal())
                .withArrayLayers(1, 200)
                .images();
    }

    private boolean crashed;

    /** A driver that crashes from 5 layers on, and refuses all simpler images once that is found. */
    @Property(seed = "1", edgeCases = EdgeCasesMode.NONE)
    @PerProperty(StaysACrash.class)
    void aCrashDoesNotShrinkToAnotherFault(@ForAll("images") Image image) {
        crashed |= image.arrayLayers() >= 5;
        if (crashed) {
            Claim claim = image.arrayLayers() >= 5 ? Claim.CRASH : Claim.IMAGE_REFUSED;
            throw new DriverFailure(Symptom.of(Check.CREATE, claim), claim.label());
        }
    }

    static final class StaysACrash implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("no image had 5 layers");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            Image shrunk = (Image) result.falsifiedParameters().orElseThrow().get(0);
            assertThat(result.throwable().orElseThrow()).hasMessage("crash");
            assertThat(shrunk.arrayLayers()).isEqualTo(5);
            assertThat(shrunk.extent().volume()).isOne();
            return result.mapToSuccessful();
        }
    }
}
