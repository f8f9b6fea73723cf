package dev.vkimgfuzz.oracles.internal.claims;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What goes wrong in a failure, beyond its claim. It holds nothing that changes from one build of a driver to the next.
 *
 * @param effects for one failure each that could account for its wrong texels, and for a witness all that were seen
 * @param detail for a death the signal, the call, and the assertion or the top frame; for an error the call and its result
 */
public record Signature(
        @Omittable Set<Effect> effects, @Omittable String detail) {
    /** For a claim that says it all. */
    public static final Signature NONE = of("");

    /** For a case that crashes in several ways, as it does when it damages its process. Any crash may be one of those. */
    public static final Signature ERRATIC = of("a crash that differs from run to run");

    public Signature {
        // In the order of the enum, so that equal signatures give equal files.
        effects = effects.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(effects));
    }

    public static Signature of(String detail) {
        return new Signature(Set.of(), detail);
    }

    /** The signature that a claim has without a look at the texels. */
    public static Signature of(Claim claim) {
        return switch (claim) {
            case UNTOUCHED_CHANGED, UNTOUCHED_ASPECT_CHANGED -> new Signature(Set.of(Effect.STRAY_WRITE), "");
            case GUARD_OVERWRITTEN -> new Signature(Set.of(Effect.OUTSIDE_MEMORY), "");
            case WRONG_SIZE -> new Signature(Set.of(Effect.WRONG_SIZE), "");
            default -> NONE;
        };
    }

    /** Whether what goes wrong in this way may also show as {@code seen}. Garbage can look like any other value by chance. */
    public boolean covers(Signature seen) {
        return overlaps(seen)
                || isErratic()
                || (effects.contains(Effect.GARBAGE) && seen.effects.stream().anyMatch(Effect::isWrongValue));
    }

    public boolean isErratic() {
        return equals(ERRATIC);
    }

    /** Whether they name a common effect, or are equal. */
    public boolean overlaps(Signature other) {
        return equals(other) || (detail.equals(other.detail) && !Collections.disjoint(effects, other.effects));
    }

    /** Whether one thing going wrong could give both. */
    public boolean matches(Signature other) {
        return covers(other) || other.covers(this);
    }

    /** Whether one fault can have both. A wrong address shows in many ways, but a rounding error in no other. */
    public boolean goesWith(Signature other) {
        return !(isRounding() || other.isRounding()) || overlaps(other);
    }

    /** Whether the values are only a step or two off. A narrow one may also equal another texel's by chance. */
    public boolean isRounding() {
        return effects.contains(Effect.OFF_BY_STEPS)
                && effects.stream().allMatch(effect -> effect.isWrongValue() && effect != Effect.GARBAGE);
    }

    public Signature plus(Signature other) {
        return new Signature(
                Stream.concat(effects.stream(), other.effects.stream()).collect(Collectors.toSet()), detail);
    }

    /** In words; empty for {@link #NONE}. */
    public String phrase() {
        return detail
                + effects.stream()
                        .filter(effect ->
                                effect == Effect.GARBAGE || !effect.isWrongValue() || !effects.contains(Effect.GARBAGE))
                        .map(Effect::phrase)
                        .collect(joining(", or "));
    }
}
