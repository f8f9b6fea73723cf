package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;

/**
 * The two sides of one rule's boundary.
 *
 * @param profile one of the {@link ReferenceProfiles}
 * @param broken breaks the rule, and most often no other
 */
public record Example(String vuid, DeviceProfile profile, Case broken, Case valid) {}
