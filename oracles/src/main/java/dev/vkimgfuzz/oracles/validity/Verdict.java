package dev.vkimgfuzz.oracles.validity;

import java.util.Locale;

/** What the specification says about a case. */
public enum Verdict {
    VALID,
    INVALID,
    /** The specification is unclear, or the profile lacks an answer. Such a case is never run. */
    UNSPECIFIED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
