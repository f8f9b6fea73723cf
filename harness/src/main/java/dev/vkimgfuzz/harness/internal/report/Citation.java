package dev.vkimgfuzz.harness.internal.report;

import dev.vkimgfuzz.oracles.internal.claims.Check;
import dev.vkimgfuzz.oracles.internal.claims.Symptom;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.regex.Pattern;

/** The place in the Vulkan specification that a finding rests on. */
record Citation(String anchor) {
    private static final String SPECIFICATION = "https://registry.khronos.org/vulkan/specs/latest/html/vkspec.html#";
    /** The layer also reports under names of its own, which the specification lacks. */
    private static final Pattern VUID = Pattern.compile("[Vv]k\\w+-[\\w-]+");

    static Citation of(Symptom symptom, Case subject) {
        if (symptom.claim().isAboutLayer() && VUID.matcher(symptom.activity()).matches()) {
            return new Citation("VUID-" + symptom.activity());
        }
        if (!symptom.claim().anchor().isEmpty()) {
            return new Citation(symptom.claim().anchor());
        }
        return new Citation(subject.steps().stream()
                .map(Step::op)
                .filter(op -> op != Op.GET_SUBRESOURCE_LAYOUT)
                .reduce((earlier, later) -> later)
                .map(Citation::anchorOf)
                // Without a step, it is the filling and reading back that failed.
                .orElse(symptom.check() == Check.ATTACHMENT ? "renderpass" : "copies-buffers-images"));
    }

    private static String anchorOf(Op op) {
        return switch (op) {
            case FETCH, LOAD -> "images-spirv-reads";
            case STORE -> "images-spirv-writes";
            case SAMPLE -> "textures";
            case TEXTURE_SIZE, IMAGE_SIZE -> "images-spirv-queries";
            default -> op.command();
        };
    }

    String url() {
        return SPECIFICATION + anchor;
    }
}
