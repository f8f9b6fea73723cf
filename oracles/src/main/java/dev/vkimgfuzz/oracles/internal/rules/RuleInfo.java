package dev.vkimgfuzz.oracles.internal.rules;

import java.util.List;

/**
 * A modelled rule.
 *
 * @param id its index in {@link Rules#all}
 * @param aliases the VUIDs that the same rule has in older specifications, or in builds with fewer extensions
 */
public record RuleInfo(int id, String vuid, String explanation, List<String> aliases) {
    public RuleInfo {
        aliases = List.copyOf(aliases);
    }
}
