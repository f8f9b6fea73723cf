package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sets the DRM format modifier of a created image against its list, and against an image that is given its layout. */
final class ModifierOracle {
    private static final int INVALID_PLANE_LAYOUT = -1000158000;
    private static final int MOST_PLANES = 4;

    private ModifierOracle() {}

    static void check(DeviceProfile profile, Image image, ImageAnswers created, Consumer<Disagreement> out) {
        long chosen = created.modifier();
        if (!image.drmFormatModifiers().contains(chosen)) {
            out.accept(Disagreement.of(Claim.WRONG_MODIFIER, "expected a modifier of the list, got 0x%x", chosen));
        } else if (RelatedQueries.hasExplicitTwin(image)) {
            profile.support(image.format()).modifiers().stream()
                    .filter(one -> one.drmFormatModifier() == chosen
                            && one.planeCount() > 0
                            && one.planeCount() <= MOST_PLANES)
                    .findFirst()
                    .ifPresent(modifier -> explicit(modifier, created, out));
        }
    }

    private static void explicit(FormatSupport.Modifier modifier, ImageAnswers created, Consumer<Disagreement> out) {
        List<SubresourceLayout> own = IntStream.range(0, (int) modifier.planeCount())
                .mapToObj(plane ->
                        new Subresource(new Flags<>(Aspect.class, Aspect.MEMORY_PLANE_0.value() << plane), 0, 0))
                .map(plane -> created.layout(plane, Answers.Form.ORIGINAL))
                .toList();
        ImageAnswers.Explicit twin = created.createExplicit(modifier.drmFormatModifier(), own);
        if (twin.result() == INVALID_PLANE_LAYOUT) {
            out.accept(Disagreement.of(
                    Claim.OWN_LAYOUT_REFUSED,
                    "modifier 0x%x with %s: expected VK_SUCCESS, got VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT",
                    modifier.drmFormatModifier(),
                    own));
        }
        for (int i = 0; i < twin.planes().size(); i++) {
            SubresourceLayout got = twin.planes().get(i);
            if (got.offset() != own.get(i).offset()
                    || got.rowPitch() != own.get(i).rowPitch()) {
                out.accept(Disagreement.of(
                        Claim.EXPLICIT_LAYOUT_DIFFERS,
                        "modifier 0x%x: expected %s, got %s",
                        modifier.drmFormatModifier(),
                        own.get(i),
                        got));
            }
        }
    }
}
