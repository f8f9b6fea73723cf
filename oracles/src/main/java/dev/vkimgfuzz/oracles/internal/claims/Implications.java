package dev.vkimgfuzz.oracles.internal.claims;

import dev.vkimgfuzz.oracles.internal.memory.Sharing;
import dev.vkimgfuzz.oracles.internal.regions.Attachments;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Numeric;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.stream.IntStream;

/** The places where the texel model rests on a reading that no sentence of the specification states. */
final class Implications {
    private Implications() {}

    static boolean decideTexelsOf(Case subject) {
        return sharesByImplication(subject)
                || subject.views().stream().anyMatch(view -> takesRemainingSlices(subject, view))
                || subject.steps().stream()
                        .anyMatch(step -> resolvesViews(step)
                                || blitsSnormToFloat(subject, step)
                                || aliasesBlocks(subject, step));
    }

    /** An image over a plane lacks DISJOINT, with which no call could bind it. An explicit layout is another creation parameter than a list. */
    private static boolean sharesByImplication(Case subject) {
        Sharing sharing = Sharing.of(subject.images());
        return IntStream.range(0, subject.images().size())
                .anyMatch(i -> sharing.isOverPlane(i)
                        || sharing.familyOf(i).stream()
                                        .map(other ->
                                                subject.images().get(other).explicitLayout())
                                        .distinct()
                                        .count()
                                > 1);
    }

    /** How many slices REMAINING layers are is not stated. */
    private static boolean takesRemainingSlices(Case subject, View view) {
        return view.viewsSlicesOf(subject.imageOf(view))
                && view.subresourceRange().layerCount() == Uint32.REMAINING;
    }

    /** It is not stated that a resolve keeps to the layers of the view mask. */
    private static boolean resolvesViews(Step step) {
        return step instanceof Render render
                && render.viewMask() != 0
                && Attachments.of(render).stream()
                        .anyMatch(one -> one.resolveView().isPresent());
    }

    /** It is not stated that a blit reads the most negative code as -1. Only a signed float can show the difference. */
    private static boolean blitsSnormToFloat(Case subject, Step step) {
        return step instanceof Blit blit
                && subject.images().get(blit.srcImage()).format().numeric() == Numeric.SNORM
                && subject.images().get(blit.dstImage()).format().numeric() == Numeric.SFLOAT;
    }

    /** It is not stated that aliased blocks keep their content in any layout, nor while they are bound nowhere. */
    private static boolean aliasesBlocks(Case subject, Step step) {
        return step instanceof SparseBind bind
                && subject.images().get(bind.image()).has(ImageFlag.SPARSE_ALIASED);
    }
}
