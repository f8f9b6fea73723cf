package dev.vkimgfuzz.corpus;

import dev.vkimgfuzz.oracles.model.Case;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** A Jazzer target: any text is refused in one line, or is a case that survives being written and read again. */
public final class CaseReaderFuzzer {
    private static final Pattern REFUSAL = Pattern.compile("case:[1-9]\\d*:[1-9]\\d*: .{1,1000}");

    /** What Jackson says to programmers. A refusal may hold it only as a quotation of the input. */
    private static final List<String> JARGON = List.of("Feature '", "Feature.", "[Source");

    private CaseReaderFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, StandardCharsets.UTF_8);
        Case value;
        try {
            value = CaseFiles.parse(text);
        } catch (BadInputException refusal) {
            String message = refusal.getMessage();
            if (!REFUSAL.matcher(message).matches()
                    || JARGON.stream().anyMatch(word -> message.contains(word) && !text.contains(word))) {
                throw new AssertionError("not a refusal for users: " + message);
            }
            return;
        }
        if (!CaseFiles.parse(CaseFiles.toJson(value)).equals(value)) {
            throw new AssertionError("changed by writing and reading: " + value);
        }
    }
}
