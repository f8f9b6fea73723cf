package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.function.Predicate;

/** A step being recorded. */
final class StepFacts extends Subject {
    final Case owner;
    final Step step;

    private final List<Integer> used;

    StepFacts(DeviceProfile device, Case owner, int index) {
        super(device, "steps", index, 0);
        this.owner = owner;
        step = owner.steps().get(index);
        used = owner.imagesOf(step);
    }

    Image image(int number) {
        return owner.images().get(number);
    }

    ViewFacts view(int number) {
        return new ViewFacts(device, owner, number);
    }

    boolean usesAny(Predicate<Image> test) {
        for (int i = 0; i < used.size(); i++) {
            if (test.test(image(used.get(i)))) {
                return true;
            }
        }
        return false;
    }
}
