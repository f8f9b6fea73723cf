package dev.vkimgfuzz.oracles.internal.claims;

import java.util.Locale;

/** How firmly the specification backs a claim. */
public enum Authority {
    STATED("stated by the specification"),
    FOLLOWS("follows from the specification"),
    IMPLIED("implied by the specification");

    private final String phrase;

    Authority(String phrase) {
        this.phrase = phrase;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String phrase() {
        return phrase;
    }
}
