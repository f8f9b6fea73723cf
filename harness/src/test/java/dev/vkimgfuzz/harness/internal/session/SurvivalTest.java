package dev.vkimgfuzz.harness.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.campaign.RandomEngine;
import dev.vkimgfuzz.harness.internal.campaign.Totals;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.Scope;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Deaths that must not end a run, or cost it a process. */
class SurvivalTest {
    private static Case image(ImageType type, Format format) {
        return Case.of(Image.of(type, format, Extent.ONE, Flags.of(Usage.SAMPLED)));
    }

    private static Set<Long> workers() {
        return ProcessHandle.current().children().map(ProcessHandle::pid).collect(Collectors.toSet());
    }

    @Test
    void laterAssertionsCostNoProcessAndKeepTheirOwnSignatures() {
        Case volume = image(ImageType.TYPE_3D, Format.R16G16B16A16_SFLOAT);
        Case line = image(ImageType.TYPE_1D, Format.R16G16B16A16_SFLOAT);
        Case sound = image(ImageType.TYPE_3D, Format.R8G8B8A8_UNORM);
        try (Session session =
                new Session(Setup.of(DriverSpec.of(Drivers.faulty("two-assertions")), Optional.empty()), new Stop())) {
            Function<Case, String> detail = subject -> session.glance(subject, Scope.DRIVER, false)
                    .failures()
                    .get(0)
                    .signature()
                    .detail();
            String first = detail.apply(volume);
            assertThat(session.glance(sound, Scope.DRIVER, false).passed()).isTrue();
            Set<Long> before = workers();
            assertThat(detail.apply(line)).contains("lay_out_line");
            assertThat(detail.apply(volume)).isEqualTo(first).contains("lay_out_volume");
            assertThat(session.glance(sound, Scope.DRIVER, false).passed()).isTrue();
            assertThat(workers()).isSubsetOf(before);
            assertThat(session.examine(line, Scope.DRIVER)
                            .failures()
                            .get(0)
                            .evidence()
                            .text())
                    .as("a finding still gets its frames")
                    .contains("at [two-assertions.so+");
        }
    }

    @Test
    void aCrashInAQuestionOfTheGeneratorIsAFailureOfTheImageAskedAbout() {
        Focus focus =
                Focus.everything().withFormats(Set.of(Format.R32G32B32A32_UINT)).withOps(Set.of());
        List<Failure> failures = new ArrayList<>();
        try (Session session =
                new Session(Setup.of(DriverSpec.of(Drivers.faulty("query-crash")), Optional.empty()), new Stop())) {
            session.configure(new Request.Configure(
                    new CaseStream(1, focus, Set.of(Check.CREATE)), List.of(), false, Budget.TEXELS));
            new RandomEngine(32).round(List.of(session), new Totals(0), new Stop(), failures::add);
            assertThat(failures).filteredOn(Failure::isFatal).singleElement().satisfies(failure -> {
                assertThat(failure.symptom()).isEqualTo(Symptom.of(Check.SUPPORT, Claim.CRASH));
                assertThat(failure.subject().images().get(0).imageType()).isEqualTo(ImageType.TYPE_3D);
                assertThat(session.glance(failure.subject(), Scope.VERDICT, false)
                                .alike(failure))
                        .isPresent();
            });
        }
    }
}
