package dev.vkimgfuzz.harness.internal.jqwik;

import dev.vkimgfuzz.oracles.internal.claims.Symptom;

/** A failed assertion about a driver. */
public final class DriverFailure extends AssertionError {
    private static final long serialVersionUID = 1;

    final transient Symptom symptom;

    public DriverFailure(Symptom symptom, String message) {
        super(message);
        this.symptom = symptom;
    }
}
