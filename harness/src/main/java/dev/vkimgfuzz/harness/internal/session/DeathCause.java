package dev.vkimgfuzz.harness.internal.session;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Type;
import dev.vkimgfuzz.harness.internal.protocol.SharedStatus;
import dev.vkimgfuzz.harness.internal.worker.WorkerMain;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the cause of a worker's end from its exit status, the JVM's crash report and its last output. */
final class DeathCause {

    private static final int OUTPUT_LINES = 6;
    private static final int SANITIZER_LINES = 14;
    private static final int LONGEST_LINE = 400;
    /** SIGHUP, SIGINT, SIGKILL and SIGTERM, as an exit status. */
    private static final Set<Integer> FROM_OUTSIDE = Set.of(129, 130, 137, 143);

    private static final Pattern SIGNAL = Pattern.compile("^#\\s+(SIG[A-Z]+|EXCEPTION_\\w+)", Pattern.MULTILINE);
    private static final Pattern SANITIZER = Pattern.compile("(ERROR|WARNING): \\w+Sanitizer: ");

    private static final Pattern BINDING = Pattern.compile("org\\.lwjgl\\.vulkan\\.\\w+\\.n?(vk\\w+)");
    private static final Pattern NOTICE = Pattern.compile("#|\\[thread |INFO: ");

    private DeathCause() {}

    static Death ofExit(int status, String crashReport, String printed, SharedStatus note) {
        String output = withoutChatter(printed);
        Matcher sanitizer = SANITIZER.matcher(output);
        if (sanitizer.find()) {
            return new Death(
                    Claim.SANITIZER_REPORT,
                    join(output.substring(sanitizer.start())
                            .lines()
                            .filter(line -> !line.isBlank())
                            .limit(SANITIZER_LINES)),
                    DeathSignature.ofSanitizer(output.substring(sanitizer.start())),
                    note);
        }
        if (output.contains("java.lang.OutOfMemoryError") || crashReport.contains("There is insufficient memory")) {
            return new Death(null, "the worker ran out of memory", note);
        }
        if (FROM_OUTSIDE.contains(status) && crashReport.isEmpty()) {
            return new Death(
                    null,
                    "the worker was killed by signal " + (status - 128) + ", from outside or for lack of memory",
                    note);
        }
        if (status == WorkerMain.OWN_ERROR) {
            return new Death(null, lastLines(output).strip(), note);
        }
        if (status == WorkerMain.DEVICE_LOST) {
            return new Death(Claim.DEVICE_LOST, lastLines(output).strip(), note);
        }
        Matcher signal = SIGNAL.matcher(crashReport);
        String cause =
                signal.find() ? signal.group(1) : status > 128 ? "signal " + (status - 128) : "exit status " + status;
        return ofCrash(cause, call(crashReport, note), crashReport, output, note);
    }

    /** An abort that the worker has outlived, and of which the JVM has therefore written no report. */
    static Death ofAbort(String printed, SharedStatus note) {
        return ofCrash(
                "SIGABRT",
                note.command().map(command -> " in " + command).orElse(""),
                "",
                withoutChatter(printed),
                note);
    }

    private static Death ofCrash(String cause, String call, String crashReport, String output, SharedStatus note) {
        List<String> lines = new ArrayList<>();
        Optional<Assertion> assertion = Assertion.in(output, cause);
        assertion.ifPresent(failed -> lines.add(failed.headline()));
        lines.add("the process ended with " + cause + call);
        lines.addAll(Frames.ofDriver(crashReport, output));
        return new Death(
                Claim.CRASH,
                join(lines.stream()) + (assertion.isPresent() ? "" : lastLines(output)),
                DeathSignature.ofCrash(
                        cause,
                        (note.command().filter(DeathCause::isPromoted).isPresent() ? "" : call) + "\n"
                                + String.join("\n", Frames.reported(crashReport)),
                        output),
                note);
    }

    /** What followed the driver's start, without the lines that it prints again for each logical device. */
    private static String withoutChatter(String output) {
        int started = output.indexOf(WorkerMain.STARTED);
        if (started < 0) {
            return output;
        }
        Set<String> chatter = output.substring(0, started).lines().collect(Collectors.toSet());
        return output.substring(started)
                .lines()
                .filter(line -> !chatter.contains(line))
                .collect(joining("\n"));
    }

    static Death ofHang(Duration waited, String crashReport, SharedStatus note) {
        return new Death(
                Claim.HANG,
                String.format(Locale.ROOT, "no progress for %.1f s", waited.toMillis() / 1000.0)
                        + call(crashReport, note)
                        + Frames.ofDriver(crashReport, "").stream()
                                .map(frame -> "\n" + frame)
                                .collect(joining()),
                note);
    }

    /** The Vulkan call, if the thread was one of ours. */
    private static String call(String crashReport, SharedStatus note) {
        int stack = crashReport.indexOf("\nNative frames");
        int end = crashReport.indexOf("\nsiginfo");
        String frames =
                stack < 0 ? "" : crashReport.substring(stack, end < 0 ? crashReport.length() : Math.max(stack, end));
        return note.command()
                .filter(command -> frames.contains("org.lwjgl.system."))
                .or(() -> BINDING.matcher(frames)
                        .results()
                        .map(found -> found.group(1))
                        .findFirst())
                .map(command -> " in " + command)
                .orElse("");
    }

    /** Stored signatures name no command that became core after Vulkan 1.1. */
    private static boolean isPromoted(String command) {
        Type type = Registry.type(command);
        return !type.isExported() && !type.aliases().isEmpty();
    }

    /** What the driver printed last, without the notices of the JVM and Jazzer. */
    private static String lastLines(String output) {
        List<String> lines = output.lines()
                .filter(line -> !line.isBlank() && !NOTICE.matcher(line).lookingAt())
                .toList();
        return lines.isEmpty() ? "" : "\n" + join(lines.stream().skip(Math.max(0, lines.size() - OUTPUT_LINES)));
    }

    private static String join(Stream<String> lines) {
        return lines.map(line -> line.substring(0, Math.min(line.length(), LONGEST_LINE)))
                .collect(joining("\n"));
    }
}
