package dev.vkimgfuzz.harness.internal.session;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What tells one death from another and stays the same from build to build: no address, line number or path. */
final class DeathSignature {

    private static final Pattern CALL = Pattern.compile("^ in (vk\\w+)");
    private static final Pattern FRAME =
            Pattern.compile("at (?:\\[([^\\]]*?)\\+0x\\p{XDigit}+\\] *([^\\s+(][^+(\\n]*)?|0x)");

    /** Where a driver's abort or wild copy ends up. */
    private static final Pattern RUNTIME = Pattern.compile("lib(c|m|pthread|stdc\\+\\+|gcc_s)[.-].*|ld-.*");

    private static final Pattern SANITIZER_KIND = Pattern.compile("(\\w+Sanitizer: [\\w-]+)");
    private static final Pattern SANITIZER_FRAME = Pattern.compile("#\\d+ 0x\\p{XDigit}+ in (?!__)([^\\s(]+)");
    private static final int LONGEST = 200;

    private DeathSignature() {}

    /** {@code where} is the call and the frames, as a finding shows them. */
    static String ofCrash(String cause, String where, String output) {
        Matcher call = CALL.matcher(where);
        String place = cause + (call.find() ? " in " + call.group(1) : "");
        String text = Assertion.in(output, cause).map(Assertion::signature).orElseGet(() -> place + topFrame(where));
        return text.substring(0, Math.min(text.length(), LONGEST));
    }

    /** The driver's function that was running, if the build has its name. */
    private static String topFrame(String where) {
        return FRAME.matcher(where)
                .results()
                .filter(frame -> frame.group(1) == null
                        || !RUNTIME.matcher(frame.group(1)).matches())
                .findFirst()
                .map(frame -> frame.group(2))
                // A compiler numbers its copies of a function.
                .map(function -> " at " + function.strip().replaceFirst("\\..*", ""))
                .orElse("");
    }

    static String ofSanitizer(String report) {
        Matcher kind = SANITIZER_KIND.matcher(report);
        Matcher frame = SANITIZER_FRAME.matcher(report);
        return (kind.find() ? kind.group(1) : "") + (frame.find() ? " at " + frame.group(1) : "");
    }
}
