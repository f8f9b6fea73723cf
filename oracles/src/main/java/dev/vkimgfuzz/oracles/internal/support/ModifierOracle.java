package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Sets the DRM format modifier of a created image against its list, and against an image that is given its layout. */
public final class ModifierOracle {
    private static final Num INVALID_PLANE_LAYOUT =
            Num.named(-1000158000, () -> "VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT");
    private static final int MOST_PLANES = 4;

    private ModifierOracle() {}

    static void check(Judge judge, DeviceProfile profile, Image image, ImageAnswers created) {
        Num chosen = created.modifier();
        judge.report(
                image.drmFormatModifiers().stream().map(chosen::ne).reduce(Cond.TRUE, Cond::and),
                () -> Disagreement.of(Claim.WRONG_MODIFIER, "expected a modifier of the list, got %s", chosen.hex()));
        if (!RelatedQueries.hasExplicitTwin(image)) {
            return;
        }
        Set<Long> left = new HashSet<>(image.drmFormatModifiers());
        for (FormatSupport.Modifier one : profile.support(image.format()).modifiers()) {
            if (one.planeCount() > 0 && one.planeCount() <= MOST_PLANES && left.remove(one.drmFormatModifier())) {
                judge.flow.when(chosen.eq(one.drmFormatModifier()), () -> explicit(judge, one, created));
            }
        }
    }

    private static void explicit(Judge judge, FormatSupport.Modifier modifier, ImageAnswers created) {
        List<SubresourceLayout> own = IntStream.range(0, (int) modifier.planeCount())
                .mapToObj(plane -> created.layout(SubresourceLayout.Which.ofMemoryPlane(plane), Answers.Form.ORIGINAL))
                .toList();
        Num size = created.memorySize();
        Num result = created.createExplicit(modifier.drmFormatModifier(), own, twin -> {
            checkHonoured(judge, own, twin);
            Num needed = twin.memorySize();
            judge.report(
                    needed.gt(size),
                    () -> Disagreement.of(
                            Claim.EXPLICIT_SIZE_DIFFERS,
                            "modifier 0x%x: from its list the image needs %s bytes, and with the same layout %s",
                            modifier.drmFormatModifier(),
                            size,
                            needed));
            for (SubresourceLayout given : own) {
                SubresourceLayout got = twin.layout(given.which(), Answers.Form.ORIGINAL);
                judge.report(
                        got.size().ne(given.size()).and(got.rowPitch().eq(given.rowPitch())),
                        () -> Disagreement.of(
                                Claim.EXPLICIT_SIZE_DIFFERS,
                                "modifier 0x%x: expected %s, got %s",
                                modifier.drmFormatModifier(),
                                given,
                                got));
            }
        });
        judge.report(
                result.eq(INVALID_PLANE_LAYOUT),
                () -> Disagreement.of(
                        Claim.OWN_LAYOUT_REFUSED,
                        "modifier 0x%x with %s: expected VK_SUCCESS, got %s",
                        modifier.drmFormatModifier(),
                        own,
                        INVALID_PLANE_LAYOUT.code()));
    }

    /** {@code created} was created with these plane layouts. */
    public static void checkHonoured(Judge judge, List<SubresourceLayout> planes, ImageAnswers created) {
        for (SubresourceLayout given : planes) {
            SubresourceLayout got = created.layout(given.which(), Answers.Form.ORIGINAL);
            judge.report(
                    got.offset().ne(given.offset()).or(got.rowPitch().ne(given.rowPitch())),
                    () -> Disagreement.of(
                            Claim.EXPLICIT_LAYOUT_DIFFERS,
                            "expected offset %s and rowPitch %s, got %s",
                            given.offset(),
                            given.rowPitch(),
                            got));
        }
    }
}
