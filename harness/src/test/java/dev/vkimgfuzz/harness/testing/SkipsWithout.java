package dev.vkimgfuzz.harness.testing;

import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.opentest4j.TestAbortedException;

/** Skips a class of properties that lacks its driver. jqwik takes a failed assumption outside a property for an error. */
public abstract class SkipsWithout implements SkipExecutionHook {
    abstract void need();

    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
        try {
            need();
            return SkipResult.doNotSkip();
        } catch (TestAbortedException missing) {
            return SkipResult.skip(missing.getMessage());
        }
    }

    public static final class SwiftShader extends SkipsWithout {
        @Override
        void need() {
            Drivers.swiftShader();
        }
    }

    public static final class FaultyDriver extends SkipsWithout {
        @Override
        void need() {
            Drivers.faulty("none");
        }
    }
}
