package dev.vkimgfuzz.harness.internal.jazzer;

import com.code_intelligence.jazzer.agent.AgentInstaller;
import com.code_intelligence.jazzer.api.Jazzer;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** What a JVM needs in order to have Jazzer, from both sides: the one that starts it, and the one that runs in it. */
public final class JazzerRuntime {
    private static final String NATIVE_COVERAGE = "vkimgfuzz.nativeCoverage";
    private static final String HOOKED = "vkimgfuzz.hooked";
    private static final String AGENT = "com.code_intelligence.jazzer.third_party.net.bytebuddy.agent.Installer";
    private static final String HOOKS = "libjazzer_preload.so";

    private JazzerRuntime() {}

    /** The options of a JVM whose private folder is {@code folder}, and which may have the {@link #hooks} preloaded. */
    public static List<String> options(Path folder, boolean hooked) throws IOException {
        // Without an agent Jazzer attaches one at run time, which needs a full JDK and makes Java 21 and later warn.
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", AGENT);
        Path agent = folder.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(agent), manifest).close();
        return List.of(
                "-javaagent:" + agent,
                "-XX:-PrintWarnings",
                "-D" + HOOKED + "=" + hooked,
                // Jazzer unpacks its libraries anew in each process, and a killed one does not delete them.
                "-Djava.io.tmpdir=" + folder);
    }

    /** The option that {@link #hasNativeCoverage} reads. */
    public static String coverageOption(boolean nativeCoverage) {
        return "-D" + NATIVE_COVERAGE + "=" + nativeCoverage;
    }

    /** Unpacks the library that, when preloaded, defines the functions that an instrumented driver calls. */
    public static Path hooks(Path folder) throws IOException {
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        try (InputStream in = Jazzer.class.getResourceAsStream(
                "/com/code_intelligence/jazzer/jazzer_preload_linux_" + processor + "/" + HOOKS)) {
            if (in == null) {
                throw new EnvironmentException("Jazzer cannot take native coverage on " + processor);
            }
            return Files.write(folder.resolve(HOOKS), in.readAllBytes());
        }
    }

    /** Whether this process was started for a driver that counts its own coverage. */
    public static boolean hasNativeCoverage() {
        return Boolean.getBoolean(NATIVE_COVERAGE);
    }

    /** Must come before a driver is loaded, since the hooks pass its calls on to Jazzer's library. */
    public static void loadIfHooked() {
        if (Boolean.getBoolean(HOOKED)) {
            AgentInstaller.install(false);
            Jazzer.exploreState((byte) 0, 0);
        }
    }
}
