package dev.vkimgfuzz.corpus.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.Suggestions;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of one JSON text. Every failure leaves here as a {@link BadInputException} with its position. */
final class Input {
    private static final int MAX_DEPTH = 32;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH + 1)
                    .build())
            .build();

    /** Strings and comments match too, so that what looks like a number inside them is passed over. */
    private static final Pattern BARE_HEX = Pattern.compile(
            "\"(?:[^\"\\\\]++|\\\\.)*+\"?|'(?:[^'\\\\]++|\\\\.)*+'?|(?://|#)[^\r\n]*+|/\\*.*?(?:\\*/|\\z)|\\b(0[xX]\\p{XDigit}++)\\b",
            Pattern.DOTALL);

    private final String source;
    private final String original;
    private final String masked;
    private final int start;
    private final JsonParser parser;

    private Input(String source, String original, String masked, int start) {
        this.source = source;
        this.original = original;
        this.masked = masked;
        this.start = start;
        try {
            StringReader reader = new StringReader(masked);
            reader.skip(start);
            parser = FACTORY.createParser(reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Applies {@code reader} to the one value that {@code text} must hold. */
    static Object readAll(String text, String source, Function<Input, Object> reader) {
        String plain = TextFiles.withoutMark(text);
        Input in = new Input(source, plain, maskHex(plain), 0);
        try {
            if (!in.advance()) {
                throw new BadInputException(source, 1, 1, "the file is empty; expected a JSON object");
            }
            Object value = reader.apply(in);
            in.requireEnd();
            return value;
        } finally {
            in.close();
        }
    }

    /** Jackson knows no hex numbers, so it sees decimal ones of equal length and {@link #text} restores them. */
    private static String maskHex(String text) {
        if (!text.contains("0x") && !text.contains("0X")) {
            return text;
        }
        StringBuilder masked = null;
        for (Matcher match = BARE_HEX.matcher(text); match.find(); ) {
            for (int i = match.start(1); i < match.end(1); i++) {
                masked = masked == null ? new StringBuilder(text) : masked;
                masked.setCharAt(i, '1');
            }
        }
        return masked == null ? text : masked.toString();
    }

    boolean at(JsonToken token) {
        return parser.hasToken(token);
    }

    /** Moves to the next element of an array, or key of an object; false at their end. */
    boolean nextInside() {
        return advance() && !parser.currentToken().isStructEnd();
    }

    /** Moves to the next token; false at the end of the text. */
    boolean advance() {
        try {
            boolean more = parser.nextToken() != null;
            if (parser.getParsingContext().getNestingDepth() > MAX_DEPTH) {
                throw errorAt(location(), "", "nested deeper than the limit of " + MAX_DEPTH + " levels");
            }
            return more;
        } catch (IOException e) {
            throw syntaxError(e);
        }
    }

    /** The current token as it was typed; a string without its quotes and escapes. */
    String text() {
        try {
            String text = parser.getText();
            if (!parser.currentToken().isNumeric()) {
                return text;
            }
            int offset = offset();
            return original.substring(offset, offset + text.length());
        } catch (IOException e) {
            throw syntaxError(e);
        }
    }

    /** The text of the current string or number; anything else is not the {@code expected} thing. */
    String word(String expected) {
        if (!at(JsonToken.VALUE_STRING)
                && !at(JsonToken.FIELD_NAME)
                && !parser.currentToken().isNumeric()) {
            throw unexpected(expected);
        }
        return text().strip();
    }

    void require(JsonToken token, String expected) {
        if (!at(token)) {
            throw unexpected(expected);
        }
    }

    /** Reads one field of the object that starts here, wherever in it the field is, and stays at the start. */
    <T> T peek(String key, String remedy, Function<Input, T> reader) {
        require(JsonToken.START_OBJECT, "an object");
        Input ahead = new Input(source, original, masked, offset());
        try {
            ahead.advance();
            return ahead.seek(key, remedy, reader);
        } catch (BadInputException e) {
            // Fails in the same way, but with a position counted from the start of the file.
            return seek(key, remedy, reader);
        } finally {
            ahead.close();
        }
    }

    private <T> T seek(String key, String remedy, Function<Input, T> reader) {
        JsonLocation object = location();
        while (nextInside()) {
            boolean found = text().equalsIgnoreCase(key);
            advance();
            if (found) {
                return reader.apply(this);
            }
            skipValue();
        }
        throw errorAt(object, "\"" + key + "\" is missing; " + remedy);
    }

    /** Moves to the last token of the current value. */
    void skipValue() {
        if (parser.currentToken().isStructStart()) {
            while (nextInside()) {
                skipValue();
            }
        }
    }

    JsonLocation location() {
        return parser.currentTokenLocation();
    }

    BadInputException unexpected(String expected) {
        String found = switch (parser.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> Suggestions.quote(text());
            default -> text();
        };
        return error("expected " + expected + ", found " + found);
    }

    BadInputException error(String problem) {
        return errorAt(location(), problem);
    }

    /** An error about the value that began at {@code where} and has just been read. */
    BadInputException errorAt(JsonLocation where, String problem) {
        JsonStreamContext context = parser.getParsingContext();
        String path = pathOf(at(JsonToken.FIELD_NAME) ? context.getParent() : context);
        return errorAt(where, path.isEmpty() ? "" : path + ": ", problem);
    }

    private BadInputException errorAt(JsonLocation where, String path, String problem) {
        return new BadInputException(source, where.getLineNr(), Math.max(1, where.getColumnNr()), path + problem);
    }

    private static String pathOf(JsonStreamContext context) {
        if (context.inRoot()) {
            return "";
        }
        String outer = pathOf(context.getParent());
        if (context.inArray()) {
            return context.hasCurrentIndex() ? outer + "[" + context.getCurrentIndex() + "]" : outer;
        }
        return context.hasCurrentName() ? outer + (outer.isEmpty() ? "" : ".") + context.getCurrentName() : outer;
    }

    private int offset() {
        return start + (int) location().getCharOffset();
    }

    private void requireEnd() {
        try {
            if (parser.nextToken() == null) {
                return;
            }
        } catch (IOException e) {
            throw errorAt(parser.currentLocation(), "", "text follows the closing brace; remove it");
        }
        throw errorAt(location(), "", "a second value follows the closing brace; keep one to a file");
    }

    private BadInputException syntaxError(IOException failure) {
        if (!(failure instanceof JsonProcessingException json)) {
            throw new UncheckedIOException(failure);
        }
        String message = json.getOriginalMessage();
        if (failure instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
            message = "the text ends too early; close every bracket, quote and comment";
        } else if (message.matches("(?s)(Unrecognized|Non-standard) token.*")) {
            message = "a word without quotes; put names in double quotes";
        } else {
            // Drops the parts that speak of Jackson's settings.
            message = "not JSON: "
                    + message.replaceAll(
                            "(?s) \\(for \\w+ starting at.*|, from `[^`]*`|(: enable| \\(consider enabling) `.*| \\(code \\d+[^)]*\\)",
                            "");
        }
        return errorAt(json.getLocation() == null ? parser.currentLocation() : json.getLocation(), "", message);
    }

    /** Hands the parser's buffers back for reuse. */
    private void close() {
        try {
            parser.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
