package dev.vkimgfuzz.oracles.internal.support;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Judges what a device says of one format, whatever the image. */
final class FormatOracle {
    private final DeviceProfile profile;
    private final Answers answers;
    private final Format format;
    private final FormatAnswer features;
    private final Judge judge;
    private final Flow flow;

    private FormatOracle(Judge judge, DeviceProfile profile, Answers answers, Format format) {
        this.profile = profile;
        this.answers = answers;
        this.format = format;
        this.judge = judge;
        flow = judge.flow;
        features = answers.features(Num.of(format));
    }

    static void check(Judge judge, DeviceProfile profile, Answers answers, Format format) {
        FormatOracle oracle = new FormatOracle(judge, profile, answers, format);
        oracle.forms();
        oracle.requiredFeatures(Tiling.OPTIMAL);
        oracle.requiredFeatures(Tiling.LINEAR);
        oracle.requiredImages();
        oracle.usableFeatures();
        oracle.forbiddenFeatures();
        judge.flow.when(answers.has(Extension.IMAGE_DRM_FORMAT_MODIFIER), oracle::modifiers);
        if (RelatedQueries.standsInForMissing(format, profile)) {
            MissingFormats.check(judge, profile, answers);
        }
    }

    private void forms() {
        FormatAnswer original = answers.format(format, Answers.Form.ORIGINAL);
        FormatAnswer second = answers.format(format, Answers.Form.VERSION_2);
        judge.report(
                original.differs(second),
                () -> Disagreement.of(
                        Claim.FORMAT_QUERIES_DIFFER,
                        "%s: the original query got %s, the second form %s",
                        format.label(),
                        original,
                        second));
        flow.when(answers.has(Extension.FORMAT_FEATURE_FLAGS_2), () -> {
            FormatAnswer wide = answers.wideFormat(format);
            judge.report(
                    wide.includes(second).not(),
                    () -> Disagreement.of(
                                    Claim.FORMAT_QUERIES_DIFFER,
                                    "%s: VkFormatProperties got %s, VkFormatProperties3 only %s",
                                    format.label(),
                                    second,
                                    wide)
                            .signed("VkFormatProperties3"));
        });
    }

    private void requiredFeatures(Tiling tiling) {
        Num has = features.of(tiling);
        Num wanted = Num.ZERO;
        for (Requirement one : RequiredFormats.of(format, profile)) {
            Cond applies = one.holdsFor(answers)
                    .and(has.hasAll(FormatAnswer.mask(one.given())))
                    .and(one.tiling() == tiling);
            wanted = wanted.or(flow.let("wanted", applies.choose(FormatAnswer.mask(one.wanted()), Num.ZERO)));
        }
        Num missing = flow.let("missing", wanted.without(has));
        judge.report(
                missing.ne(0),
                () -> Disagreement.of(
                                Claim.REQUIRED_FEATURE_MISSING,
                                "%s with tiling %s: expected %s, got %s",
                                format.label(),
                                tiling.label(),
                                names(missing),
                                has.hex())
                        .signed(names(missing)));
    }

    private void requiredImages() {
        for (Requirement one : RequiredFormats.of(format, profile)) {
            List<PlainQuery> kinds = one.images().stream().map(PlainQuery::of).toList();
            // A usage whose feature is missing has been reported as that.
            flow.when(
                    one.holdsFor(answers),
                    () -> flow.forEach(
                            flow.table("kinds", kinds),
                            kind -> expectImages(
                                    kind,
                                    one.usages(),
                                    Claim.REQUIRED_IMAGE_REFUSED,
                                    query -> query.flags().isDefault() ? query.type() : "cube")));
        }
    }

    private void usableFeatures() {
        expectImages(
                PlainQuery.flat(Num.of(format), Num.ZERO),
                RequiredFormats.optionalUsages(format, profile),
                Claim.FEATURE_UNUSABLE,
                PlainQuery::usage);
    }

    /** Each of {@code usages} that has its feature must be supported by itself. */
    private void expectImages(
            PlainQuery kind, Flags<Usage> usages, Claim claim, Function<PlainQuery, Object> signature) {
        flow.forEach(
                UsageNeed.of(flow, usages),
                need -> flow.when(need.isMetBy(features.optimal()), () -> {
                    PlainQuery query = kind.with(need.usage(), kind.flags());
                    judge.report(
                            answers.image(query, Answers.Form.VERSION_2).isRefused(),
                            () -> Disagreement.of(
                                            claim, "%s: expected VK_SUCCESS, got VK_ERROR_FORMAT_NOT_SUPPORTED", query)
                                    .signed(signature.apply(query).toString()));
                }));
    }

    private void forbiddenFeatures() {
        for (Prohibition one : Prohibition.of(format, profile)) {
            judge.report(
                    one.isBrokenBy(features, answers),
                    () -> Disagreement.of(
                                    Claim.FORBIDDEN_FEATURE,
                                    "%s has %s, but %s",
                                    format.label(),
                                    one.feature(),
                                    one.reason())
                            .signed(one.feature().name()));
        }
    }

    private void modifiers() {
        Listing<ModifierAnswer> all = answers.modifiers(format);
        flow.repeat(Num.ZERO, all.count(), i -> {
            ModifierAnswer one = all.at(i);
            Listing<ModifierAnswer> earlier = new Listing<>(i, all::at);
            flaw(one, flow.any("equal", earlier, other -> other.modifier().eq(one.modifier())), "is listed twice");
            flaw(one, one.modifier().eq(RelatedQueries.INVALID_MODIFIER), "is invalid");
            flaw(one, one.features().eq(0), "has no feature");
        });
    }

    private void flaw(ModifierAnswer one, Cond wrong, String flaw) {
        judge.report(
                wrong,
                () -> Disagreement.of(
                                Claim.BAD_MODIFIER_LIST,
                                "%s: modifier %s %s",
                                format.label(),
                                one.modifier().hex(),
                                flaw)
                        .signed("a modifier " + flaw));
    }

    private static String names(Num features) {
        return !features.isKnown()
                ? features.hex()
                : Stream.of(FormatFeature.values())
                        .filter(one -> one.in(features.value()))
                        .map(FormatFeature::name)
                        .collect(joining("|"));
    }
}
