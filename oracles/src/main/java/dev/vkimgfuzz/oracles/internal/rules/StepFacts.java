package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;

/** A step being recorded. */
final class StepFacts extends Subject {
    final Case owner;
    final Step step;

    StepFacts(DeviceProfile device, Case owner, int index) {
        super(device, "steps", index, 0);
        this.owner = owner;
        step = owner.steps().get(index);
    }

    Image image(int number) {
        return owner.images().get(number);
    }
}
