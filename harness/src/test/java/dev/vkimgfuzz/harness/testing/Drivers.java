package dev.vkimgfuzz.harness.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.driver.Cache;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Embedded;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Assumptions;

/** The drivers and tools that tests need, as arguments. A missing one skips the test, or fails it under CI. */
public final class Drivers {
    private static final Path FETCHED = Cache.home().resolve("debian");
    private static final Set<String> MISSING = ConcurrentHashMap.newKeySet();
    private static Path faulty;

    private Drivers() {}

    public static void need(boolean present, String what) {
        if (System.getenv("VKIMGFUZZ_NO_SKIPS") != null) {
            assertThat(present).as("needs " + what).isTrue();
        }
        // Maven counts skips, but does not print their reasons.
        if (!present && MISSING.add(what)) {
            System.out.println("Tests are skipped that need " + what);
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }

    public static String swiftShader() {
        need(Embedded.runsHere(), "Linux on x86-64, for the embedded SwiftShader");
        return DriverSpec.SWIFTSHADER;
    }

    /** Debian 12's own lavapipe. */
    public static String lavapipe22() {
        return lavapipe(
                Path.of("/usr/share/vulkan/icd.d/lvp_icd.x86_64.json"), "Mesa 22.3", "Debian 12's mesa-vulkan-drivers");
    }

    public static String lavapipe25() {
        return lavapipe(FETCHED.resolve("lavapipe.json"), "Mesa 25.0", "tools/fetch-from-debian lavapipe");
    }

    private static final Map<Path, String> VERSIONS = new ConcurrentHashMap<>();

    private static String lavapipe(Path manifest, String version, String source) {
        need(
                Files.exists(manifest)
                        && VERSIONS.computeIfAbsent(
                                        manifest,
                                        unused -> Cli.run("devices", "--driver", manifest)
                                                .out())
                                .contains(version),
                "lavapipe of " + version + ", from " + source);
        return manifest.toString();
    }

    /** The manifest of RADV 25.0, which has its kernel shim beside it. Backports stay as they are, unlike unstable. */
    public static String radv25() {
        Path manifest = FETCHED.resolve("backports/radv.json");
        need(
                Files.exists(manifest)
                        && VERSIONS.computeIfAbsent(
                                        manifest,
                                        unused -> Cli.run("devices", "--driver", manifest + ":navi21")
                                                .out())
                                .contains("Mesa 25.0"),
                "RADV of Mesa 25.0 and its shim, from tools/fetch-from-debian backports on Debian 12");
        return manifest.toString();
    }

    public static String mock() {
        need(Files.exists(FETCHED.resolve("mock.json")), "the mock driver, from tools/fetch-from-debian layer");
        return FETCHED.resolve("mock.json").toString();
    }

    public static String layer() {
        Layer.Search search = Layer.find();
        need(search.layer().isPresent(), "a validation layer: " + search.problem());
        return search.layer().orElseThrow().origin().toString();
    }

    public static void needCompiler() {
        need(
                Files.exists(Path.of("/usr/bin/cc")) && Files.exists(Path.of("/usr/include/vulkan/vulkan.h")),
                "a C compiler and the Vulkan headers (gcc, libvulkan-dev)");
    }

    /** The manifest of the faulty test driver with one fault. */
    public static synchronized String faulty(String name) {
        if (faulty == null) {
            faulty = buildFaulty("faulty" + System.getProperty("fork", ""), Map.of());
        }
        Path manifest = faulty.resolve(name + ".json");
        assertThat(manifest).exists();
        return manifest.toString();
    }

    /** Builds the faulty driver into a folder under target, with variables such as CC and CFLAGS: the named faults, or all. */
    public static Path buildFaulty(String folder, Map<String, String> environment, String... names) {
        swiftShader();
        needCompiler();
        Path out = Path.of("target", folder).toAbsolutePath();
        Cli.Ended build = Cli.exec(environment, "sh", "src/test/c/build.sh", out, Embedded.library(), List.of(names));
        assertThat(build.status()).as(build.toString()).isZero();
        return out;
    }
}
