package dev.vkimgfuzz.corpus.internal.run;

import java.util.Locale;
import java.util.Map;

/** Why a case was not run, or a failure not followed up. */
public enum Omission {
    TOO_LARGE(Kind.SKIPPED, "too large for a worker"),
    NO_MEMORY(Kind.SKIPPED, "the device had no memory free"),
    UNUSABLE(Kind.SKIPPED, "an image cannot be bound or used here"),
    NO_LAYER(Kind.SKIPPED, "invalid, and the validity check is off"),
    NOT_REACHED(Kind.SKIPPED, "the layer was not shown its last call"),
    UNSPECIFIED(Kind.SKIPPED, "the specification leaves it open"),
    LIKE_CRASH(Kind.AVOIDED, "within a fault that ends or damages the process"),
    LIKE_ANOTHER(Kind.DROPPED, "several failures like it were waiting"),
    BESIDE_OTHERS(Kind.DROPPED, "it failed only beside other failing cases"),
    ON_REFERENCE(Kind.DROPPED, "the reference fails alike");

    private enum Kind {
        SKIPPED,
        AVOIDED,
        DROPPED
    }

    private final Kind kind;
    private final String reason;

    Omission(Kind kind, String reason) {
        this.kind = kind;
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }

    /** Its key in {@link Counts#reasons}. */
    public String label() {
        return kind.name().toLowerCase(Locale.ROOT) + ": " + reason;
    }

    /** {@code count} such cases. */
    public Counts times(long count) {
        return new Counts(
                0,
                0,
                this == UNSPECIFIED ? count : 0,
                kind == Kind.SKIPPED && this != UNSPECIFIED ? count : 0,
                kind == Kind.AVOIDED ? count : 0,
                count == 0 ? Map.of() : Map.of(label(), count),
                Map.of());
    }
}
