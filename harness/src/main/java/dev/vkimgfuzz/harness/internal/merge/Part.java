package dev.vkimgfuzz.harness.internal.merge;

import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.run.Summary;
import java.nio.file.Path;

/** One of the runs to be joined. */
record Part(Path folder, Run run) {
    Summary summary() {
        return run.summary();
    }
}
