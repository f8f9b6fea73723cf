package dev.vkimgfuzz.harness.internal.triage;

import dev.vkimgfuzz.corpus.internal.run.Target;
import dev.vkimgfuzz.harness.testing.MadeUp;
import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import dev.vkimgfuzz.oracles.validity.Validity;
import dev.vkimgfuzz.oracles.validity.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A driver whose faults are Java functions, on the reference device with every feature. */
final class FakeDriver implements Probe, Probes {
    private static final DeviceProfile PROFILE = ReferenceProfiles.everything();

    private final BiFunction<Case, List<Case>, Optional<Failure>> faults;
    private final List<Case> ran = new ArrayList<>();

    /** {@code faults} is given a case, and those that its process has run before. */
    FakeDriver(BiFunction<Case, List<Case>, Optional<Failure>> faults) {
        this.faults = faults;
    }

    @Override
    public Target target() {
        return MadeUp.ALPHA;
    }

    @Override
    public DeviceProfile profile() {
        return PROFILE;
    }

    @Override
    public boolean hasLayer() {
        return false;
    }

    @Override
    public Trial examine(Case subject, Scope scope) {
        Judgement judgement = Validity.judge(subject, PROFILE);
        if (judgement.verdict() != Verdict.VALID) {
            return new Trial(judgement, false, List.of());
        }

        ran.addAll(subject.before());
        Optional<Failure> failure = faults.apply(subject, ran);
        ran.add(subject);
        failure.filter(Failure::isFatal).ifPresent(death -> refresh());
        return new Trial(judgement, true, failure.stream().toList());
    }

    @Override
    public Trial glance(Case subject, Scope scope, boolean impatient) {
        return examine(subject, scope);
    }

    @Override
    public void refresh() {
        ran.clear();
    }

    @Override
    public List<FakeDriver> workers() {
        return List.of(this);
    }

    @Override
    public Probe fresh() {
        return new FakeDriver(faults);
    }
}
