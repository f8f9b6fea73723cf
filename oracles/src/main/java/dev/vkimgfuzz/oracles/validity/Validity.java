package dev.vkimgfuzz.oracles.validity;

import dev.vkimgfuzz.oracles.internal.rules.RuleObserver;
import dev.vkimgfuzz.oracles.internal.rules.Rules;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;

/** Says whether a case is valid usage of Vulkan on a device. */
public final class Validity {
    private Validity() {}

    /**
     * Judges a case, and the cases that run before it, each on the device without its disabled features. Safe to call
     * from several threads if the profile's image support is.
     */
    public static Judgement judge(Case subject, DeviceProfile profile) {
        return Rules.judge(subject, profile, RuleObserver.NONE);
    }
}
