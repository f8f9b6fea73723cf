package dev.vkimgfuzz.oracles.internal.claims;

/** What has become of wrong texels. */
public enum Effect {
    NEVER_WRITTEN("never written"),
    FROM_OTHER_COLUMN("another column's content"),
    FROM_OTHER_ROW("another row's content"),
    FROM_OTHER_LAYER("another layer's or slice's content"),
    FROM_OTHER_MIP("another mip's content"),
    FROM_ELSEWHERE("another sample's, aspect's or image's content"),
    CHANNELS_EXCHANGED("channels exchanged"),
    OFF_BY_STEPS("off by a step or two"),
    GARBAGE("garbage"),
    STRAY_WRITE("written though not addressed"),
    OUTSIDE_MEMORY("written outside the memory"),
    WRONG_SIZE("a wrong size");

    private final String phrase;

    Effect(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }

    /** Whether the right texel was written, but with another value. */
    boolean isWrongValue() {
        return switch (this) {
            case NEVER_WRITTEN, STRAY_WRITE, OUTSIDE_MEMORY, WRONG_SIZE -> false;
            case FROM_OTHER_COLUMN,
                    FROM_OTHER_ROW,
                    FROM_OTHER_LAYER,
                    FROM_OTHER_MIP,
                    FROM_ELSEWHERE,
                    CHANNELS_EXCHANGED,
                    OFF_BY_STEPS,
                    GARBAGE -> true;
        };
    }
}
