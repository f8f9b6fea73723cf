package dev.vkimgfuzz.oracles.internal.support;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges what a device says of one format, whatever the image. */
final class FormatOracle {
    private final DeviceProfile profile;
    private final Answers answers;
    private final Format format;
    private final FormatSupport support;
    private final Consumer<Disagreement> out;

    private FormatOracle(DeviceProfile profile, Answers answers, Format format, Consumer<Disagreement> out) {
        this.profile = profile;
        this.answers = answers;
        this.format = format;
        this.out = out;
        support = profile.support(format);
    }

    static void check(DeviceProfile profile, Answers answers, Format format, Consumer<Disagreement> out) {
        FormatOracle oracle = new FormatOracle(profile, answers, format, out);
        oracle.forms();
        oracle.requiredFeatures();
        oracle.requiredImages();
        oracle.usableFeatures();
        oracle.forbiddenFeatures();
        oracle.modifiers();
        if (RelatedQueries.standsInForMissing(format, profile)) {
            oracle.missingFormats();
        }
    }

    private void forms() {
        FormatAnswer original = answers.format(format, Answers.Form.ORIGINAL);
        FormatAnswer second = answers.format(format, Answers.Form.VERSION_2);
        FormatAnswer wide = profile.has(Extension.FORMAT_FEATURE_FLAGS_2) ? answers.wideFormat(format) : second;
        if (!original.equals(second)) {
            out.accept(Disagreement.of(
                    Claim.FORMAT_QUERIES_DIFFER,
                    "%s: the original query got %s, the second form %s",
                    format.label(),
                    original,
                    second));
        } else if (!wide.includes(second)) {
            out.accept(Disagreement.of(
                            Claim.FORMAT_QUERIES_DIFFER,
                            "%s: VkFormatProperties got %s, VkFormatProperties3 only %s",
                            format.label(),
                            second,
                            wide)
                    .signed("VkFormatProperties3"));
        }
    }

    private void requiredFeatures() {
        for (Tiling tiling : List.of(Tiling.OPTIMAL, Tiling.LINEAR)) {
            long has = tiling == Tiling.LINEAR ? support.linearTilingFeatures() : support.optimalTilingFeatures();
            long missing = 0;
            for (Requirement one : RequiredFormats.of(format, profile)) {
                missing |= one.tiling() == tiling && (one.given() & ~has) == 0 ? one.wanted() & ~has : 0;
            }
            if (missing != 0) {
                out.accept(Disagreement.of(
                                Claim.REQUIRED_FEATURE_MISSING,
                                "%s with tiling %s: expected %s, got 0x%x",
                                format.label(),
                                tiling.label(),
                                names(missing),
                                has)
                        .signed(names(missing)));
            }
        }
    }

    private void requiredImages() {
        Flags<Usage> allowed = FeatureUsages.allowedBy(support.optimalTilingFeatures());
        for (Requirement one : RequiredFormats.of(format, profile)) {
            for (ImageQuery kind : one.images()) {
                // A usage whose feature is missing has been reported as that.
                for (Usage usage : kind.usage().only(allowed).list()) {
                    ImageQuery query = kind.withUsage(Flags.of(usage));
                    if (isRefused(query)) {
                        out.accept(refusal(Claim.REQUIRED_IMAGE_REFUSED, query)
                                .signed(
                                        query.flags().isEmpty()
                                                ? query.imageType().label()
                                                : "cube"));
                    }
                }
            }
        }
    }

    private void usableFeatures() {
        Flags<Usage> optional = RequiredFormats.optionalUsages(format, profile);
        for (Usage usage : FeatureUsages.allowedBy(support.optimalTilingFeatures())
                .only(optional)
                .list()) {
            ImageQuery query = RelatedQueries.flat(format, usage);
            if (isRefused(query)) {
                out.accept(refusal(Claim.FEATURE_UNUSABLE, query).signed(usage.label()));
            }
        }
    }

    private void forbiddenFeatures() {
        for (Prohibition one : Prohibition.of(format, profile)) {
            if (one.isBrokenBy(support.optimalTilingFeatures()) || one.isBrokenBy(support.linearTilingFeatures())) {
                out.accept(Disagreement.of(
                                Claim.FORBIDDEN_FEATURE,
                                "%s has %s, but %s",
                                format.label(),
                                one.feature(),
                                one.reason())
                        .signed(one.feature().name()));
            }
        }
    }

    private void modifiers() {
        Set<Long> seen = new HashSet<>();
        for (FormatSupport.Modifier one : support.modifiers()) {
            String flaw = !seen.add(one.drmFormatModifier())
                    ? "is listed twice"
                    : one.drmFormatModifier() == RelatedQueries.INVALID_MODIFIER
                            ? "is invalid"
                            : one.tilingFeatures() == 0 ? "has no feature" : "";
            if (!flaw.isEmpty()) {
                out.accept(Disagreement.of(
                                Claim.BAD_MODIFIER_LIST,
                                "%s: modifier 0x%x %s",
                                format.label(),
                                one.drmFormatModifier(),
                                flaw)
                        .signed("a modifier " + flaw));
            }
        }
    }

    /** All in one disagreement, whose signature changes when another format goes missing. */
    private void missingFormats() {
        List<String> missing = new ArrayList<>();
        for (Requirement one : RequiredFormats.ofImages(profile)) {
            if (!RelatedQueries.hasImages(one.format(), profile)) {
                missing.add(one.format().label());
            }
        }
        for (RequiredFormats.Choice choice : RequiredFormats.CHOICES) {
            Predicate<Format> serves =
                    one -> (choice.wanted() & ~profile.support(one).optimalTilingFeatures()) == 0;
            if (choice.options().stream().noneMatch(option -> option.stream().allMatch(serves))) {
                missing.add(choice.name());
            }
        }
        if (!missing.isEmpty()) {
            out.accept(Disagreement.of(
                            Claim.REQUIRED_FORMAT_MISSING,
                            "the device lacks %s; the image of this case only stands in for what cannot be created",
                            String.join(", ", missing))
                    .signed(missing.get(0) + (missing.size() > 1 ? " and " + (missing.size() - 1) + " more" : "")));
        }
    }

    private boolean isRefused(ImageQuery query) {
        return answers.image(query, Answers.Form.VERSION_2).isRefused();
    }

    private static Disagreement refusal(Claim claim, ImageQuery query) {
        return Disagreement.of(
                claim, "%s: expected VK_SUCCESS, got VK_ERROR_FORMAT_NOT_SUPPORTED", RelatedQueries.describe(query));
    }

    private static String names(long features) {
        return Stream.of(FormatFeature.values())
                .filter(one -> one.in(features))
                .map(FormatFeature::name)
                .collect(joining("|"));
    }
}
