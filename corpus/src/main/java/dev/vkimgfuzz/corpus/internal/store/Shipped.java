package dev.vkimgfuzz.corpus.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The known faults that come with the product: their cases, and the baselines that list them. */
public final class Shipped {
    private Shipped() {}

    /** The embedded driver's faults. */
    public static Baseline swiftShader() {
        return baseline("swiftshader.csv");
    }

    /** The validation layer's own faults and gaps, which are the same over every driver. */
    public static Baseline layer() {
        return baseline("layer.csv");
    }

    private static Baseline baseline(String name) {
        return Baseline.parse(read("baselines/" + name).orElseThrow(), name);
    }

    public static Optional<Case> find(String name) {
        return RunFolder.isSafeName(name)
                ? read("cases/findings/" + name + ".json").map(CaseFiles::parse)
                : Optional.empty();
    }

    private static Optional<String> read(String path) {
        try (InputStream in = Shipped.class.getResourceAsStream(path)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
