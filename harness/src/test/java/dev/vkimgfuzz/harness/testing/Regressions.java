package dev.vkimgfuzz.harness.testing;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.corpus.internal.run.Run;
import dev.vkimgfuzz.corpus.internal.store.CaseFolders;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.triage.Reference;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** The regressions that the faulty driver plants beside its known faults. */
public final class Regressions {
    public static final Path CASES = Path.of("src/test/resources/regressions");

    private Regressions() {}

    /** The names of those cases, and for a regression also of its driver. */
    public static List<String> names(String regex) {
        return CaseFolders.list(CASES).stream()
                .map(CaseFolders::nameOf)
                .filter(name -> name.matches(regex))
                .toList();
    }

    public static Path file(String name) {
        return CASES.resolve(name + ".json");
    }

    /** Fills {@code folder} with a case for each fault of the driver {@code known}, so that a first night meets them all. */
    public static Path corpusOf(String known, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String name : names(known.equals("known") ? "known-(?!hang).*" : known)) {
            Files.copy(file(name), folder.resolve(name + ".json"), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder;
    }

    /** The driver that has all but the regression. */
    public static String before(String regression) {
        return regression.contains("-hang-") ? "known-hang" : "known";
    }

    /** Whether {@code run} has news with a witness that the regression alone makes fail, or fail in another way. */
    public static boolean isReported(String regression, Run run) {
        try (Session regressed = open(regression);
                Session known = open(before(regression))) {
            Symptom own = regressed
                    .examine(CaseFiles.read(file(regression)), Scope.DRIVER)
                    .failures()
                    .get(0)
                    .symptom();
            return run.findings().stream()
                    .filter(finding -> !run.statusOf(finding).succeeds())
                    .flatMap(finding -> run.fault(finding.name()).orElseThrow().witnesses().stream())
                    .filter(witness ->
                            witness.symptom().isLike(own) && witness.symptom().check() == own.check())
                    .flatMap(witness -> regressed.seek(witness.subject(), own, 1).like(own).stream())
                    .anyMatch(failure -> !new Reference(known, false).shares(failure, 1));
        }
    }

    public static Session open(String driver) {
        return new Session(Setup.of(DriverSpec.of(Drivers.faulty(driver)), Optional.empty()), new Stop());
    }
}
