package dev.vkimgfuzz.corpus.internal.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.CasePatch;
import dev.vkimgfuzz.corpus.internal.store.Shipped;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultFilesTest {
    private static final Symptom SYMPTOM = Symptom.of(Check.CREATE, Claim.CRASH);

    @TempDir
    Path dir;

    @Test
    void anyStoredCaseIsAPatchOfAnyOther() {
        List<Case> cases = Shipped.all();
        assertThat(cases).hasSizeGreaterThan(100);
        for (int i = 1; i < cases.size(); i++) {
            Case from = cases.get(i - 1);
            Case to = cases.get(i);
            if (!from.equals(to)) {
                assertThat(CasePatch.apply(from, CasePatch.between(from, to))).isEqualTo(to);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "width <= 1, width < 1, is no condition",
        "width <= 1, width <= many, is no condition",
        "images.0.mipLevels=2, images.7.mipLevels=2, changes no field",
        "images.0.mipLevels=2, images.0.mips=2, unknown field",
        "create.crash.x, ../x, is no name"
    })
    void aMistakeInAnEditedFileIsNamed(String right, String wrong, String message) throws IOException {
        Case subject =
                Case.of(Image.of(ImageType.TYPE_2D, Format.R8_UNORM, new Extent(2, 1, 1), Flags.of(Usage.SAMPLED)));
        Fault fault = Fault.of(
                "create.crash.x",
                Witness.guessed(SYMPTOM, Signature.of("SIGSEGV"), subject, true)
                        .withBoundary(List.of("images.0.mipLevels=2")));
        String text = FaultFiles.toJson(List.of(fault));
        assertThat(FaultFiles.read(Files.writeString(dir.resolve("right"), text)))
                .containsExactly(fault);
        Path file = Files.writeString(dir.resolve("wrong"), text.replace(right, wrong));
        assertThatThrownBy(() -> FaultFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }
}
