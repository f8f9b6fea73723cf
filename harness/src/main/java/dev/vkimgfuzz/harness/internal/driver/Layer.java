package dev.vkimgfuzz.harness.internal.driver;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.io.AtomicFiles;
import dev.vkimgfuzz.corpus.internal.io.IoCause;
import dev.vkimgfuzz.corpus.internal.io.TextFiles;
import dev.vkimgfuzz.corpus.internal.json.JsonName;
import dev.vkimgfuzz.corpus.internal.json.RecordJson;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Khronos validation layer that is new enough to referee. */
public record Layer(Path manifest, Path origin) {
    public static final String NAME = "VK_LAYER_KHRONOS_validation";
    public static final String SETTINGS = "VK_EXT_layer_settings";
    public static final String REMEDY =
            "on Debian, tools/fetch-from-debian layer gets a current one without root; elsewhere install the Vulkan SDK, or name one with --layer";

    private static final String LIBRARY = "libVkLayer_khronos_validation.so";
    private static final String MANIFEST = "VkLayer_khronos_validation.json";
    private static final int OLDEST_PATCH = 340;
    /** A library without a manifest has no version, so it must know a rule of about that age. */
    private static final String RECENT_RULE = "VUID-VkImageViewCreateInfo-image-12397";

    private static final Pattern VERSION = Pattern.compile("\"api_version\"\\s*:\\s*\"(\\d\\.\\d\\.(\\d{1,6}))\"");

    /** What a search found: a layer, or else why there is none. */
    public record Search(Optional<Layer> layer, String problem) {}

    /** The layer at a manifest, a library or their folder. Throws if it is none, or too old. */
    public static Layer at(Path path) {
        Path file = !Files.isDirectory(path)
                ? path
                : path.resolve(Files.exists(path.resolve(MANIFEST)) ? MANIFEST : LIBRARY);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(path.toString(), "no validation layer there; " + REMEDY);
        }
        Search search = inspect(file);
        return search.layer().orElseThrow(() -> new EnvironmentException(search.problem()));
    }

    /** Looks where this project's script, the Vulkan SDK, the system and Chromium keep the layer. */
    public static Search find() {
        List<Path> folders = new ArrayList<>();
        for (String folder : System.getenv().getOrDefault("VK_LAYER_PATH", "").split(File.pathSeparator, -1)) {
            if (!folder.isBlank()) {
                folders.add(Path.of(folder));
            }
        }
        Path fetched = Cache.home().resolve("debian");
        Optional<String> distrust = distrust(fetched);
        if (distrust.isEmpty() && holdsLayer(fetched)) {
            folders.add(fetched);
        }
        String sdk = System.getenv().getOrDefault("VULKAN_SDK", "");
        if (!sdk.isBlank()) {
            folders.addAll(List.of(Path.of(sdk, "share/vulkan/explicit_layer.d"), Path.of(sdk, "Bin")));
        }
        Stream.of(
                        "/etc/vulkan/explicit_layer.d",
                        "/usr/local/share/vulkan/explicit_layer.d",
                        "/usr/share/vulkan/explicit_layer.d",
                        "/usr/lib/chromium")
                .map(Path::of)
                .forEach(folders::add);
        Search best = new Search(Optional.empty(), "no validation layer was found; " + REMEDY);
        for (Path folder : folders) {
            Optional<Path> file = Stream.of(folder.resolve(MANIFEST), folder.resolve(LIBRARY))
                    .filter(Files::isReadable)
                    .findFirst();
            if (file.isPresent() && best.layer().isEmpty()) {
                best = inspect(file.get());
            }
        }
        return best.layer().isEmpty() && distrust.isPresent()
                ? new Search(
                        Optional.empty(),
                        "the validation layer in " + fetched + " is not trusted, since " + distrust.get()
                                + "; put that right and fetch it again, or name one with --layer")
                : best;
    }

    private static boolean holdsLayer(Path folder) {
        return Files.exists(folder.resolve(LIBRARY)) || Files.exists(folder.resolve(MANIFEST));
    }

    /** Why the layer in a folder of the cache must not be loaded; empty if it may, or if there is none. */
    private static Optional<String> distrust(Path folder) {
        if (!holdsLayer(folder)) {
            return Optional.empty();
        }
        try {
            for (Path path : List.of(folder, folder.resolve(LIBRARY), folder.resolve(MANIFEST))) {
                Optional<String> weakness = Ownership.weakness(path);
                if (weakness.isPresent()) {
                    return weakness;
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("its permissions cannot be read: " + IoCause.of(e));
        }
    }

    private static Search inspect(Path file) {
        String tooOld = "too old to referee, as its rules have other numbers; " + REMEDY;
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return knowsRecentRule(file)
                    ? new Search(Optional.of(new Layer(describe(file), file)), "")
                    : new Search(Optional.empty(), file + " is no validation layer, or " + tooOld);
        }
        String text = TextFiles.read(file);
        Matcher version = VERSION.matcher(text);
        if (!text.contains(NAME) || !version.find()) {
            throw new BadInputException(file.toString(), "not a manifest of " + NAME);
        }
        return Integer.parseInt(version.group(2)) >= OLDEST_PATCH
                ? new Search(Optional.of(new Layer(file.toAbsolutePath(), file)), "")
                : new Search(
                        Optional.empty(), "the validation layer " + version.group(1) + " of " + file + " is " + tooOld);
    }

    private static boolean knowsRecentRule(Path library) {
        try (InputStream in = Files.newInputStream(library)) {
            String tail = "";
            for (byte[] chunk = in.readNBytes(1 << 20); chunk.length > 0; chunk = in.readNBytes(1 << 20)) {
                String text = tail + new String(chunk, StandardCharsets.ISO_8859_1);
                if (text.contains(RECENT_RULE)) {
                    return true;
                }
                tail = text.substring(Math.max(0, text.length() - RECENT_RULE.length()));
            }
            return false;
        } catch (IOException e) {
            throw new EnvironmentException("read " + library, e);
        }
    }

    private record Manifest(@JsonName("file_format_version") String version, Entry layer) {}

    private record Entry(
            String name,
            String type,
            @JsonName("library_path") String library,
            @JsonName("api_version") String api,
            @JsonName("implementation_version") String implementation,
            String description,
            @JsonName("instance_extensions") List<Offered> extensions) {}

    private record Offered(
            String name, @JsonName("spec_version") String version) {}

    /** Writes the manifest that the loader needs for a bare library. */
    private static Path describe(Path library) {
        Path manifest = Temporary.folder().resolve(MANIFEST);
        AtomicFiles.write(
                manifest,
                RecordJson.pretty(new Manifest(
                        "1.2.0",
                        new Entry(
                                NAME,
                                "GLOBAL",
                                library.toAbsolutePath().toString(),
                                "1.4." + OLDEST_PATCH,
                                "1",
                                "Khronos validation layer",
                                List.of(new Offered(SETTINGS, "2"))))));
        return manifest;
    }
}
