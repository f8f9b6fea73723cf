package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.support.Leeway;
import dev.vkimgfuzz.oracles.internal.support.Prohibition;
import dev.vkimgfuzz.oracles.internal.support.RelatedQueries;
import dev.vkimgfuzz.oracles.internal.support.RequiredFormats;
import dev.vkimgfuzz.oracles.internal.support.Requirement;
import dev.vkimgfuzz.oracles.internal.support.SampleLimit;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Writes the questions of the support check about one created image. Each claim has its own helpers in C. */
final class SupportClaims {
    private final Body body;
    private final Data data;
    private final DeviceProfile profile;
    private final Aim aim;

    SupportClaims(Body body, Data data, DeviceProfile profile, Aim aim) {
        this.body = body;
        this.data = data;
        this.profile = profile;
        this.aim = aim;
    }

    void write(int index, Image image) {
        if (aim.symptom().isPresent() && aim.makesEveryCall()) {
            body.add(Code.of("judging = false"));
        }
        format(image.format());
        List<ImageQuery> queries = ImageQuery.allFor(image);
        for (int i = 0; i < queries.size(); i++) {
            query("query" + index + "_" + i, queries.get(i));
        }
        sparse(Values.image(index), image);
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            call(Claim.WRONG_MODIFIER, "expect_listed_modifier", Values.image(index));
        }
        if (RelatedQueries.hasExplicitTwin(image)
                && (aim.calls(Claim.OWN_LAYOUT_REFUSED) || aim.calls(Claim.EXPLICIT_LAYOUT_DIFFERS))) {
            List<Struct> chain = Creation.chainOf(image.withDrmFormatModifiers(List.of()));
            body.call(
                    "create_with_own_layout",
                    Values.image(index),
                    chain.isEmpty()
                            ? "NULL"
                            : chain.get(0).chain(chain.subList(1, chain.size())).pointer());
        }
        layouts(Values.image(index), image);
    }

    private void call(Claim claim, String function, Object... arguments) {
        if (aim.calls(claim)) {
            body.call(function, arguments);
        }
    }

    private void format(Format format) {
        call(Claim.FORMAT_QUERIES_DIFFER, "compare_format_queries", format);
        for (Requirement one : RequiredFormats.of(format, profile)) {
            call(
                    Claim.REQUIRED_FEATURE_MISSING,
                    "expect_features",
                    featureOf(one),
                    format,
                    one.tiling(),
                    Needs.namesOf(one.given()),
                    Needs.namesOf(one.wanted()));
            for (ImageQuery kind : one.images()) {
                call(
                        Claim.REQUIRED_IMAGE_REFUSED,
                        "expect_images",
                        featureOf(one),
                        format,
                        kind.imageType(),
                        kind.flags(),
                        kind.usage());
            }
        }
        call(
                Claim.FEATURE_UNUSABLE,
                "expect_images",
                "NULL",
                format,
                ImageType.TYPE_2D,
                0,
                RequiredFormats.optionalUsages(format, profile));
        for (Prohibition one : Prohibition.of(format, profile)) {
            call(
                    Claim.FORBIDDEN_FEATURE,
                    "expect_no_features",
                    format,
                    Needs.namesOf(one.feature().bit()),
                    Needs.namesOf(one.excuses()));
        }
        call(Claim.BAD_MODIFIER_LIST, "expect_sound_modifiers", format);
        if (aim.calls(Claim.REQUIRED_FORMAT_MISSING) && RelatedQueries.standsInForMissing(format, profile)) {
            requiredFormats();
        }
    }

    private void requiredFormats() {
        List<Code> rows = RequiredFormats.ofImages(profile).stream()
                .map(one -> Code.call("REQUIRED", one.format(), featureOf(one)))
                .toList();
        body.call("expect_formats", data.table("const Required", "required", rows), rows.size());
        for (RequiredFormats.Choice choice : RequiredFormats.CHOICES) {
            List<Format> bounds = choice.options().stream()
                    .flatMap(run -> Stream.of(run.get(0), run.get(run.size() - 1)))
                    .toList();
            body.call(
                    "expect_choice",
                    Inert.string(choice.name()),
                    Needs.namesOf(choice.wanted()),
                    choice.options().size(),
                    Code.array("VkFormat", bounds));
        }
    }

    private static String featureOf(Requirement requirement) {
        return requirement
                .feature()
                .map(feature -> Inert.string(feature.label()))
                .orElse("NULL");
    }

    /** The query is declared before its first use, and not at all without one. */
    private void query(String name, ImageQuery query) {
        List<Code> calls = new ArrayList<>();
        questions(Code.of(name), query, (claim, call) -> {
            if (aim.calls(claim)) {
                calls.add(call);
            }
        });
        if (!calls.isEmpty()) {
            body.add(info(query).value().after("Query " + name + " = "));
            calls.forEach(body::add);
        }
        if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            call(
                    Claim.INVALID_MODIFIER_SUPPORTED,
                    "expect_refused",
                    info(query.withDrmFormatModifier(RelatedQueries.INVALID_MODIFIER))
                            .value()
                            .after("(Query)"));
        }
    }

    private void questions(Code name, ImageQuery query, BiConsumer<Claim, Code> out) {
        Leeway leeway = Leeway.of(query);
        out.accept(Claim.WRONG_MAX_EXTENT, Code.call("expect_max_extent", name));
        out.accept(Claim.WRONG_MAX_MIP_LEVELS, Code.call("expect_max_mip_levels", name, leeway.oneMip()));
        out.accept(Claim.WRONG_MAX_ARRAY_LAYERS, Code.call("expect_max_array_layers", name, leeway.oneLayer()));
        out.accept(Claim.WRONG_MAX_RESOURCE_SIZE, Code.call("expect_max_resource_size", name));
        out.accept(Claim.EXCESS_SAMPLE_COUNTS, Code.call("expect_no_excess_samples", name, leeway.oneSample()));
        out.accept(Claim.MISSING_SAMPLE_COUNTS, Code.call("expect_samples", name, commonCounts(leeway.sampleLimits())));
        if (query.tiling() != Tiling.DRM_FORMAT_MODIFIER) {
            Flags<Usage> usages = RelatedQueries.dependentUsages(profile);
            out.accept(
                    Claim.USAGE_WITHOUT_FEATURE, Code.call("ask_without_features", name, usages, "expect_unsupported"));
            out.accept(Claim.REFUSAL_NOT_ZEROED, Code.call("ask_without_features", name, usages, "expect_zeroed"));
        }
        if (RelatedQueries.hasNoChain(query)) {
            out.accept(Claim.IMAGE_QUERIES_DIFFER, Code.call("compare_image_queries", name));
            for (ImageQuery less : RelatedQueries.fewer(query)) {
                out.accept(
                        Claim.FEWER_IS_STRICTER,
                        Code.call(
                                "expect_no_stricter",
                                name,
                                less.usage(),
                                less.flags(),
                                RelatedQueries.hasSampleLimit(less)));
            }
        }
        if (RelatedQueries.ignoresHostTransfer(query, profile)) {
            out.accept(Claim.HOST_TRANSFER_CHANGES_LIMITS, Code.call("compare_with_host_transfer", name));
        }
    }

    private static String commonCounts(List<SampleLimit> limits) {
        return limits.stream()
                .map(limit -> limit == SampleLimit.FRAMEBUFFER_INTEGER_COLOR
                        ? "framebuffer_integer_color_sample_counts()"
                        : "properties.limits." + limit.label())
                .reduce((a, b) -> a + " & " + b)
                .orElse("0");
    }

    private static Struct info(ImageQuery query) {
        List<Struct> chain = new ArrayList<>(Creation.formatsAndUsage(query.viewFormats(), query.stencilUsage()));
        if (query.tiling() == Tiling.DRM_FORMAT_MODIFIER) {
            chain.add(Struct.tagged("VkPhysicalDeviceImageDrmFormatModifierInfoEXT")
                    .set("drmFormatModifier", query.drmFormatModifier()));
        }
        if (!query.handleType().isEmpty()) {
            chain.add(Struct.tagged("VkPhysicalDeviceExternalImageFormatInfo").set("handleType", query.handleType()));
        }
        return Struct.tagged("VkPhysicalDeviceImageFormatInfo2")
                .set("format", query.format())
                .set("type", query.imageType())
                .set("tiling", query.tiling())
                .set("usage", query.usage())
                .setUnlessZero("flags", query.flags())
                .chain(chain);
    }

    private void sparse(String name, Image image) {
        if (image.tiling() == Tiling.OPTIMAL) {
            call(Claim.SPARSE_QUERIES_DIFFER, "compare_sparse_format_queries", name);
            call(Claim.UNSUPPORTED_SPARSE_LISTED, "expect_listed_only_if_supported", name);
        }
        if (!image.isSparse()) {
            return;
        }
        call(Claim.SPARSE_QUERIES_DIFFER, "compare_sparse_requirements", name, false);
        if (RelatedQueries.hasSparseWithoutImage(image, profile)) {
            call(Claim.SPARSE_QUERIES_DIFFER, "compare_sparse_requirements", name, true);
        }
        if (RelatedQueries.needsSparseFormat(image)) {
            call(Claim.SPARSE_IMAGE_UNLISTED, "expect_sparse_listed", name);
        }
        if (image.has(ImageFlag.SPARSE_RESIDENCY)) {
            call(Claim.WRONG_SPARSE_REQUIREMENTS, "expect_blocks_of_format", name);
        } else {
            call(Claim.NEEDLESS_SPARSE_REQUIREMENTS, "expect_no_sparse_requirements", name);
        }
    }

    private void layouts(String name, Image image) {
        List<Code> rows = RelatedQueries.subresources(image, profile).stream()
                .map(Values::of)
                .toList();
        if (!rows.isEmpty() && aim.calls(Claim.LAYOUT_QUERIES_DIFFER) && RelatedQueries.hasSecondLayoutQuery(profile)) {
            compareLayouts(name, "by_second_form", rows);
        }
        if (!rows.isEmpty()
                && aim.calls(Claim.DEVICE_LAYOUT_DIFFERS)
                && RelatedQueries.hasLayoutWithoutImage(image, profile)) {
            if (!aim.makesEveryCall()) {
                body.call("need", Inert.string(Feature.MAINTENANCE_5.label()));
            }
            compareLayouts(name, "without_an_image", rows);
        }
    }

    private void compareLayouts(String name, String query, List<Code> rows) {
        body.call(
                "compare_layouts", name, query, data.table("const VkImageSubresource", "compared", rows), rows.size());
    }
}
