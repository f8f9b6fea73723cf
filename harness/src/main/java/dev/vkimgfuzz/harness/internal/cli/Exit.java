package dev.vkimgfuzz.harness.internal.cli;

import dev.vkimgfuzz.corpus.internal.run.Summary;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.report.Ending;
import java.io.PrintWriter;

/** The exit statuses. */
final class Exit {
    static final int NOTHING_NEW = 0;
    static final int NEWS = 1;
    static final int BAD_INPUT = 2;
    static final int ENVIRONMENT = 3;
    /** What git bisect takes for a commit that cannot be tested. */
    static final int CANNOT_JUDGE = 125;

    private Exit() {}

    /** The status for a run, whose troubles it prints. */
    static int of(Summary summary, PrintWriter err) {
        Ending.troubles(summary).forEach(trouble -> Main.report(new EnvironmentException(trouble), err));
        return switch (Ending.of(summary)) {
            case NOTHING_NEW -> NOTHING_NEW;
            case NEWS -> NEWS;
            case BROKEN -> ENVIRONMENT;
        };
    }
}
