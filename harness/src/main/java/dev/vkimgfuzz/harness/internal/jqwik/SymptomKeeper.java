package dev.vkimgfuzz.harness.internal.jqwik;

import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import java.util.List;
import net.jqwik.api.lifecycle.AroundTryHook;
import net.jqwik.api.lifecycle.Lifespan;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.Store;
import net.jqwik.api.lifecycle.TryExecutionResult;
import net.jqwik.api.lifecycle.TryExecutor;
import net.jqwik.api.lifecycle.TryLifecycleContext;

/**
 * Keeps a property's first failure from shrinking to another fault. To jqwik, which finds this hook as a service, all
 * errors from one line of a property are alike.
 */
public final class SymptomKeeper implements AroundTryHook {
    @Override
    public TryExecutionResult aroundTry(TryLifecycleContext context, TryExecutor attempt, List<Object> parameters) {
        TryExecutionResult result = attempt.execute(parameters);
        if (result.throwable().orElse(null) instanceof DriverFailure failure) {
            Store<Symptom> first = Store.getOrCreate(SymptomKeeper.class, Lifespan.PROPERTY, () -> failure.symptom);
            return first.get().isLike(failure.symptom) ? result : TryExecutionResult.invalid();
        }
        return result;
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
