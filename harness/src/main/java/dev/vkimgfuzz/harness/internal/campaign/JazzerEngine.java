package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.jazzer.Journal;
import dev.vkimgfuzz.harness.internal.jazzer.Landmark;
import dev.vkimgfuzz.harness.internal.jazzer.Seeds;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Cases that Jazzer breeds in the workers. The journal makes each position as repeatable as a seed does, so rounds, ranges
 * and the way back to a fatal case are those of the {@link RandomEngine}.
 */
public final class JazzerEngine implements Engine {
    /** The name of the folder with the inputs, in a run's folder or in a corpus. */
    public static final String INPUTS = "jazzer";

    /** Each costs a little for every case. */
    private static final int MOST_LANDMARKS = 512;

    private final RandomEngine rounds;

    public JazzerEngine(long positions) {
        // The journal must also hold what earlier rounds have put off, and the history of a failure.
        rounds = new RandomEngine(positions, Journal.POSITIONS / 4);
    }

    /** Gathers the inputs of {@code corpora} in the run's folder; their cases and the shipped ones become landmarks. */
    public static JazzerSetup prepare(Path out, List<Path> corpora, int jobs) {
        Path inputs = out.resolve(INPUTS).toAbsolutePath();
        try {
            Files.createDirectories(inputs);
        } catch (IOException e) {
            throw new EnvironmentException("create " + inputs, e);
        }
        corpora.forEach(corpus -> Seeds.copy(corpus.resolve(INPUTS), inputs));
        Stream<Case> stored = corpora.stream()
                .flatMap(corpus -> CaseFolders.list(corpus).stream())
                .map(CaseFiles::read);
        return new JazzerSetup(
                inputs.toString(),
                Temporary.folder().resolve("journal").toString(),
                jobs > 1,
                Stream.concat(stored, Shipped.all().stream())
                        .map(subject -> Landmark.of(subject, Traits.of(subject)))
                        .distinct()
                        .limit(MOST_LANDMARKS)
                        .toList());
    }

    @Override
    public String name() {
        return "jazzer";
    }

    @Override
    public boolean hasMore() {
        return rounds.hasMore();
    }

    @Override
    public void round(List<Session> sessions, Totals totals, Stop stop, Consumer<Failure> sink) {
        // What the driver covered while triage ran cases would be put down to Jazzer's last input.
        sessions.stream()
                .filter(session -> session.setup().instrumentation().coverage() && session.hasExamined())
                .forEach(Session::refresh);
        rounds.round(sessions, totals, stop, sink);
    }

    @Override
    public List<Case> history(Session session, long position) {
        return rounds.history(session, position);
    }
}
