package dev.vkimgfuzz.corpus.internal.io;

import dev.vkimgfuzz.corpus.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** The one place that turns a user's file into text. */
public final class TextFiles {
    public static final int MAX_BYTES = 16 << 20;

    private static final byte[] GZIP = {0x1f, (byte) 0x8b};

    private TextFiles() {}

    /** The text of a UTF-8, UTF-16 or UTF-32 file, without its byte-order mark; or a {@link BadInputException}. */
    public static String read(Path file) {
        String source = file.toString();
        if (Files.isDirectory(file)) {
            throw new BadInputException(source, "this is a folder; name a file");
        }
        boolean piped = isStandardInput(file);
        try (InputStream in = piped ? System.in : Files.newInputStream(file)) {
            // The size refuses a large file unread; the bounded read stops a pipe, which has no size.
            requireSmall(source, piped ? 0 : Files.size(file));
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            requireSmall(source, bytes.length);
            Charset charset = charsetOf(bytes);
            requireDecodable(source, bytes, charset);
            return withoutMark(new String(bytes, charset));
        } catch (IOException e) {
            throw new BadInputException(source, "cannot read it: " + IoCause.of(e));
        } catch (OutOfMemoryError e) {
            throw new BadInputException(source, "the file does not fit in Java's heap; raise -Xmx");
        }
    }

    /** Whether {@code file} is {@code -}. */
    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** The text of a stream of any length, which may be gzipped. What cannot be decoded is replaced. */
    public static BufferedReader open(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        if (Arrays.equals(peek(in, GZIP.length), GZIP)) {
            in = new BufferedInputStream(new GZIPInputStream(in));
        }
        BufferedReader text = new BufferedReader(new InputStreamReader(in, charsetOf(peek(in, 4))), 1 << 16);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** {@code text} without a leading byte-order mark. */
    public static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static void requireSmall(String source, long size) {
        if (size > MAX_BYTES) {
            throw new BadInputException(source, "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
    }

    /** Without a mark the zero bytes tell, as all our formats start with an ASCII character. */
    private static Charset charsetOf(byte[] bytes) {
        int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
        if (bytes.length >= 4 && start >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes.length >= 4 && (start == 0xFFFE0000 || start << 8 == 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || (bytes.length >= 2 && bytes[0] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 16 == 0xFFFE || (bytes.length >= 2 && bytes[1] == 0)
                ? StandardCharsets.UTF_16LE
                : StandardCharsets.UTF_8;
    }

    /** Decodes in small pieces, since a whole file of chars would double the memory needed. */
    private static void requireDecodable(String source, byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer piece = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(in, piece.clear(), true);
        } while (result.isOverflow());
        if (result.isError()) {
            String good = new String(bytes, 0, in.position(), charset);
            int line = (int) good.chars().filter(c -> c == '\n').count() + 1;
            throw new BadInputException(
                    source,
                    line,
                    good.length() - good.lastIndexOf('\n'),
                    "this is not " + charset + " text; save the file as UTF-8");
        }
    }
}
