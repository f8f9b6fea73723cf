package dev.vkimgfuzz.corpus.internal.baseline;

/** The outcome of one named test. */
public enum Status {
    PASS("Pass", true),
    SKIP("Skip", true),
    WARN("Warn", true),
    FLAKE("Flake", true),
    KNOWN_FLAKE("KnownFlake", true),
    EXPECTED_FAIL("ExpectedFail", true),
    FAIL("Fail", false),
    CRASH("Crash", false),
    TIMEOUT("Timeout", false),
    MISSING("Missing", false),
    UNEXPECTED_IMPROVEMENT("UnexpectedImprovement(Pass)", false);

    private final String label;
    private final boolean succeeds;

    Status(String label, boolean succeeds) {
        this.label = label;
        this.succeeds = succeeds;
    }

    /** The spelling in files. */
    public String label() {
        return label;
    }

    /** Whether a run with this outcome stays green. */
    public boolean succeeds() {
        return succeeds;
    }
}
