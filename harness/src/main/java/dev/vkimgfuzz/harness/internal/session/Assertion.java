package dev.vkimgfuzz.harness.internal.session;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A check of the driver's own that ended the process.
 *
 * @param kind assertion, or panic
 * @param function empty if the message names none, like {@code place}, the file and the line
 */
record Assertion(String kind, String text, String function, String place) {
    private static final String PLACE = "(?<file>[^\\s:]+):(?<line>\\d+)";
    private static final String NO_FUNCTION = "(?<function>)";

    private record Form(String kind, Pattern pattern) {
        Form(String kind, String pattern) {
            this(kind, Pattern.compile(pattern));
        }
    }

    /** As glibc, musl, LLVM, SwiftShader and Rust print them. In a build with assertions, Mesa's unreachable is one. */
    private static final List<Form> FORMS = List.of(
            new Form("assertion", "(?<!\\S)" + PLACE + ": (?:(?<function>.*): )?Assertion [`'](?<text>.*)' failed"),
            new Form(
                    "assertion",
                    "Assertion failed: (?<text>.*?) \\((?<file>\\S+): (?<function>\\S+): (?<line>\\d+)\\)"),
            new Form("assertion", "(?m)^(?<text>.*)\\RUNREACHABLE executed at " + PLACE + NO_FUNCTION),
            new Form("assertion", "(?<!\\S)" + PLACE + " ABORT: (?<text>.*)" + NO_FUNCTION),
            new Form(
                    "panic",
                    "panicked at " + PLACE + "\\S*\\R(?<text>.*(?:\\R +left: .*\\R +right: .*)?)" + NO_FUNCTION));

    /**
     * The one that ended the process with that {@code cause}. A driver may catch a panic and go on, so that is the last, but
     * for the one that follows when a panic reaches C.
     */
    static Optional<Assertion> in(String output, String cause) {
        Assertion last = null;
        for (Form form : FORMS) {
            boolean possible = last == null && (cause.equals("SIGABRT") || !form.kind.equals("panic"));
            for (Matcher found = form.pattern.matcher(output); possible && found.find(); ) {
                if (!found.group("text").contains("cannot unwind")) {
                    last = new Assertion(
                            form.kind,
                            found.group("text").strip().replaceAll("\\R +", ", "),
                            nameOf(Objects.toString(found.group("function"), "")),
                            found.group("file").replaceFirst("^(\\.\\.?/)+", "") + ":" + found.group("line"));
                }
            }
        }
        return Optional.ofNullable(last);
    }

    /** C++ gives a function's whole signature. */
    private static String nameOf(String function) {
        return function.replaceFirst("\\(.*", "").replaceFirst(".*[ *&]", "");
    }

    String headline() {
        return kind + " `" + text + "`" + (kind.equals("panic") ? "" : " failed")
                + (function.isEmpty() ? "" : " in " + function) + ", at " + place;
    }

    /** The same for each call and case that reaches it, and from build to build: no line, folder or printed value. */
    String signature() {
        String steady = function.isEmpty()
                ? text.replaceFirst(", left: .*", "").replaceAll("\\b(0x\\p{XDigit}+|\\d+)\\b", "N")
                : text;
        String home = function.isEmpty() ? place.replaceFirst(":\\d+$", "").replaceFirst(".*/", "") : function;
        return kind + " in " + home + ": " + steady;
    }
}
