package dev.vkimgfuzz.harness.internal.campaign;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.driver.EnvironmentException;
import dev.vkimgfuzz.harness.internal.driver.Temporary;
import dev.vkimgfuzz.harness.internal.jazzer.JazzerSetup;
import dev.vkimgfuzz.harness.internal.jazzer.Journal;
import dev.vkimgfuzz.harness.internal.jazzer.KeptCases;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.oracles.model.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cases that Jazzer breeds in the workers. The journal makes each position as repeatable as a seed does, so rounds, ranges
 * and the way back to a fatal case are those of the {@link RandomEngine}.
 */
public final class JazzerEngine implements Engine {
    /** The name of the folder with the kept cases, in a run's folder or in a corpus. */
    public static final String INPUTS = "jazzer";

    private final RandomEngine rounds;

    public JazzerEngine(long positions) {
        // The journal must also hold what earlier rounds have put off, and the history of a failure.
        rounds = new RandomEngine(positions, Journal.POSITIONS / 4);
    }

    /** Gathers the cases of {@code corpora}, and those that they kept, in the run's folder. */
    public static JazzerSetup prepare(Path out, List<Path> corpora, int jobs) {
        KeptCases kept = new KeptCases(out.resolve(INPUTS).toAbsolutePath());
        try {
            Files.createDirectories(kept.folder());
        } catch (IOException e) {
            throw new EnvironmentException("create " + kept.folder(), e);
        }
        for (Path corpus : corpora) {
            kept.addAll(new KeptCases(corpus.resolve(INPUTS)));
            CaseFolders.list(corpus).forEach(file -> kept.add(CaseFiles.read(file)));
        }
        return new JazzerSetup(
                kept.folder().toString(),
                kept.names(),
                Temporary.folder().toString(),
                Temporary.folder().resolve("journal").toString(),
                jobs > 1);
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
        rounds.round(sessions, totals, stop, sink);
    }

    @Override
    public List<Case> history(Session session, long position) {
        return rounds.history(session, position);
    }
}
