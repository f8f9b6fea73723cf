package dev.vkimgfuzz.harness.internal.session;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.harness.internal.driver.Manifests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the compiler has built into a driver, read from the names that its library imports.
 *
 * @param coverage built with -fsanitize=fuzzer-no-link
 * @param addresses built with -fsanitize=address
 * @param runtime the name of AddressSanitizer's library, if the driver is linked to it; else empty
 */
public record Instrumentation(boolean coverage, boolean addresses, String runtime) {
    /** Linkers put the names of imports before the code. */
    private static final int HEAD_BYTES = 1 << 20;

    private static final Pattern RUNTIME = Pattern.compile("libasan\\.so\\.\\d+|libclang_rt\\.asan[\\w-]*\\.so");
    private static final Map<List<Path>, Instrumentation> SEEN = new ConcurrentHashMap<>();

    /** A library that the system has to search for is not examined. */
    static Instrumentation of(List<Path> manifests) {
        return SEEN.computeIfAbsent(manifests, unused -> {
            String names = manifests.stream()
                    .flatMap(manifest -> Manifests.library(manifest).stream())
                    .filter(library -> library.getParent() != null)
                    .map(Instrumentation::head)
                    .collect(joining());
            boolean addresses = names.contains("\0__asan_init\0");
            Matcher runtime = RUNTIME.matcher(names);
            return new Instrumentation(
                    names.contains("\0__sanitizer_cov_8bit_counters_init\0"),
                    addresses,
                    addresses && runtime.find() ? runtime.group() : "");
        });
    }

    /** Whether the functions that coverage calls must come from Jazzer. A sanitizer's runtime has empty ones, which will do. */
    boolean needsHooks() {
        return coverage && !addresses;
    }

    private static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
        } catch (IOException e) {
            // The loader reports what it cannot open.
            return "";
        }
    }
}
