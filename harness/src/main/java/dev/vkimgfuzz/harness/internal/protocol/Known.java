package dev.vkimgfuzz.harness.internal.protocol;

import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import java.util.List;
import java.util.Optional;

/**
 * Recognises a fault that has a name: a case that shows {@code symptom} and has all of {@code trigger}.
 *
 * @param rarity for a fault that ends or damages the process, only one in 2 to this power of such cases is still run
 * @param loose whether a match only makes the fault likely, so that some such cases are still shrunk
 */
public record Known(String name, Symptom symptom, Traits trigger, int rarity, boolean loose) {
    public boolean matches(Symptom seen, Traits traits) {
        return traits.containsAll(trigger)
                && (symptom.equals(seen)
                        || (loose && symptom.isLike(seen) && symptom.activity().equals(seen.activity())));
    }

    /** The first that matches; a loose one only if that is {@code allowed}. */
    public static Optional<Known> find(List<Known> all, Symptom seen, Traits traits, boolean allowed) {
        for (Known known : all) {
            if ((allowed || !known.loose) && known.matches(seen, traits)) {
                return Optional.of(known);
            }
        }
        return Optional.empty();
    }
}
