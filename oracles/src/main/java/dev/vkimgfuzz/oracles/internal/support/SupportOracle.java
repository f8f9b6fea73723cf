package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Judges a device's answers about a valid image, its format, and the kinds of image next to it. */
public final class SupportOracle {
    private static final int MOST_QUERIES_KEPT = 1 << 14;

    private final DeviceProfile profile;
    private final Answers answers;
    private final DeviceLimits limits;
    private final Map<Format, List<Disagreement>> byFormat = new EnumMap<>(Format.class);
    private final Map<ImageQuery, List<Disagreement>> byQuery = new HashMap<>();

    public SupportOracle(DeviceProfile profile, Answers answers) {
        this.profile = profile;
        this.answers = answers;
        limits = answers.limits();
    }

    public void check(Judge judge, Image image, ImageAnswers created) {
        once(judge, byFormat, image.format(), (apart, format) -> FormatOracle.check(apart, profile, answers, format));
        if (byQuery.size() > MOST_QUERIES_KEPT) {
            byQuery.clear();
        }
        for (ImageQuery query : ImageQuery.allFor(image)) {
            once(judge, byQuery, query, (apart, one) -> QueryOracle.check(apart, answers, limits, one));
        }
        SparseOracle.check(judge, answers, image, created);
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            ModifierOracle.check(judge, profile, image, created);
        }
        if (image.tiling() != Tiling.OPTIMAL) {
            judge.flow.when(
                    answers.has(Feature.MAINTENANCE_5).or(answers.has(Feature.HOST_IMAGE_COPY)),
                    () -> layouts(judge, image, created));
        }
    }

    private static <K> void once(
            Judge judge, Map<K, List<Disagreement>> judged, K subject, BiConsumer<Judge, K> check) {
        judged.computeIfAbsent(subject, unused -> {
                    Judge apart = new Judge(judge.flow);
                    check.accept(apart, subject);
                    return apart.found();
                })
                .forEach(judge::add);
    }

    private void layouts(Judge judge, Image image, ImageAnswers created) {
        Flow flow = judge.flow;
        List<SubresourceLayout.Which> all = RelatedQueries.subresources(image, profile).stream()
                .map(SubresourceLayout.Which::of)
                .toList();
        flow.forEach(flow.table("compared", all), one -> {
            SubresourceLayout original =
                    created.layout(one, Answers.Form.ORIGINAL).definedFor(image);
            SubresourceLayout second =
                    created.layout(one, Answers.Form.VERSION_2).definedFor(image);
            judge.report(
                    second.differs(original, image),
                    () -> Disagreement.of(
                            Claim.LAYOUT_QUERIES_DIFFER,
                            "the original query got %s, the second form %s",
                            original,
                            second));
            // Among several modifiers, the driver may choose anew each time.
            flow.when(
                    answers.has(Feature.MAINTENANCE_5)
                            .and(image.drmFormatModifiers().size() <= 1),
                    () -> {
                        SubresourceLayout asked =
                                created.layoutWithoutImage(one).definedFor(image);
                        judge.report(
                                asked.differs(original, image),
                                () -> Disagreement.of(
                                        Claim.DEVICE_LAYOUT_DIFFERS,
                                        "the image got %s, the query %s",
                                        original,
                                        asked));
                    });
        });
    }
}
