package dev.vkimgfuzz.oracles.internal.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Numbers the rules as they are defined. A VUID that applies in several places keeps one number. */
final class Catalog {
    private final List<RuleInfo> rules = new ArrayList<>();
    private final Map<String, Integer> ids = new HashMap<>();

    int register(String vuid, String explanation, List<String> aliases) {
        Integer known = ids.get(vuid);
        if (known != null) {
            return known;
        }
        int id = rules.size();
        rules.add(new RuleInfo(id, vuid, explanation, aliases));
        ids.put(vuid, id);
        aliases.forEach(alias -> ids.putIfAbsent(alias, id));
        return id;
    }

    List<RuleInfo> rules() {
        return Collections.unmodifiableList(rules);
    }

    OptionalInt idOf(String vuid) {
        Integer id = ids.get(vuid);
        return id == null ? OptionalInt.empty() : OptionalInt.of(id);
    }
}
