package dev.vkimgfuzz.harness.internal.repro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.internal.triage.Trial;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The harness on each driver, kept open for a whole test class, since a worker costs more than a reproducer. */
final class Bench implements AutoCloseable {
    private static Layer layer;

    private final Map<String, Session> sessions = new HashMap<>();
    private final Map<String, DeviceProfile> profiles = new HashMap<>();
    private final Map<List<Object>, Trial> replays = new HashMap<>();
    private final Map<List<Object>, Trial> referees = new HashMap<>();

    static synchronized Layer layer() {
        if (layer == null) {
            layer = Layer.at(Path.of(Drivers.layer()));
        }
        return layer;
    }

    private Session session(String driver) {
        return sessions.computeIfAbsent(
                driver, unused -> new Session(Setup.of(DriverSpec.of(driver), Optional.of(layer())), new Stop()));
    }

    DeviceProfile profile(String driver) {
        return profiles.computeIfAbsent(driver, unused -> session(driver).profile());
    }

    /** What the harness finds on the driver itself. */
    Trial replay(Case subject, String driver) {
        return replays.computeIfAbsent(
                List.of(subject, driver), unused -> session(driver).replay(subject, Check.ofDrivers()));
    }

    /** What the harness finds between the layer and the oracle. */
    Trial referee(Case subject, String driver) {
        return referees.computeIfAbsent(
                List.of(subject, driver), unused -> session(driver).examine(subject, Scope.LAYER));
    }

    /** Asserts that the layer objects to nothing in a program but the case's own calls, where it disputes the oracle. */
    void expectClean(Executable program, Case subject, String driver, int status) {
        List<String> objections = program.objections(driver, status);
        if (!objections.isEmpty()) {
            assertThat(objections)
                    .isSubsetOf(referee(subject, driver).failures().stream()
                            .map(failure -> failure.symptom().activity())
                            .toList());
        }
    }

    static int statusOf(Trial examined) {
        if (!examined.failures().isEmpty()) {
            return Executable.FAIL;
        }
        return examined.ran() ? Executable.PASS : Executable.SKIP;
    }

    @Override
    public void close() {
        sessions.values().forEach(Session::close);
    }
}
