package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.function.BiFunction;

/** Sets the sparse queries against each other and against a created image. */
final class SparseOracle {
    private static final Num RESIDENT = Num.of(Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY));

    private final Judge judge;
    private final Flow flow;
    private final Answers answers;
    private final Image image;
    private final ImageAnswers created;

    private SparseOracle(Judge judge, Answers answers, Image image, ImageAnswers created) {
        this.judge = judge;
        this.answers = answers;
        this.image = image;
        this.created = created;
        flow = judge.flow;
    }

    static void check(Judge judge, Answers answers, Image image, ImageAnswers created) {
        SparseOracle oracle = new SparseOracle(judge, answers, image, created);
        if (image.tiling() == Tiling.OPTIMAL) {
            PlainQuery plain = new PlainQuery(
                    Num.of(image.format()),
                    Num.of(image.imageType()),
                    Num.of(image.tiling()),
                    Num.of(image.usage()),
                    Num.ZERO);
            ImageAnswer supported = answers.image(plain, Answers.Form.VERSION_2);
            // The sparse format properties may be asked only for samples that the image would have without its flags.
            judge.flow.when(
                    supported.isSupported().and(supported.sampleCounts().hasAny(Num.of(image.samples()))),
                    () -> oracle.format(plain));
        }
        if (image.isSparse()) {
            oracle.requirements();
        }
    }

    private void format(PlainQuery plain) {
        Listing<SparseFormat> listed = answers.sparse(image, Answers.Form.ORIGINAL);
        compare(
                "vkGetPhysicalDeviceSparseImageFormatProperties",
                listed,
                answers.sparse(image, Answers.Form.VERSION_2),
                SparseFormat::differs);
        judge.report(
                listed.isEmpty().and(RelatedQueries.needsSparseFormat(image)),
                () -> Disagreement.of(
                        Claim.SPARSE_IMAGE_UNLISTED,
                        "the image is supported, but vkGetPhysicalDeviceSparseImageFormatProperties has nothing for it"));
        flow.when(listed.isEmpty().not(), () -> {
            PlainQuery resident = plain.with(plain.usage(), RESIDENT);
            judge.report(
                    answers.image(resident, Answers.Form.VERSION_2).isRefused(),
                    () -> Disagreement.of(
                            Claim.UNSUPPORTED_SPARSE_LISTED,
                            "%s is not supported, but has the sparse format properties %s",
                            resident,
                            listed));
            if (image.has(ImageFlag.SPARSE_RESIDENCY)) {
                blocks(listed);
            }
        });
    }

    /** Metadata has no blocks, and the flags may depend on the size of the image. */
    private void blocks(Listing<SparseFormat> listed) {
        Listing<SparseRequirements> own = created.sparse(Answers.Form.ORIGINAL);
        Cond other = flow.any(
                "unlike",
                own,
                one -> flow.any(
                        "others",
                        listed,
                        entry -> entry.aspectMask()
                                .without(Num.of(Aspect.METADATA))
                                .hasAny(one.format().aspectMask())
                                .and(entry.hasOtherBlocks(one.format()))));
        judge.report(
                own.isEmpty().or(other),
                () -> Disagreement.of(
                        Claim.WRONG_SPARSE_REQUIREMENTS, "the format has %s, but the image %s", listed, own));
    }

    private void requirements() {
        Listing<SparseRequirements> own = created.sparse(Answers.Form.ORIGINAL);
        BiFunction<SparseRequirements, SparseRequirements, Cond> differs = (a, b) -> a.differs(b, image);
        compare("vkGetImageSparseMemoryRequirements", own, created.sparse(Answers.Form.VERSION_2), differs);
        flow.when(answers.has(Feature.MAINTENANCE_4).and(RelatedQueries.hasSparseWithoutImage(image)), () -> {
            Listing<SparseRequirements> asked = created.sparseWithoutImage();
            judge.report(
                    differ(own, asked, differs),
                    () -> Disagreement.of(
                                    Claim.SPARSE_QUERIES_DIFFER,
                                    "the image got %s, vkGetDeviceImageSparseMemoryRequirements %s",
                                    own,
                                    asked)
                            .signed("vkGetDeviceImageSparseMemoryRequirements"));
        });
        judge.report(
                own.isEmpty().not().and(!image.has(ImageFlag.SPARSE_RESIDENCY)),
                () -> Disagreement.of(Claim.NEEDLESS_SPARSE_REQUIREMENTS, "expected none, got %s", own));
    }

    private <T> void compare(String call, Listing<T> original, Listing<T> second, BiFunction<T, T, Cond> differs) {
        judge.report(
                differ(original, second, differs),
                () -> Disagreement.of(
                                Claim.SPARSE_QUERIES_DIFFER, "%s got %s, its second form %s", call, original, second)
                        .signed(call));
    }

    private <T> Cond differ(Listing<T> a, Listing<T> b, BiFunction<T, T, Cond> differs) {
        Listing<Cond> pairs = new Listing<>(a.count().min(b.count()), i -> differs.apply(a.at(i), b.at(i)));
        return a.count().ne(b.count()).or(flow.any("different", pairs, pair -> pair));
    }
}
