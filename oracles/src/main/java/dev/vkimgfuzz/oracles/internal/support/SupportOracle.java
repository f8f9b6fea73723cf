package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Judges a device's answers about a valid image, its format, and the kinds of image next to it. */
public final class SupportOracle {
    private static final int MOST_QUERIES_KEPT = 1 << 14;

    private final DeviceProfile profile;
    private final Answers answers;
    private final Map<Format, List<Disagreement>> byFormat = new EnumMap<>(Format.class);
    private final Map<ImageQuery, List<Disagreement>> byQuery = new HashMap<>();

    public SupportOracle(DeviceProfile profile, Answers answers) {
        this.profile = profile;
        this.answers = answers;
    }

    /** At most one disagreement for each claim. */
    public Collection<Disagreement> check(Image image, ImageAnswers created) {
        Map<Claim, Disagreement> found = new EnumMap<>(Claim.class);
        Consumer<Disagreement> out = one -> found.putIfAbsent(one.claim(), one);
        byFormat.computeIfAbsent(image.format(), this::judge).forEach(out);
        if (byQuery.size() > MOST_QUERIES_KEPT) {
            byQuery.clear();
        }
        for (ImageQuery query : ImageQuery.allFor(image)) {
            byQuery.computeIfAbsent(query, this::judge).forEach(out);
        }
        SparseOracle.check(profile, answers, image, created, out);
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            ModifierOracle.check(profile, image, created, out);
        }
        layouts(image, created, out);
        return found.values();
    }

    private List<Disagreement> judge(Format format) {
        List<Disagreement> found = new ArrayList<>(0);
        FormatOracle.check(profile, answers, format, found::add);
        return found;
    }

    private List<Disagreement> judge(ImageQuery query) {
        List<Disagreement> found = new ArrayList<>(0);
        QueryOracle.check(profile, answers, query, found::add);
        return found;
    }

    private void layouts(Image image, ImageAnswers created, Consumer<Disagreement> out) {
        if (!RelatedQueries.hasSecondLayoutQuery(profile)) {
            return;
        }
        for (Subresource one : RelatedQueries.subresources(image, profile)) {
            SubresourceLayout original =
                    created.layout(one, Answers.Form.ORIGINAL).definedFor(image);
            SubresourceLayout second =
                    created.layout(one, Answers.Form.VERSION_2).definedFor(image);
            if (!second.equals(original)) {
                out.accept(Disagreement.of(
                        Claim.LAYOUT_QUERIES_DIFFER,
                        "the original query got %s, the second form %s",
                        original,
                        second));
            }
            if (RelatedQueries.hasLayoutWithoutImage(image, profile)) {
                SubresourceLayout asked = created.layoutWithoutImage(one).definedFor(image);
                if (!asked.equals(original)) {
                    out.accept(Disagreement.of(
                            Claim.DEVICE_LAYOUT_DIFFERS, "the image got %s, the query %s", original, asked));
                }
            }
        }
    }
}
