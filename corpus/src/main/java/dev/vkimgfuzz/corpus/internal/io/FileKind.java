package dev.vkimgfuzz.corpus.internal.io;

import dev.vkimgfuzz.corpus.BadInputException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of file that users hand over, known by how they begin. The first that fits counts. */
public enum FileKind {
    BINARY_CAPTURE(
            "\\AGFXR",
            "a binary GFXReconstruct capture; convert it with gfxrecon-convert %s, and give the result to vkimgfuzz import"),
    JSON_CAPTURE(
            "\"(gfxrecon-version|vkFunc|function|apiCalls)\"\\s*:",
            "a capture or an api_dump log; make cases of it with vkimgfuzz import %s --out DIR"),
    TEXT_DUMP(
            "(?m)^(Thread \\d+, Frame \\d+|vk\\w+\\(.*\\) returns |\\s*sType: +(VkStructureType =|VK_))",
            "an api_dump log; make cases of it with vkimgfuzz import %s --out DIR"),
    CREATE_INFO(
            "VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO|\\bVkImageCreateInfo\\s+\\w+\\s*=?\\s*\\{",
            "a VkImageCreateInfo; make a case of it with vkimgfuzz import %s --out DIR"),
    VULKAN_PROFILE(
            "schema\\.khronos\\.org\\\\?/vulkan\\\\?/profiles|\"(capabilities|profiles)\"\\s*:\\s*\\{",
            "a Vulkan Profiles file; give it as vkimgfuzz check CASE --profile %s"),
    SAVED_PROFILE("\"minorVersion\"\\s*:", "a device profile; give it as vkimgfuzz check CASE --profile %s"),
    CASE("\"images\"\\s*:\\s*\\[", "a case; run it with vkimgfuzz replay %s"),
    MANIFEST("\"ICD\"\\s*:\\s*\\{", "a driver's manifest; give it as --driver %s");

    /** A program's own output may come before a log. */
    private static final int HEAD_CHARS = 1 << 16;

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern mark;

    private final String advice;

    FileKind(String mark, String advice) {
        this.mark = Pattern.compile(mark);
        this.advice = advice;
    }

    /** The kind of {@code text}, which is left where it was. */
    public static Optional<FileKind> of(BufferedReader text) throws IOException {
        CharBuffer head = CharBuffer.allocate(HEAD_CHARS);
        text.mark(HEAD_CHARS + 1);
        try {
            for (int read = 0; read >= 0 && head.hasRemaining(); ) {
                read = text.read(head);
            }
        } catch (EOFException cutOff) {
            // Whoever reads on meets that end again, and says so.
        }
        text.reset();
        return of(head.flip());
    }

    public static Optional<FileKind> of(CharSequence head) {
        return Stream.of(values())
                .filter(kind -> kind.mark.matcher(head).find())
                .findFirst();
    }

    /** Says what {@code source} is, and which command takes it. */
    public BadInputException misplaced(String source) {
        return new BadInputException(source, "this is " + advice.replace("%s", source));
    }

    /** Runs {@code reader}. If it refuses a file of another kind than those {@code expected}, the error names the right command. */
    public static <T> T advising(Path file, Supplier<T> reader, FileKind... expected) {
        try {
            return reader.get();
        } catch (BadInputException refusal) {
            throw of(file).filter(kind -> !List.of(expected).contains(kind))
                    .map(kind -> kind.misplaced(file.toString()))
                    .orElse(refusal);
        }
    }

    /** Empty also for a pipe, which cannot be read again. */
    public static Optional<FileKind> of(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return of(TextFiles.open(in));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
