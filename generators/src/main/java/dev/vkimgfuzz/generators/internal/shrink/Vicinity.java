package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.generators.internal.build.Focus;
import dev.vkimgfuzz.generators.internal.choice.Choices;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;

/** Valid cases that lie a few edits from given ones. A case is a pure function of the profile, the focus and the choices. */
public final class Vicinity {
    private final Mutator mutator;
    private final List<Case> origins;

    /** Throws {@link IllegalArgumentException} if none of {@code given} is valid on the device. */
    public Vicinity(DeviceProfile profile, Focus focus, List<Case> given) {
        mutator = new Mutator(profile, focus);
        origins = given.stream().filter(mutator::isValid).toList();
        if (origins.isEmpty()) {
            throw new IllegalArgumentException(
                    "none of the given cases is valid on " + profile.deviceName() + "; vkimgfuzz check says why");
        }
    }

    public Case generate(Choices choices) {
        return mutator.mutate(choices.halfSticky().pick(origins), choices);
    }
}
