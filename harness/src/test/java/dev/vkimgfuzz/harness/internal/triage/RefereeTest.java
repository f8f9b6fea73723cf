package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.corpus.CaseFiles;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.driver.Layer;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.model.Case;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RefereeTest {
    @Test
    void theLayersCrashInAValidCallIsNotPutDownToALaterInvalidOne() {
        Case subject = CaseFiles.read(Path.of("src/test/resources/layer-crashes-before-invalid-call.json"));
        Setup setup = Setup.of(DriverSpec.of(Drivers.lavapipe25()), Optional.of(Layer.at(Path.of(Drivers.layer()))));
        try (Session session = new Session(setup, new Stop())) {
            Failure seen = session.examine(subject, Scope.LAYER).failures().get(0);
            assertThat(seen.name()).endsWith("01672");
            assertThat(Referee.ofValidCalls(seen, session).name()).isEqualTo("validity.layer-crashes");
        }
    }
}
