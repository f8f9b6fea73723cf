package dev.vkimgfuzz.harness.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.plan.Budget;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Death;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
import dev.vkimgfuzz.harness.internal.session.Timeouts;
import dev.vkimgfuzz.harness.internal.triage.Failure;
import dev.vkimgfuzz.harness.internal.triage.KnownFaults;
import dev.vkimgfuzz.harness.testing.Drivers;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.traits.Trait;
import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engines' way from a worker's death back to its case. Shrinking is left out, since each try costs a process. */
class JazzerEngineTest {
    private static final long CASES = 20_000;
    private static final Focus CREATION = Focus.everything().withOps(Set.of()).withLayouts(false);
    private static Path sanitized;

    @TempDir
    private Path out;

    @Test
    void aCrashIsPinnedOnItsInputAndTheRunGoesOn() {
        Setup setup = guided(Drivers.faulty("create-crash"));
        Engine engine = new JazzerEngine(CASES);
        Totals totals = new Totals(0);
        try (Session session = new Session(setup, new Stop())) {
            Failure failure = first(Claim.CRASH, engine, session, CREATION, totals);

            assertThat(failure.subject().images()).anySatisfy(image -> {
                assertThat(image.imageType()).isEqualTo(ImageType.TYPE_3D);
                assertThat(image.extent().depth()).isGreaterThan(image.extent().width());
            });
            assertThat(failure.evidence().text())
                    .contains("SIGSEGV in vkCreateImage")
                    .doesNotContain("INFO");
            assertThat(engine.history(session, failure.position())).hasSize((int) Math.min(failure.position(), 1024));

            long before = totals.counts().executed();
            KnownFaults.Entry crash = new KnownFaults.Entry(
                    "crash", failure.symptom(), failure.signature(), List.of("imageType != 3D"), Long.SIZE, true);
            session.configure(new Request.Configure(stream(CREATION), List.of(crash), false, Budget.WRITTEN_TEXELS));
            assertThat(round(engine, session, totals))
                    .noneMatch(next -> next.symptom().claim().isFatal());
            assertThat(totals.counts().executed()).isGreaterThan(before);
            assertThat(totals.counts().avoided()).isPositive();
        }
    }

    @Test
    void aHangIsPinnedOnItsInput() {
        Failure failure = first(Claim.HANG, new JazzerEngine(CASES), guided(Drivers.faulty("create-hang")), CREATION);

        assertThat(Traits.of(failure.subject()).list()).contains(Trait.CUBE_COMPATIBLE, Trait.MIPS);
    }

    @Test
    void aLostDeviceIsNotTakenForACrash() {
        Focus blits =
                CREATION.withCreation(false).withOps(Set.of(Op.BLIT_IMAGE)).withFormats(Set.of(Format.R8_UNORM));
        Setup setup = guided(Drivers.faulty("blit-loses-device"));
        try (Session session = new Session(setup, new Stop())) {
            session.configure(new Request.Configure(stream(blits), List.of(), false, Budget.WRITTEN_TEXELS));

            Death death = catchThrowableOfType(
                    Death.class,
                    () -> session.call(
                            new Request.Explore(0, CASES, false), Reply.Explored.class, Timeouts.of(setup.patience())));

            assertThat(death.failureOf(Case.of(List.of(), List.of(), List.of()))
                            .symptom()
                            .claim())
                    .isEqualTo(Claim.DEVICE_LOST);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eitherEngineTurnsASanitizerReportIntoAFailure(boolean jazzer) {
        if (sanitized == null) {
            sanitized = Drivers.buildFaulty("faulty-asan", Map.of("CFLAGS", "-O0 -fsanitize=address"), "heap-overflow");
        }
        String driver = sanitized.resolve("heap-overflow.json").toString();
        Failure failure = jazzer
                ? first(Claim.SANITIZER_REPORT, new JazzerEngine(CASES), guided(driver), CREATION)
                : first(Claim.SANITIZER_REPORT, new RandomEngine(CASES), plain(driver), CREATION);

        assertThat(failure.symptom().label()).isEqualTo("create.sanitizer-report");
        assertThat(failure.evidence().text()).contains("AddressSanitizer: heap-buffer-overflow", "fault_heap_overflow");
        assertThat(Traits.of(failure.subject()).list()).contains(Trait.ONE_D, Trait.ARRAY, Trait.MIPS);
    }

    private static Setup plain(String driver) {
        return Setup.of(DriverSpec.of(driver), Optional.empty());
    }

    private Setup guided(String driver) {
        return plain(driver).guidedBy(JazzerEngine.prepare(out, List.of(), 1));
    }

    private static CaseStream stream(Focus focus) {
        return new CaseStream(1, focus, Set.of(focus.creation() ? Check.CREATE : Check.TRANSFER));
    }

    private static Failure first(Claim claim, Engine engine, Setup setup, Focus focus) {
        try (Session session = new Session(setup, new Stop())) {
            return first(claim, engine, session, focus, new Totals(0));
        }
    }

    private static Failure first(Claim claim, Engine engine, Session session, Focus focus, Totals totals) {
        session.configure(new Request.Configure(stream(focus), List.of(), false, Budget.WRITTEN_TEXELS));
        while (engine.hasMore()) {
            for (Failure failure : round(engine, session, totals)) {
                if (failure.symptom().claim().isFatal()) {
                    assertThat(failure.symptom().claim())
                            .as(failure.evidence().text())
                            .isEqualTo(claim);
                    return failure;
                }
            }
        }
        throw new AssertionError("no " + claim + " in " + CASES + " cases");
    }

    private static List<Failure> round(Engine engine, Session session, Totals totals) {
        List<Failure> failures = new ArrayList<>();
        engine.round(List.of(session), totals, new Stop(), failures::add);
        return failures;
    }
}
