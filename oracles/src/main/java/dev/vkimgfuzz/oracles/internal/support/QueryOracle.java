package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Judges the answer to one image format query, by the device's limits and by the answers to its neighbours. */
final class QueryOracle {
    private static final Num LEAST_RESOURCE_SIZE = Num.of(1L << 31);

    /** VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV, which stands for COLOR_ATTACHMENT under linear tiling. */
    private static final Num LINEAR_COLOR_ATTACHMENT = Num.of(1L << 38);

    private static final Num RENDERS = UsageNeed.of(Usage.INPUT_ATTACHMENT).features();

    /** A query with a usage or a flag less. {@code samples} is 0 if no limit bears on its sample counts. */
    private record Fewer(PlainQuery query, Num samples) {}

    private final Judge judge;
    private final Flow flow;
    private final Answers answers;
    private final ImageQuery query;
    private final ImageAnswer answer;
    private final FormatAnswer features;

    private QueryOracle(Judge judge, Answers answers, ImageQuery query) {
        this.judge = judge;
        this.answers = answers;
        this.query = query;
        flow = judge.flow;
        answer = answers.image(query);
        features = answers.features(Num.of(query.format()));
    }

    static void check(Judge judge, Answers answers, DeviceLimits limits, ImageQuery query) {
        QueryOracle oracle = new QueryOracle(judge, answers, query);
        judge.flow.when(oracle.answer.isSupported(), () -> oracle.checkSupported(limits));
    }

