package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.layout.Bytes;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.function.Consumer;

/** Judges the answer to one image format query, by the device's limits and by the answers to its neighbours. */
final class QueryOracle {
    private static final long LEAST_RESOURCE_SIZE = 1L << 31;

    /** VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV, which stands for COLOR_ATTACHMENT under linear tiling. */
    private static final long LINEAR_COLOR_ATTACHMENT = 1L << 38;

    private final DeviceProfile profile;
    private final Answers answers;
    private final ImageQuery query;
    private final ImageAnswer answer;
    private final Consumer<Disagreement> out;

    private QueryOracle(DeviceProfile profile, Answers answers, ImageQuery query, Consumer<Disagreement> out) {
        this.profile = profile;
        this.answers = answers;
        this.query = query;
        this.out = out;
        answer = ask(query);
    }

    static void check(DeviceProfile profile, Answers answers, ImageQuery query, Consumer<Disagreement> out) {
        QueryOracle oracle = new QueryOracle(profile, answers, query, out);
        if (!oracle.answer.isSupported()) {
            return;
        }
        Leeway leeway = Leeway.of(query);
        oracle.sizes(answers.limits(), leeway);
        oracle.samples(answers.limits(), leeway);
        if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            oracle.invalidModifier();
        } else {
            oracle.usagesWithoutFeature();
        }
        if (RelatedQueries.hasNoChain(query)) {
            oracle.originalForm();
            oracle.fewer();
            oracle.hostTransfer();
        }
    }

    private void sizes(DeviceLimits device, Leeway leeway) {
        ImageLimits limits = answer.limits();
        Extent max = limits.maxExtent();
        long side = switch (query.imageType()) {
            case TYPE_1D -> device.maxImageDimension1D();
            case TYPE_2D ->
                query.flags().has(ImageFlag.CUBE_COMPATIBLE)
                        ? device.maxImageDimensionCube()
                        : device.maxImageDimension2D();
            case TYPE_3D -> device.maxImageDimension3D();
        };
        if (max.width() < side
                || (query.imageType() == ImageType.TYPE_1D ? max.height() != 1 : max.height() < side)
                || (query.imageType() == ImageType.TYPE_3D ? max.depth() < side : max.depth() != 1)) {
            report(Claim.WRONG_MAX_EXTENT, "at least " + side + " in each dimension of the type and 1 in the others");
        }
        if (limits.maxMipLevels() != max.fullMipChain() && !(leeway.oneMip() && limits.maxMipLevels() == 1)) {
            report(Claim.WRONG_MAX_MIP_LEVELS, max.fullMipChain() + " mips" + (leeway.oneMip() ? " or 1" : ""));
        }
        long layers = query.tiling() == Tiling.DRM_FORMAT_MODIFIER ? 1 : device.maxImageArrayLayers();
        if (limits.maxArrayLayers() < layers && !(leeway.oneLayer() && limits.maxArrayLayers() == 1)) {
            report(Claim.WRONG_MAX_ARRAY_LAYERS, "at least " + layers + " layers" + (leeway.oneLayer() ? " or 1" : ""));
        }
        if (Bytes.of(limits.maxResourceSize()) < LEAST_RESOURCE_SIZE) {
            report(Claim.WRONG_MAX_RESOURCE_SIZE, "at least " + LEAST_RESOURCE_SIZE + " bytes");
        }
    }

    private void samples(DeviceLimits device, Leeway leeway) {
        Flags<SampleCount> counts = answer.limits().sampleCounts();
        Flags<Usage> allowed =
                FeatureUsages.allowedBy(profile.support(query.format()).optimalTilingFeatures());
        boolean renders = allowed.has(Usage.COLOR_ATTACHMENT) || allowed.has(Usage.DEPTH_STENCIL_ATTACHMENT);
        if ((leeway.oneSample() || !renders) && !counts.without(SampleCount.X1).isEmpty()) {
            report(
                    Claim.EXCESS_SAMPLE_COUNTS,
                    "one sample only" + (leeway.oneSample() ? "" : ", as the format is no attachment"));
        }
        Flags<SampleCount> least = Flags.of(SampleCount.X1);
        if (renders && allowed.hasAll(query.usage().only(FeatureUsages.BASIC))) {
            least = least.with(new Flags<>(
                    SampleCount.class,
                    leeway.sampleLimits().stream()
                            .map(limit -> device.sampleCounts().getOrDefault(limit, 0))
                            .reduce((a, b) -> a & b)
                            .orElse(0)));
        }
        if (!counts.hasAll(least)) {
            report(Claim.MISSING_SAMPLE_COUNTS, "at least the sample counts " + least);
        }
    }

    private void report(Claim claim, String expected) {
        out.accept(Disagreement.of(claim, "%s: expected %s, got %s", RelatedQueries.describe(query), expected, answer));
    }

    private void invalidModifier() {
        ImageQuery invalid = query.withDrmFormatModifier(RelatedQueries.INVALID_MODIFIER);
        ImageAnswer got = ask(invalid);
        if (got.isSupported()) {
            out.accept(Disagreement.of(
                    Claim.INVALID_MODIFIER_SUPPORTED,
                    "%s: expected VK_ERROR_FORMAT_NOT_SUPPORTED, got %s",
                    RelatedQueries.describe(invalid),
                    got));
        }
    }

    /** Asks for each usage that the format lacks the feature for. These are also the refusals whose members are judged. */
    private void usagesWithoutFeature() {
        long features = features();
        long colour = (features & LINEAR_COLOR_ATTACHMENT) == 0 ? 0 : FormatFeature.COLOR_ATTACHMENT.bit();
        for (Usage usage : RelatedQueries.dependentUsages(profile)
                .without(FeatureUsages.allowedBy(features | colour))
                .list()) {
            ImageQuery lacking = ImageQuery.of(
                    query.format(), query.imageType(), query.tiling(), Flags.of(usage), RelatedQueries.NO_FLAGS);
            for (Answers.Form form : Answers.Form.values()) {
                ImageAnswer got = answers.image(lacking, form);
                if (got.isSupported()) {
                    out.accept(Disagreement.of(
                                    Claim.USAGE_WITHOUT_FEATURE,
                                    "%s: expected VK_ERROR_FORMAT_NOT_SUPPORTED, as the features are 0x%x, got %s",
                                    RelatedQueries.describe(lacking),
                                    features,
                                    got)
                            .signed(usage.label()));
                } else if (got.isRefused() && !got.isZeroed()) {
                    out.accept(Disagreement.of(
                            Claim.REFUSAL_NOT_ZEROED,
                            "%s: expected zeros with %s, got %s",
                            RelatedQueries.describe(lacking),
                            got,
                            got.members()));
                }
            }
        }
    }

    private void originalForm() {
        ImageAnswer original = answers.image(query, Answers.Form.ORIGINAL);
        if (original.contradicts(answer)) {
            out.accept(Disagreement.of(
                    Claim.IMAGE_QUERIES_DIFFER,
                    "%s: the original query got %s, the second form %s",
                    RelatedQueries.describe(query),
                    original,
                    answer));
        }
    }

    private void fewer() {
        for (ImageQuery less : RelatedQueries.fewer(query)) {
            ImageAnswer got = ask(less);
            String member = got.isSupported()
                    ? stricterMember(got.limits(), RelatedQueries.hasSampleLimit(less))
                    : got.isRefused() ? "unsupported" : "";
            if (!member.isEmpty()) {
                out.accept(Disagreement.of(
                                Claim.FEWER_IS_STRICTER,
                                "%s got %s; but with usage %s and flags %s it got %s",
                                RelatedQueries.describe(query),
                                answer,
                                less.usage(),
                                less.flags(),
                                got)
                        .signed(member));
            }
        }
    }

    /** The first member in which {@code less} falls short of this answer; empty if there is none. */
    private String stricterMember(ImageLimits less, boolean withSamples) {
        ImageLimits more = answer.limits();
        if (!less.maxExtent().min(more.maxExtent()).equals(more.maxExtent())) {
            return "maxExtent";
        }
        if (less.maxMipLevels() < more.maxMipLevels()) {
            return "maxMipLevels";
        }
        if (less.maxArrayLayers() < more.maxArrayLayers()) {
            return "maxArrayLayers";
        }
        if (withSamples && !less.sampleCounts().hasAll(more.sampleCounts())) {
            return "sampleCounts";
        }
        return Long.compareUnsigned(less.maxResourceSize(), more.maxResourceSize()) < 0 ? "maxResourceSize" : "";
    }

    /** Only colour formats are required to have the feature of host transfers, and no image may have the usage without it. */
    private void hostTransfer() {
        if (!RelatedQueries.ignoresHostTransfer(query, profile) || !FormatFeature.HOST_IMAGE_TRANSFER.in(features())) {
            return;
        }
        ImageQuery without = query.withUsage(query.usage().without(Usage.HOST_TRANSFER));
        ImageAnswer plain = ask(without);
        ImageAnswer hosted = ask(query.withUsage(query.usage().with(Usage.HOST_TRANSFER)));
        if (plain.contradicts(hosted)) {
            out.accept(Disagreement.of(
                    Claim.HOST_TRANSFER_CHANGES_LIMITS,
                    "%s got %s; but with HOST_TRANSFER it got %s",
                    RelatedQueries.describe(without),
                    plain,
                    hosted));
        }
    }

    private long features() {
        FormatSupport support = profile.support(query.format());
        return query.tiling() == Tiling.LINEAR ? support.linearTilingFeatures() : support.optimalTilingFeatures();
    }

    private ImageAnswer ask(ImageQuery question) {
        return answers.image(question, Answers.Form.VERSION_2);
    }
}
