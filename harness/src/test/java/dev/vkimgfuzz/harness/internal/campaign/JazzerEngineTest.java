package dev.vkimgfuzz.harness.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.harness.internal.driver.DriverSpec;
import dev.vkimgfuzz.harness.internal.protocol.CaseStream;
import dev.vkimgfuzz.harness.internal.protocol.Known;
import dev.vkimgfuzz.harness.internal.protocol.Reply;
import dev.vkimgfuzz.harness.internal.protocol.Request;
import dev.vkimgfuzz.harness.internal.session.Death;
import dev.vkimgfuzz.harness.internal.session.Patience;
import dev.vkimgfuzz.harness.internal.session.Session;
import dev.vkimgfuzz.harness.internal.session.Setup;
import dev.vkimgfuzz.harness.internal.session.Stop;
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
            Lead lead = first(Claim.CRASH, engine, session, CREATION, totals);

            assertThat(lead.subject().images()).anySatisfy(image -> {
                assertThat(image.imageType()).isEqualTo(ImageType.TYPE_3D);
                assertThat(image.extent().depth()).isGreaterThan(image.extent().width());
            });
            assertThat(lead.report()).contains("SIGSEGV in vkCreateImage").doesNotContain("INFO");
            assertThat(engine.history(session, lead.position())).hasSize((int) Math.min(lead.position(), 1024));

            long before = totals.counts().executed();
            Known crash = new Known("crash", lead.symptom(), Traits.of(Trait.THREE_D), Long.SIZE, false);
            session.aim(new Request.Aim(stream(CREATION), List.of(crash)));
            assertThat(engine.round(List.of(session), totals, new Stop()))
                    .noneMatch(next -> next.symptom().claim().isFatal());
            assertThat(totals.counts().executed()).isGreaterThan(before);
            assertThat(totals.counts().avoided()).isPositive();
        }
    }

    @Test
    void aHangIsPinnedOnItsInput() {
        Lead lead = first(Claim.HANG, new JazzerEngine(CASES), guided(Drivers.faulty("create-hang")), CREATION);

        assertThat(Traits.of(lead.subject()).list()).contains(Trait.CUBE_COMPATIBLE, Trait.MIPS);
    }

    @Test
    void aLostDeviceIsNotTakenForACrash() {
        Focus blits =
                CREATION.withCreation(false).withOps(Set.of(Op.BLIT_IMAGE)).withFormats(Set.of(Format.R8_UNORM));
        Setup setup = guided(Drivers.faulty("blit-loses-device"));
        try (Session session = new Session(setup, new Stop())) {
            session.aim(new Request.Aim(stream(blits), List.of()));

            Death death = catchThrowableOfType(
                    Death.class,
                    () -> session.call(
                            new Request.Explore(0, CASES, false), Reply.Explored.class, Patience.of(setup.patience())));

            assertThat(death.symptom(Case.of(List.of(), List.of(), List.of())).claim())
                    .isEqualTo(Claim.DEVICE_LOST);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eitherEngineTurnsASanitizerReportIntoALead(boolean jazzer) {
        if (sanitized == null) {
            sanitized = Drivers.buildFaulty("faulty-asan", Map.of("CFLAGS", "-O0 -fsanitize=address"), "heap-overflow");
        }
        String driver = sanitized.resolve("heap-overflow.json").toString();
        Lead lead = jazzer
                ? first(Claim.SANITIZER_REPORT, new JazzerEngine(CASES), guided(driver), CREATION)
                : first(Claim.SANITIZER_REPORT, new RandomEngine(CASES), plain(driver), CREATION);

        assertThat(lead.symptom().label()).isEqualTo("create.sanitizer-report");
        assertThat(lead.report()).contains("AddressSanitizer: heap-buffer-overflow", "fault_heap_overflow");
        assertThat(Traits.of(lead.subject()).list()).contains(Trait.ONE_D, Trait.ARRAY, Trait.MIPS);
    }

    private static Setup plain(String driver) {
        return Setup.of(DriverSpec.of(driver), Optional.empty());
    }

    private Setup guided(String driver) {
        return plain(driver).guidedBy(JazzerEngine.prepare(out, List.of(), 1));
    }

    private static CaseStream stream(Focus focus) {
        return new CaseStream(1, focus, Set.of(focus.creation() ? Check.CREATE : Check.TRANSFER), 1, 1);
    }

    private static Lead first(Claim claim, Engine engine, Setup setup, Focus focus) {
        try (Session session = new Session(setup, new Stop())) {
            return first(claim, engine, session, focus, new Totals(0));
        }
    }

    private static Lead first(Claim claim, Engine engine, Session session, Focus focus, Totals totals) {
        session.aim(new Request.Aim(stream(focus), List.of()));
        while (engine.hasMore()) {
            for (Lead lead : engine.round(List.of(session), totals, new Stop())) {
                if (lead.symptom().claim().isFatal()) {
                    assertThat(lead.symptom().claim()).as(lead.report()).isEqualTo(claim);
                    return lead;
                }
            }
        }
        throw new AssertionError("no " + claim + " in " + CASES + " cases");
    }
}
