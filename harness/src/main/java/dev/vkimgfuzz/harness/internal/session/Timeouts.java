package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.checks.Stage;
import java.time.Duration;

/**
 * How long a worker may make no progress.
 *
 * @param call for one call that runs no commands
 * @param commands for the commands of one case, for which a driver may compile code
 * @param support for the support check, which asks about every required format in a new process, and for the lifetime check, which repeats its calls
 * @param locating whether a stuck worker is asked where it is, which takes a moment
 */
public record Timeouts(Duration call, Duration commands, Duration support, boolean locating) {
    private static final Duration STARTUP = Duration.ofSeconds(15);

    public static Timeouts of(Duration limit) {
        return new Timeouts(limit, limit, limit, true);
    }

    /** For shrinking a hang, where every failing try costs the whole wait. */
    public static Timeouts brief(Duration limit) {
        return new Timeouts(limit.dividedBy(20), limit.dividedBy(5), limit, false);
    }

    /** For a case that is so many times as large as the timeouts are meant for. */
    Timeouts times(long slowness) {
        return new Timeouts(call.multipliedBy(slowness), commands.multipliedBy(slowness), support, locating);
    }

    Duration at(Stage stage, boolean wholeBatch) {
        return switch (stage) {
            case STARTUP, BETWEEN -> STARTUP.plus(call);
            case COMMANDS, LAYER -> wholeBatch ? commands.multipliedBy(2) : commands;
            case SUPPORT, LIFETIME -> support;
            default -> call;
        };
    }
}
