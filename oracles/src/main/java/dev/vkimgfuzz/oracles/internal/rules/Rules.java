package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.validity.Judgement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/** Every modelled rule, and the walk that applies them to a case. */
public final class Rules {
    private static final Catalog CATALOG = new Catalog();
    private static final RuleSet<ImageFacts> IMAGES = new RuleSet<>(CATALOG);
    private static final RuleSet<ViewFacts> VIEWS = new RuleSet<>(CATALOG);
    private static final Map<Op, RuleSet<StepFacts>> STEPS;

    static {
        ImageRules.define(IMAGES);
        MemoryRules.define(IMAGES);
        SparseRules.ofImages(IMAGES);
        ViewRules.define(VIEWS);
        STEPS = StepRules.define(CATALOG);
    }

    private Rules() {}

    /** The rules in the order of their ids, which are the same in every process of one build. */
    public static List<RuleInfo> all() {
        return CATALOG.rules();
    }

    /** The id of the rule that has this VUID today or had it once. */
    public static OptionalInt idOf(String vuid) {
        return CATALOG.idOf(vuid);
    }

    /** Whether {@code device} has what {@code op} needs, whatever its parameters. */
    public static boolean offers(DeviceProfile device, Op op) {
        return StepRules.offers(device, op);
    }

    /** Judges a case and those before it, and tells {@code observer} of each rule that applied. */
    public static Judgement judge(Case subject, DeviceProfile profile, RuleObserver observer) {
        Trial trial = new Trial(observer);
        check(subject, profile, "", trial);
        return trial.judgement();
    }

    private static void check(Case subject, DeviceProfile profile, String prefix, Trial trial) {
        for (int i = 0; i < subject.before().size(); i++) {
            check(subject.before().get(i), profile, prefix + "before[" + i + "].", trial);
        }
        trial.prefix = prefix;
        DeviceProfile device =
                subject.disabledFeatures().isEmpty() ? profile : profile.without(subject.disabledFeatures());
        for (int i = 0; i < subject.images().size(); i++) {
            IMAGES.check(new ImageFacts(device, subject.images(), i), trial);
        }
        for (int i = 0; i < subject.views().size(); i++) {
            VIEWS.check(new ViewFacts(device, subject, i), trial);
        }
        for (int i = 0; i < subject.steps().size(); i++) {
            StepFacts step = new StepFacts(device, subject, i);
            Objects.requireNonNull(STEPS.get(step.step.op())).check(step, trial);
        }
    }
}
