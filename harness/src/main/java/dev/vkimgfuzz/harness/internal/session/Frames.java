package dev.vkimgfuzz.harness.internal.session;

import dev.vkimgfuzz.harness.internal.vulkan.AbortTrace;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The native frames of a worker's end, as a finding shows them. */
final class Frames {
    private static final int MOST = 8;
    private static final int MOST_TRACED = 48;

    /** Where a driver's abort or wild copy ends up, and what lies between the harness and the driver. */
    private static final Pattern NOT_THE_DRIVERS =
            Pattern.compile(".*\\[(lib(c|m|pthread|stdc\\+\\+|gcc_s|lwjgl|jvm)[.-]|ld-|libvulkan\\.so).*");

    /** Rust's runtime is linked into the driver. This is its module, as both of its manglings spell it. */
    private static final Pattern PANICKING = Pattern.compile("(3std|4core)9panicking");

    private static final Pattern TRACED =
            Pattern.compile("^" + AbortTrace.FRAME + "(.+)\\+0x(\\p{XDigit}{1,15})$", Pattern.MULTILINE);

    /** The caller of a function that keeps nothing on the stack, such as memcpy. */
    private static final Pattern TOP_OF_STACK =
            Pattern.compile("stack at sp \\+ 0 slots: \\S+ <offset 0x0*(\\p{XDigit}{1,15})> in (.+) at 0x");

    private Frames() {}

    /** The frames that the JVM found, innermost first. */
    static List<String> reported(String crashReport) {
        int stack = crashReport.indexOf("\nNative frames");
        return stack < 0
                ? List.of()
                : crashReport
                        .substring(stack + 1)
                        .lines()
                        .skip(1)
                        .takeWhile(line -> line.startsWith("C "))
                        .map(line -> "  at " + line.substring(1).strip())
                        .toList();
    }

    /** The driver's frames: from the trace of an abort in {@code output}, or else from the JVM's report. */
    static List<String> ofDriver(String crashReport, String output) {
        List<String> all = TRACED.matcher(output)
                .results()
                .limit(MOST_TRACED)
                .map(frame -> caller(frame.group(1), frame.group(2)))
                .toList();
        int panicking = IntStream.range(0, all.size())
                .filter(i -> PANICKING.matcher(all.get(i)).find())
                .max()
                .orElse(-1);
        List<String> traced = own(all.stream().skip(panicking + 1L));
        if (!traced.isEmpty()) {
            return traced;
        }
        List<String> reported = reported(crashReport);
        Matcher top = TOP_OF_STACK.matcher(crashReport);
        // Only a wild access ends in such a function; an abort has other things on top of its stack.
        boolean inRuntime = !crashReport.contains("(SIGABRT)")
                && !reported.isEmpty()
                && NOT_THE_DRIVERS.matcher(reported.get(0)).matches();
        return own(Stream.concat(
                inRuntime && top.find() ? Stream.of(caller(top.group(2), top.group(1))) : Stream.empty(),
                reported.stream()));
    }

    private static List<String> own(Stream<String> frames) {
        return frames.filter(frame -> !NOT_THE_DRIVERS.matcher(frame).matches())
                .limit(MOST)
                .toList();
    }

    /** A call that never returns may be the last instruction of its function, so the byte before the address is looked up. */
    private static String caller(String library, String offset) {
        Path file = Path.of(library);
        return "  at [" + file.getFileName() + "+0x" + offset + "]"
                + ElfSymbols.functionAt(file, Long.parseLong(offset, 16) - 1)
                        .map(name -> "  " + name)
                        .orElse("");
    }
}
