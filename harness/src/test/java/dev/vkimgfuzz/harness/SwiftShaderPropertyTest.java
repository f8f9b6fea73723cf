package dev.vkimgfuzz.harness;

import dev.vkimgfuzz.generators.CaseArbitraries;
import dev.vkimgfuzz.harness.testing.SkipsWithout;
import dev.vkimgfuzz.oracles.model.Case;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The property that docs/java-tests.md shows. */
@AddLifecycleHook(SkipsWithout.SwiftShader.class)
class SwiftShaderPropertyTest implements AutoCloseable {
    private final Driver driver = Driver.open("swiftshader");

    @Provide
    Arbitrary<Case> cases() {
        return CaseArbitraries.valid(driver.profile());
    }

    @Property(tries = 100, seed = "1")
    void theDriverGetsValidCasesRight(@ForAll("cases") Case subject) {
        driver.assertPasses(subject);
    }

    @Override
    public void close() {
        driver.close();
    }
}
