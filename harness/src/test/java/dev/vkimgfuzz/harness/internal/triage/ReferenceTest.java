package dev.vkimgfuzz.harness.internal.triage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Triage beside a reference driver. */
class ReferenceTest extends TriageFixture {
    @Test
    void aReferenceKeepsShrinkingAwayFromWhatBothFail() {
        FakeDriver driver = losing(WIDE.or(image -> image.extent().height() >= 30));
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(losing(WIDE), false)));
        meet(triage, driver, clear(64, 2, 1));
        assertThat(List.of(triage.findings().size(), triage.shared())).isEqualTo(List.of(0, 1L));
        meet(triage, driver, clear(2, 64, 1));
        assertThat(triage.findings())
                .map(finding -> finding.minimal().images().get(0).extent())
                .containsExactly(new Extent(1, 30, 1));
    }

    @Test
    void aCrashThatBothHaveIsAvoidedOnlyAsFarAsTheReferenceHasIt() {
        Function<Predicate<Image>, FakeDriver> crashing =
                trigger -> new FakeDriver((subject, before) -> when(subject, trigger, Claim.CRASH, Signature.NONE));
        FakeDriver driver = crashing.apply(image -> image.extent().width() >= 10);
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(crashing.apply(WIDE), false)));
        meet(triage, driver, clear(64, 2, 1), clear(50, 1, 2));
        assertThat(new KnownFaults(triage.known()).first(clear(20, 1, 1), entry -> !entry.explains()))
                .isEmpty();
        assertThat(standings(triage)).hasSize(2).anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void anInterruptionDoesNotHideWhatTheReferenceLacksWithinItsCrash() {
        Function<Predicate<Image>, FakeDriver> crashing =
                trigger -> new FakeDriver((subject, before) -> when(subject, trigger, Claim.CRASH, Signature.NONE));
        FakeDriver driver = crashing.apply(WIDE);
        FakeDriver other = crashing.apply(WIDE.and(image -> image.arrayLayers() < 5));
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(other, false)));
        meet(triage, driver, clear(64, 2, 1), clear(50, 1, 2));
        interrupted = true;
        meet(triage, driver, clear(64, 1, 5));
        triage.compareWaiting();
        triage.giveUp();
        assertThat(standings(triage)).hasSize(2).anyMatch(line -> line.startsWith("new "));
    }

    @Test
    void aCrashThatBothHaveIsTriedInTheFormatsThatTheReferencePasses() {
        Function<Set<Integer>, FakeDriver> crashing = sizes -> new FakeDriver((subject, before) ->
                when(subject, image -> sizes.contains(image.format().blockSize()), Claim.CRASH, Signature.NONE));
        FakeDriver driver = crashing.apply(Set.of(8, 16));
        Triage triage = triage(driver, Expectations.NONE, Optional.of(new Reference(crashing.apply(Set.of(8)), false)));
        meet(triage, driver, clear(PLAIN.withFormat(Format.R16G16B16A16_SFLOAT)));
        assertThat(triage.findings())
                .filteredOn(finding -> !triage.statusOf(finding).succeeds())
                .map(finding -> finding.minimal().images().get(0).format().blockSize())
                .containsExactly(16);
    }
}
