package dev.vkimgfuzz.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.CaseArbitraries;
import dev.vkimgfuzz.harness.internal.report.CaseText;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.harness.testing.SkipsWithout;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

@AddLifecycleHook(SkipsWithout.FaultyDriver.class)
class PlantedFaultPropertyTest implements AutoCloseable {
    private final Driver driver = Driver.open(Drivers.faulty("create-refused"));

    /** Cases without steps, so that the planted fault is the first that is met. */
    @Provide
    Arbitrary<Case> cases() {
        return CaseArbitraries.valid(driver.profile())
                .filter(subject ->
                        subject.steps().isEmpty() && !Traits.of(subject).has(Trait.LARGE));
    }

    @Property(tries = 5000, seed = "1", shrinking = ShrinkingMode.FULL)
    @PerProperty(ShrinksToTheFault.class)
    void failsAndShrinks(@ForAll("cases") Case subject) {
        driver.assertPasses(subject);
    }

    static final class ShrinksToTheFault implements PerProperty.Lifecycle {
        @Override
        public void onSuccess() {
            throw new AssertionError("the property missed the planted fault");
        }

        @Override
        public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
            Case shrunk = (Case) result.falsifiedParameters().orElseThrow().get(0);
            assertThat(CaseText.lines(shrunk))
                    .containsExactly("images[0]: 1D R32G32B32A32_UINT 1x1x1, 3 layers, usage SAMPLED");
            assertThat(result.throwable().orElseThrow())
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContainingAll("create.image-refused", "3 layers", "VK_ERROR_INITIALIZATION_FAILED");
            return result.mapToSuccessful();
        }
    }

    @Override
    public void close() {
        driver.close();
    }
}
