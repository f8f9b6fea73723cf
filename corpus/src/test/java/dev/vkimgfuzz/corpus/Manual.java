package dev.vkimgfuzz.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The pages in docs/, whose examples the tests run. */
final class Manual {
    private Manual() {}

    static String page(String name) throws IOException {
        return Files.readString(Path.of("..", "docs", name));
    }

    /** The JSON blocks of a page. */
    static List<String> examples(String name) throws IOException {
        return Pattern.compile("(?s)```json\\R(.*?)```")
                .matcher(page(name))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
