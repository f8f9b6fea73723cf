package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import java.util.List;
import java.util.regex.Pattern;

/** A rule that a finding rests on, in our words, and its place in the Vulkan specification. */
record Citation(String anchor, String statement) {
    private static final String SPECIFICATION = "https://registry.khronos.org/vulkan/specs/latest/html/vkspec.html#";
    /** The layer also reports under names of its own, which the specification lacks. */
    private static final Pattern VUID = Pattern.compile("[Vv]k\\w+-[\\w-]+");

    /** At least one, the deciding one first. */
    static List<Citation> of(Symptom symptom, Case subject) {
        Claim claim = symptom.claim();
        if (claim.isAboutLayer() && VUID.matcher(symptom.activity()).matches()) {
            return List.of(new Citation("VUID-" + symptom.activity(), claim.statement()));
        }
        if (claim.isAboutTexels()) {
            return Passages.of(symptom, subject).stream()
                    .map(passage -> new Citation(passage.anchor, passage.statement))
                    .toList();
        }
        return List.of(new Citation(claim.anchor(), claim.statement()));
    }

    String url() {
        return SPECIFICATION + anchor;
    }
}
