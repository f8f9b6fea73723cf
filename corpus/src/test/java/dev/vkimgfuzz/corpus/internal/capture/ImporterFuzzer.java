package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A Jazzer target: any bytes are refused, or give cases that survive being written and read again. */
public final class ImporterFuzzer {
    private ImporterFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        casesOf(input);
    }

    static int casesOf(byte[] input) {
        List<Case> cases = new ArrayList<>();
        try {
            Importer.read(new ByteArrayInputStream(input), "file", cases::add);
        } catch (BadInputException | IOException refusal) {
            return 0;
        }
        for (Case one : cases) {
            if (!CaseFiles.parse(CaseFiles.toJson(one)).equals(one)) {
                throw new AssertionError("changed by writing and reading: " + one);
            }
        }
        return cases.size();
    }
}
