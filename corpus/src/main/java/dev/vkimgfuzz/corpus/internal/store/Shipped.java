package dev.vkimgfuzz.corpus.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.run.RunFolder;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The known faults that come with the product: their cases, and the baselines that list them. */
public final class Shipped {
    private static final Map<String, List<Fault>> FAULTS = new ConcurrentHashMap<>();

    private Shipped() {}

    /** The embedded driver's faults. */
    public static Baseline swiftShader() {
        return baseline("swiftshader.csv");
    }

    public static List<Fault> swiftShaderFaults() {
        return faults("swiftshader");
    }

    /** The validation layer's own faults and gaps, which are the same over every driver. */
    public static List<Fault> layerFaults() {
        return faults("layer");
    }

    private static List<Fault> faults(String baseline) {
        return FAULTS.computeIfAbsent(
                baseline + FaultFiles.ENDING,
                name -> FaultFiles.parse(read("baselines/" + name).orElseThrow(), name));
    }

    private static Baseline baseline(String name) {
        return Baseline.parse(read("baselines/" + name).orElseThrow(), name);
    }

    public static Optional<Case> find(String name) {
        return RunFolder.isSafeName(name)
                ? read("cases/findings/" + name + ".json").map(CaseFiles::parse)
                : Optional.empty();
    }

    /** Every case, in the order of the names. A jar can be open as a file system only once at a time. */
    public static synchronized List<Case> all() {
        URI folder = URI.create(String.valueOf(Shipped.class.getResource("cases/findings")));
        try (FileSystem jar = "jar".equals(folder.getScheme()) ? FileSystems.newFileSystem(folder, Map.of()) : null;
                Stream<Path> files = Files.list(
                        jar == null ? Path.of(folder) : jar.provider().getPath(folder))) {
            return files.map(CaseFolders::nameOf)
                    .sorted()
                    .flatMap(name -> find(name).stream())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<String> read(String path) {
        try (InputStream in = Shipped.class.getResourceAsStream(path)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
