package dev.vkimgfuzz.oracles.internal.claims;

import java.util.Locale;
import java.util.function.Supplier;

/**
 * A claim that did not hold.
 *
 * @param evidence lazy, since most disagreements repeat a known fault and are never described
 */
public record Disagreement(Claim claim, Supplier<Evidence> evidence, Supplier<Signature> signature) {
    public Disagreement(Claim claim, Supplier<Evidence> evidence) {
        this(claim, evidence, () -> Signature.of(claim));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only dependency.
    public static Disagreement of(Claim claim, String format, Object... values) {
        return new Disagreement(claim, () -> Evidence.of(String.format(Locale.ROOT, format, values)));
    }

    /** This disagreement with what tells its cause from others of the same claim. */
    public Disagreement signed(String detail) {
        return new Disagreement(claim, evidence, () -> Signature.of(detail));
    }
}
