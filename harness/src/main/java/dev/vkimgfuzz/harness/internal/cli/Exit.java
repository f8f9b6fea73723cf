package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.harness.internal.report.Ending;

/** The exit statuses. */
final class Exit {
    static final int NOTHING_NEW = 0;
    static final int NEWS = 1;
    static final int BAD_INPUT = 2;
    static final int ENVIRONMENT = 3;
    /** What git bisect takes for a commit that cannot be tested. */
    static final int CANNOT_JUDGE = 125;

    private Exit() {}

    static int of(Ending ending) {
        return switch (ending) {
            case NOTHING_NEW -> NOTHING_NEW;
            case NEWS -> NEWS;
            case BROKEN -> ENVIRONMENT;
        };
    }
}