    private void checkSupported(DeviceLimits limits) {
        Leeway leeway = Leeway.of(query);
        sizes(limits, leeway);
        samples(limits, leeway);
        if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            invalidModifier();
        } else {
            usagesWithoutFeature();
        }
        if (RelatedQueries.hasNoChain(query)) {
            originalForm();
            fewer();
        }
        // Only colour formats are required to have the feature of host transfers, and no image may have the usage
        // without it.
        flow.when(
                answers.has(Feature.HOST_IMAGE_COPY)
                        .and(UsageNeed.of(Usage.HOST_TRANSFER).isMetBy(features.of(query.tiling())))
                        .and(RelatedQueries.ignoresHostTransfer(query)),
                this::hostTransfer);
    }

    private void sizes(DeviceLimits device, Leeway leeway) {
        Num side = switch (query.imageType()) {
            case TYPE_1D -> device.maxImageDimension1D();
            case TYPE_2D ->
                query.flags().has(ImageFlag.CUBE_COMPATIBLE)
                        ? device.maxImageDimensionCube()
                        : device.maxImageDimension2D();
            case TYPE_3D -> device.maxImageDimension3D();
        };
        report(
                answer.width()
                        .lt(side)
                        .or(
                                query.imageType() == ImageType.TYPE_1D
                                        ? answer.height().ne(1)
                                        : answer.height().lt(side))
                        .or(
                                query.imageType() == ImageType.TYPE_3D
                                        ? answer.depth().lt(side)
                                        : answer.depth().ne(1)),
                Claim.WRONG_MAX_EXTENT,
                () -> "at least " + side + " in each dimension of the type and 1 in the others");
        Num chain = flow.let(
                "chain", answer.width().or(answer.height()).or(answer.depth()).bitLength());
        report(
                answer.mipLevels()
                        .ne(chain)
                        .and(answer.mipLevels().eq(1).and(leeway.oneMip()).not()),
                Claim.WRONG_MAX_MIP_LEVELS,
                () -> chain + " mips" + (leeway.oneMip() ? " or 1" : ""));
        Num layers = query.tiling() == Tiling.DRM_FORMAT_MODIFIER ? Num.of(1) : device.maxImageArrayLayers();
        report(
                answer.arrayLayers()
                        .lt(layers)
                        .and(answer.arrayLayers().eq(1).and(leeway.oneLayer()).not()),
                Claim.WRONG_MAX_ARRAY_LAYERS,
                () -> "at least " + layers + " layers" + (leeway.oneLayer() ? " or 1" : ""));
        report(
                answer.resourceSize().lt(LEAST_RESOURCE_SIZE),
                Claim.WRONG_MAX_RESOURCE_SIZE,
                () -> "at least " + LEAST_RESOURCE_SIZE + " bytes");
    }

    private void samples(DeviceLimits device, Leeway leeway) {
        Cond renders = features.optimal().hasAny(RENDERS);
        report(
                Cond.of(leeway.oneSample())
                        .or(renders.not())
                        .and(answer.sampleCounts().gt(1)),
                Claim.EXCESS_SAMPLE_COUNTS,
                () -> "one sample only" + (leeway.oneSample() ? "" : ", as the format is no attachment"));
        Cond promised = renders;
        for (Usage usage : query.usage().only(FeatureUsages.BASIC).list()) {
            promised = promised.and(UsageNeed.of(usage).isMetBy(features.optimal()));
        }
        Num common = leeway.sampleLimits().stream()
                .map(limit -> device.sampleCounts().getOrDefault(limit, Num.ZERO))
                .reduce(Num::and)
                .orElse(Num.ZERO);
        Num least = flow.let("least", promised.choose(common, Num.ZERO).or(Num.of(SampleCount.X1)));
        report(
                answer.sampleCounts().hasAll(least).not(),
                Claim.MISSING_SAMPLE_COUNTS,
                () -> "at least the sample counts " + ImageAnswer.samples(least));
    }

    private void report(Cond wrong, Claim claim, Supplier<String> expected) {
        judge.report(
                wrong,
                () -> Disagreement.of(
                        claim, "%s: expected %s, got %s", RelatedQueries.describe(query), expected.get(), answer));
    }

    private void invalidModifier() {
        ImageQuery invalid = query.withDrmFormatModifier(RelatedQueries.INVALID_MODIFIER);
        ImageAnswer got = answers.image(invalid);
        judge.report(
                got.isSupported(),
                () -> Disagreement.of(
                        Claim.INVALID_MODIFIER_SUPPORTED,
                        "%s: expected VK_ERROR_FORMAT_NOT_SUPPORTED, got %s",
                        RelatedQueries.describe(invalid),
                        got));
    }

    /** Asks for each usage that the format lacks the feature for. These are also the refusals whose members are judged. */
    private void usagesWithoutFeature() {
        Num own = features.of(query.tiling());
        Num all = flow.let(
                "usable",
                own.or(own.hasAny(LINEAR_COLOR_ATTACHMENT)
                        .choose(UsageNeed.of(Usage.COLOR_ATTACHMENT).features(), Num.ZERO)));
        flow.forEach(
                UsageNeed.of(flow, RelatedQueries.DEPENDENT_USAGES),
                need -> flow.when(need.isMetBy(all).not(), () -> refusal(need, own)));
        UsageNeed rate = UsageNeed.of(Usage.FRAGMENT_SHADING_RATE_ATTACHMENT);
        flow.when(
                answers.has(Extension.FRAGMENT_SHADING_RATE)
                        .and(rate.isMetBy(all).not()),
                () -> refusal(rate, own));
    }

    private void refusal(UsageNeed need, Num own) {
        PlainQuery lacking = PlainQuery.of(query).with(need.usage(), Num.ZERO);
        for (Answers.Form form : Answers.Form.values()) {
            ImageAnswer got = answers.image(lacking, form);
            judge.report(
                    got.isSupported(),
                    () -> Disagreement.of(
                                    Claim.USAGE_WITHOUT_FEATURE,
                                    "%s: expected VK_ERROR_FORMAT_NOT_SUPPORTED, as the features are %s, got %s",
                                    lacking,
                                    own.hex(),
                                    got)
                            .signed(need.usage().toString()));
            judge.report(
                    got.isRefused().and(got.isZeroed().not()),
                    () -> Disagreement.of(
                            Claim.REFUSAL_NOT_ZEROED,
                            "%s: expected zeros with VK_ERROR_FORMAT_NOT_SUPPORTED, got %s",
                            lacking,
                            got.members()));
        }
    }

    private void originalForm() {
        ImageAnswer original = answers.image(PlainQuery.of(query), Answers.Form.ORIGINAL);
        judge.report(
                original.contradicts(answer),
                () -> Disagreement.of(
                        Claim.IMAGE_QUERIES_DIFFER,
                        "%s: the original query got %s, the second form %s",
                        RelatedQueries.describe(query),
                        original,
                        answer));
    }

    private void fewer() {
        List<Fewer> rows = RelatedQueries.fewer(query).stream()
                .map(less -> new Fewer(PlainQuery.of(less), Num.of(RelatedQueries.hasSampleLimit(less) ? 1 : 0)))
                .toList();
        flow.forEach(flow.table("fewer", rows), less -> {
            ImageAnswer got = answers.image(less.query, Answers.Form.VERSION_2);
            // The first of these that holds is the signature.
            List<Map.Entry<String, Cond>> stricter = List.of(
                    Map.entry("maxExtent", got.isBelow(answer.width(), answer.height(), answer.depth())),
                    Map.entry("maxMipLevels", got.mipLevels().lt(answer.mipLevels())),
                    Map.entry("maxArrayLayers", got.arrayLayers().lt(answer.arrayLayers())),
                    Map.entry(
                            "sampleCounts",
                            less.samples
                                    .ne(0)
                                    .and(got.sampleCounts()
                                            .hasAll(answer.sampleCounts())
                                            .not())),
                    Map.entry("maxResourceSize", got.resourceSize().lt(answer.resourceSize())));
            Cond any = stricter.stream().map(Map.Entry::getValue).reduce(Cond.FALSE, Cond::or);
            judge.report(
                    got.isRefused().or(got.isSupported().and(any)),
                    () -> Disagreement.of(
                                    Claim.FEWER_IS_STRICTER,
                                    "%s got %s; but with usage %s and flags %s it got %s",
                                    RelatedQueries.describe(query),
                                    answer,
                                    PlainQuery.mask(less.query.usage()),
                                    PlainQuery.mask(less.query.flags()),
                                    got)
                            .signed(stricter.stream()
                                    .filter(member -> got.isSupported()
                                            .and(member.getValue())
                                            .isTrue())
                                    .map(Map.Entry::getKey)
                                    .findFirst()
                                    .orElse("unsupported")));
        });
    }

    private void hostTransfer() {
        ImageQuery without = query.withUsage(query.usage().without(Usage.HOST_TRANSFER));
        ImageAnswer plain = answers.image(without);
        ImageAnswer hosted = answers.image(query.withUsage(query.usage().with(Usage.HOST_TRANSFER)));
        judge.report(
                plain.contradicts(hosted),
                () -> Disagreement.of(
                        Claim.HOST_TRANSFER_CHANGES_LIMITS,
                        "%s got %s; but with HOST_TRANSFER it got %s",
                        RelatedQueries.describe(without),
                        plain,
                        hosted));
    }
}
