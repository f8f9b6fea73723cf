package dev.vkimgfuzz.harness.internal.triage;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.corpus.internal.baseline.Baseline;
import dev.vkimgfuzz.corpus.internal.baseline.NamePatterns;
import dev.vkimgfuzz.corpus.internal.fault.Fault;
import dev.vkimgfuzz.corpus.internal.fault.FaultFiles;
import dev.vkimgfuzz.corpus.internal.run.Standing;
import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Effect;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.internal.claims.Signature;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Runs triage by itself, on faults of colour clears that are written in Java. */
abstract class TriageFixture {
    static final String LOST = "transfer.clear.wrong-texel";
    static final Image PLAIN = Image.of(
            ImageType.TYPE_2D, Format.R8G8B8A8_UNORM, Extent.ONE, Flags.of(Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
    static final Predicate<Image> WIDE = image -> image.extent().width() >= 30;

    /** Enough for all that a fault is due. */
    private static final LearningBudget NO_SPARE = new LearningBudget() {
        @Override
        public boolean allowsMore() {
            return true;
        }

        @Override
        public boolean hasSpare() {
            return false;
        }
    };

    boolean late;
    boolean interrupted;
    List<Case> history = List.of();

    static Case clear(int width, int height, int layers) {
        return clear(PLAIN.withExtent(new Extent(width, height, 1)).withArrayLayers(layers));
    }

    static Case clear(Image image) {
        SubresourceRange range = new SubresourceRange(Flags.of(Aspect.COLOR), 0, 1, 0, image.arrayLayers());
        return Case.of(
                List.of(image),
                List.of(),
                List.of(new Clear(Op.CLEAR_COLOR_IMAGE, 0, List.of(range), ClearValue.DISTINCT)));
    }

    static Optional<Failure> when(Case subject, Predicate<Image> trigger, Claim claim, Signature signature) {
        boolean fails = subject.steps().stream()
                .anyMatch(step -> step.op() == Op.CLEAR_COLOR_IMAGE
                        && trigger.test(subject.images().get(step.images().get(0))));
        return Optional.of(new Failure(subject, Symptom.ofCommands(subject, claim), signature, Evidence.of("wrong"), 0))
                .filter(failure -> fails);
    }

    static Optional<Failure> when(Case subject, Predicate<Image> trigger, Effect effect) {
        return when(subject, trigger, Claim.WRONG_TEXEL, new Signature(Set.of(effect), ""));
    }

    static FakeDriver losing(Predicate<Image> trigger) {
        return new FakeDriver((subject, before) -> when(subject, trigger, Effect.NEVER_WRITTEN));
    }

    Triage triage(FakeDriver driver, Expectations expectations, Optional<Reference> reference) {
        Deadline deadline = new Deadline() {
            @Override
            public boolean isLate() {
                return late || interrupted;
            }

            @Override
            public boolean isInterrupted() {
                return interrupted;
            }
        };
        return new Triage(
                new Triage.Setting(
                        driver, Check.ofDrivers(), expectations, reference, deadline, position -> history, () -> 0),
                finding -> {});
    }

    /** A whole run in which the search meets {@code cases}. */
    Triage night(FakeDriver driver, Expectations expectations, Case... cases) {
        Triage triage = triage(driver, expectations, Optional.empty());
        triage.beginBaseline();
        meet(triage, driver, cases);
        triage.replayBaseline(Long.MAX_VALUE);
        triage.work();
        triage.learn(NO_SPARE);
        return triage;
    }

    static void meet(Triage triage, FakeDriver driver, Case... cases) {
        Stream.of(cases)
                .flatMap(one -> driver.examine(one, Scope.DRIVER).failures().stream())
                .forEach(triage::report);
        triage.work();
    }

    /** Through the text of the files, as the next run would get it. */
    static Expectations baselineOf(Triage triage) {
        List<Fault> faults = FaultFiles.parse(FaultFiles.toJson(triage.faults()), "faults");
        String lines = faults.stream().map(fault -> fault.name() + ",Fail\n").collect(joining());
        return new Expectations(Baseline.parse(lines, "lines"), NamePatterns.NONE, NamePatterns.NONE, faults, Map.of());
    }

    Expectations knowingWideClears() {
        return baselineOf(night(losing(WIDE), Expectations.NONE, clear(77, 9, 3)));
    }

    static List<String> standings(Triage triage) {
        return triage.findings().stream()
                .map(finding -> Standing.of(triage.statusOf(finding), triage.faultOf(finding))
                                .label() + " " + finding.name())
                .toList();
    }

    Expectations ofFirstRelease() {
        Case stored = knowingWideClears().faults().get(0).first().subject();
        return new Expectations(
                Baseline.parse(LOST + ",Fail", "old"),
                NamePatterns.NONE,
                NamePatterns.NONE,
                List.of(),
                Map.of(LOST, stored));
    }
}
