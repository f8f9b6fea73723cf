package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;

/** How far a single case is taken. */
public enum Scope {
    /** The oracle alone. */
    VERDICT,
    /** A valid case goes through every check of the driver. */
    DRIVER,
    /** The layer sees the case's own calls; nothing is submitted. */
    LAYER,
    /** A valid case runs in full under the layer, with synchronisation validation. */
    UNDER_LAYER;

    /** The scope in which {@code symptom} shows. */
    public static Scope of(Symptom symptom) {
        return symptom.check() == Check.VALIDITY ? LAYER : DRIVER;
    }
}
