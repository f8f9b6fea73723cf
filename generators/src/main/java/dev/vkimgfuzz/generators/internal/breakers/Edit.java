package dev.vkimgfuzz.generators.internal.breakers;

import org.jspecify.annotations.Nullable;

/** A change to one part of a valid case. */
@FunctionalInterface
interface Edit<T> {
    /** The changed part, or null if this part offers nothing to break. */
    @Nullable
    T apply(T part, Site site);
}
