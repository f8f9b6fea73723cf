package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Judges the sparse memory requirements of a partially resident image: its aspects, blocks and mip tails. */
public final class ResidencyOracle {
    private static final Num ALIGNED_MIP_SIZE = Num.named(2, () -> "VK_SPARSE_IMAGE_FORMAT_ALIGNED_MIP_SIZE_BIT");
    private static final Num NONSTANDARD = Num.named(4, () -> "VK_SPARSE_IMAGE_FORMAT_NONSTANDARD_BLOCK_SIZE_BIT");

    private final Judge judge;
    private final Flow flow;
    private final Image image;
    private final Requirements needs;

    /** The alignment of {@code needs} is a power of two. */
    public ResidencyOracle(Judge judge, Image image, Requirements needs) {
        this.judge = judge;
        this.image = image;
        this.needs = needs;
        flow = judge.flow;
    }

    /** {@code properties} reads the device's sparse properties. An empty list is for the support check to report. */
    public void check(Listing<SparseRequirements> all, Function<Limit, Num> properties) {
        Cond standard = properties.apply(SparseBlocks.promiseFor(image)).ne(0);
        Cond mayAlign = properties.apply(Limit.RESIDENCY_ALIGNED_MIP_SIZE).ne(0);
        // Planes may be listed one by one, or as COLOR, and the specification gives them no blocks.
        boolean plain = !image.format().isMultiPlanar();
        flow.when(all.isEmpty().not().and(plain), () -> aspects(all));
        flow.forEach(all, one -> {
            tail(one);
            flow.when(one.isMetadata().not().and(plain), () -> blocks(one, standard, mayAlign));
        });
    }

    private void aspects(Listing<SparseRequirements> all) {
        for (Aspect aspect : image.format().aspects()) {
            Num entries = flow.count(
                    "entries",
                    tick -> flow.forEach(
                            all, one -> flow.when(one.format().aspectMask().hasAny(Num.of(aspect)), tick)));
            judge.report(
                    entries.ne(1),
                    () -> Disagreement.of(
                            Claim.WRONG_SPARSE_ASPECTS,
                            "%s is in %s entries of the sparse memory requirements",
                            aspect.label(),
                            entries));
        }
    }

    private void blocks(SparseRequirements one, Cond standard, Cond mayAlign) {
        SparseFormat format = one.format();
        Optional<Extent> shape = SparseBlocks.shapeOf(image);
        shape.ifPresent(block -> judge.report(
                standard.and(format.hasBlocksOf(block)
                        .not()
                        .or(format.flags().hasAny(NONSTANDARD))
                        .or(needs.alignment().ne(SparseBlocks.BYTES))),
                () -> Disagreement.of(
                        Claim.NONSTANDARD_SPARSE_BLOCK,
                        "expected blocks of %s and %d bytes, got %s and %s bytes",
                        block,
                        SparseBlocks.BYTES,
                        format,
                        needs.alignment())));
        Num texels = flow.let("texels", format.width().times(format.height()).times(format.depth()));
        Num bytes = texels.over(Num.of((long) image.format().blockExtent().volume()))
                .times(Num.of(
                        (long) image.format().blockSize() * image.samples().value()));
        // The bytes of depth and stencil in memory are the driver's own.
        judge.report(
                texels.eq(0).or(bytes.gt(needs.alignment()).and(!image.format().isDepthOrStencil())),
                () -> Disagreement.of(
                        Claim.BAD_SPARSE_BLOCK, "got %s, and %s bytes for each", format, needs.alignment()));
        flow.when(texels.ne(0), () -> {
            firstLod(one, mayAlign);
            Num sum = one.blocks(image, flow)
                    .times(needs.alignment())
                    .plus(one.tails(image).times(one.tailSize()));
            judge.report(
                    sum.gt(needs.size()),
                    () -> Disagreement.of(
                            Claim.SPARSE_SIZE_TOO_SMALL,
                            "%s takes %s bytes, but the image's size is %s",
                            one,
                            sum,
                            needs.size()));
        });
    }

    private void firstLod(SparseRequirements one, Cond mayAlign) {
        SparseFormat format = one.format();
        for (long mip = 0; mip < image.mipLevels(); mip++) {
            Extent texels = image.extent().mip(mip);
            Cond small = Cond.FALSE;
            Cond ragged = Cond.FALSE;
            List<Num> block = List.of(format.width(), format.height(), format.depth());
            List<Long> sides = List.of(texels.width(), texels.height(), texels.depth());
            for (int axis = 0; axis < sides.size(); axis++) {
                small = small.or(block.get(axis).gt(sides.get(axis)));
                ragged = ragged.or(
                        Num.of(sides.get(axis)).modulo(block.get(axis)).ne(0));
            }
            Cond excused = small.or(ragged.and(mayAlign).and(format.flags().hasAny(ALIGNED_MIP_SIZE)));
            judge.report(
                    one.firstLod().eq(mip).and(excused.not()),
                    () -> Disagreement.of(Claim.EARLY_MIP_TAIL, "got %s, though that mip is %s", one, texels));
        }
    }

    private void tail(SparseRequirements one) {
        Num tails = flow.let("tails", one.tails(image));
        Num unit = needs.alignment();
        flow.when(tails.ne(0).and(unit.ne(0)), () -> {
            Cond badStride =
                    one.tailStride().modulo(unit).ne(0).or(one.tailStride().lt(one.tailSize()));
            judge.report(
                    one.tailSize()
                            .eq(0)
                            .or(one.tailSize().modulo(unit).ne(0))
                            .or(one.tailOffset().modulo(unit).ne(0))
                            .or(tails.gt(1).and(badStride)),
                    () -> Disagreement.of(Claim.BAD_MIP_TAIL, "got %s, and blocks of %s bytes", one, unit));
            Num end = one.tailOffset()
                    .plus(tails.minus(Num.of(1)).times(one.tailStride()))
                    .plus(one.tailSize());
            judge.report(
                    one.isMetadata().not().and(end.gt(needs.size())),
                    () -> Disagreement.of(
                            Claim.MIP_TAIL_OUTSIDE, "got %s, but the image's size is %s", one, needs.size()));
        });
    }
}
