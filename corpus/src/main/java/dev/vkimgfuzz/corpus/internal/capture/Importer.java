package dev.vkimgfuzz.corpus.internal.capture;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.FileKind;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.CharBuffer;
import java.util.function.Consumer;

/** Makes cases of a capture, a dump or a pasted struct. It holds only what is alive at one time. */
public final class Importer {
    private static final String CUT_OFF = "the last call, in which the file is cut off";

    private Importer() {}

    /**
     * Gives {@code cases} one for each group of images, equal ones too.
     *
     * @throws BadInputException if {@code in} is of no kind that can be imported
     */
    public static Tally read(InputStream in, String source, Consumer<Case> cases) throws IOException {
        BufferedReader text = new BufferedReader(new PlainText(TextFiles.open(in)));
        FileKind kind = FileKind.of(text)
                .orElseThrow(
                        () -> new BadInputException(
                                source,
                                "this is no GFXReconstruct JSON, api_dump text or JSON, or VkImageCreateInfo with named members"));
        Tally tally = new Tally();
        Recording recording = new Recording(cases, tally);
        try {
            switch (kind) {
                case JSON_CAPTURE -> json(text, recording, tally);
                case TEXT_DUMP -> new DumpText(recording).read(text);
                case CREATE_INFO -> PastedStruct.read(whole(text, source), recording);
                case BINARY_CAPTURE, VULKAN_PROFILE, SAVED_PROFILE, CASE, MANIFEST -> throw kind.misplaced(source);
            }
        } catch (EOFException e) {
            tally.leaveOut(CUT_OFF);
        } catch (IOException e) {
            tally.endEarly(IoCause.of(e));
        }
        recording.end();
        return tally;
    }

    private static void json(BufferedReader text, Calls calls, Tally tally) throws IOException {
        skipToJson(text);
        JsonParser parser = Node.parser(text);
        try {
            new JsonCalls(parser, calls).read();
        } catch (JsonProcessingException e) {
            int line = parser.currentLocation().getLineNr();
            // Jackson has several errors for an early end, but only then has it used up its input.
            if (parser.releaseBuffered(Writer.nullWriter()) <= 0 && text.read() < 0) {
                tally.leaveOut(CUT_OFF);
            } else {
                tally.endEarly("line " + line + " of its JSON: "
                        + e.getOriginalMessage().lines().findFirst().orElse(""));
            }
        }
    }

    /** The program's own output may come first. JSON then begins a line. */
    private static void skipToJson(BufferedReader text) throws IOException {
        boolean atStart = true;
        while (true) {
            text.mark(2);
            int next = text.read();
            boolean opens = atStart && (next == '{' || (next == '[' && "{ \r\n\t".indexOf(text.read()) >= 0));
            if (next < 0 || opens) {
                text.reset();
                return;
            }
            atStart = next == '\n' || (atStart && Character.isWhitespace(next));
        }
    }

    private static String whole(BufferedReader text, String source) throws IOException {
        CharBuffer all = CharBuffer.allocate(PastedStruct.MOST_CHARS + 1);
        while (text.read(all) >= 0) {
            if (!all.hasRemaining()) {
                throw new BadInputException(
                        source, "a pasted struct may have at most " + PastedStruct.MOST_CHARS + " characters");
            }
        }
        return all.flip().toString();
    }
}
