package dev.vkimgfuzz.oracles.internal.support;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageQuery;
import java.util.List;
import java.util.function.Consumer;

/** Sets the sparse queries against each other and against a created image. */
final class SparseOracle {
    private static final Flags<ImageFlag> RESIDENT = Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY);

    private SparseOracle() {}

    static void check(
            DeviceProfile profile, Answers answers, Image image, ImageAnswers created, Consumer<Disagreement> out) {
        List<SparseFormat> listed = listed(answers, image, out);
        if (!image.isSparse()) {
            return;
        }
        List<SparseFormat> own = created.sparse(Answers.Form.ORIGINAL);
        compare("vkGetImageSparseMemoryRequirements", own, created.sparse(Answers.Form.VERSION_2), out);
        if (RelatedQueries.hasSparseWithoutImage(image, profile)) {
            List<SparseFormat> asked = created.sparseWithoutImage();
            if (!asked.equals(own)) {
                out.accept(Disagreement.of(
                                Claim.SPARSE_QUERIES_DIFFER,
                                "the image got %s, vkGetDeviceImageSparseMemoryRequirements %s",
                                own,
                                asked)
                        .signed("vkGetDeviceImageSparseMemoryRequirements"));
            }
        }
        if (!image.has(ImageFlag.SPARSE_RESIDENCY)) {
            if (!own.isEmpty()) {
                out.accept(Disagreement.of(Claim.NEEDLESS_SPARSE_REQUIREMENTS, "expected none, got %s", own));
            }
        } else if (!listed.isEmpty() && (own.isEmpty() || own.stream().anyMatch(one -> hasOtherBlocks(one, listed)))) {
            out.accept(Disagreement.of(
                    Claim.WRONG_SPARSE_REQUIREMENTS, "the format has %s, but the image %s", listed, own));
        }
    }

    /** The sparse format properties. They may be asked only for samples that the image would have without its flags. */
    private static List<SparseFormat> listed(Answers answers, Image image, Consumer<Disagreement> out) {
        if (image.tiling() != Tiling.OPTIMAL) {
            return List.of();
        }
        ImageQuery plain = ImageQuery.of(
                image.format(), image.imageType(), image.tiling(), image.usage(), RelatedQueries.NO_FLAGS);
        ImageAnswer supported = answers.image(plain, Answers.Form.VERSION_2);
        if (!supported.isSupported() || !supported.limits().sampleCounts().has(image.samples())) {
            return List.of();
        }
        List<SparseFormat> listed = answers.sparse(image, Answers.Form.ORIGINAL);
        compare(
                "vkGetPhysicalDeviceSparseImageFormatProperties",
                listed,
                answers.sparse(image, Answers.Form.VERSION_2),
                out);
        ImageQuery resident = plain.withFlags(RESIDENT);
        if (listed.isEmpty() && RelatedQueries.needsSparseFormat(image)) {
            out.accept(Disagreement.of(
                    Claim.SPARSE_IMAGE_UNLISTED,
                    "the image is supported, but vkGetPhysicalDeviceSparseImageFormatProperties has nothing for it"));
        } else if (!listed.isEmpty()
                && answers.image(resident, Answers.Form.VERSION_2).isRefused()) {
            out.accept(Disagreement.of(
                    Claim.UNSUPPORTED_SPARSE_LISTED,
                    "%s is not supported, but has the sparse format properties %s",
                    RelatedQueries.describe(resident),
                    listed));
        }
        return listed;
    }

    private static void compare(
            String call, List<SparseFormat> original, List<SparseFormat> second, Consumer<Disagreement> out) {
        if (!original.equals(second)) {
            out.accept(Disagreement.of(
                            Claim.SPARSE_QUERIES_DIFFER, "%s got %s, its second form %s", call, original, second)
                    .signed(call));
        }
    }

    /** Metadata has no blocks, and the flags may depend on the size of the image. */
    private static boolean hasOtherBlocks(SparseFormat own, List<SparseFormat> listed) {
        return listed.stream()
                .anyMatch(other -> other.aspectMask().without(Aspect.METADATA).hasAny(own.aspectMask())
                        && !other.imageGranularity().equals(own.imageGranularity()));
    }
}
