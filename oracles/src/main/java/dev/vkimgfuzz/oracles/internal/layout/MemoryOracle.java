package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Judge;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.function.Function;

/** What "Resource Memory Association" promises of an image's memory requirements. */
public final class MemoryOracle {
    private final MemoryTypes types;
    private final Cond maintenance4;

    public MemoryOracle(MemoryTypes types, Cond maintenance4) {
        this.types = types;
        this.maintenance4 = maintenance4;
    }

    /** Whether an image should be refused for its size. */
    public static Cond exceeds(Image image, Num maxResourceSize, List<Requirements> planes) {
        return texelBytes(image).gt(maxResourceSize).or(total(planes).gt(maxResourceSize));
    }

    /** Checks an image that was created. */
    public static void checkResourceSize(Judge judge, Image image, Num maxResourceSize, List<Requirements> planes) {
        judge.report(
                exceeds(image, maxResourceSize, planes),
                () -> Disagreement.of(
                        Claim.EXCEEDS_MAX_RESOURCE_SIZE,
                        "expected VK_ERROR_OUT_OF_DEVICE_MEMORY, got VK_SUCCESS: the texels take %s bytes, the driver asks for %s, and maxResourceSize is %s",
                        texelBytes(image),
                        total(planes),
                        maxResourceSize));
    }

    /** Checks the requirements of one image by themselves. */
    public void check(Judge judge, Image image, List<Requirements> planes) {
        for (int i = 0; i < planes.size(); i++) {
            Requirements plane = planes.get(i);
            Num bits = plane.memoryTypeBits();
            judge.report(
                    plane.alignment().bitCount().ne(1), () -> Disagreement.of(Claim.BAD_ALIGNMENT, "got %s", plane));
            judge.report(
                    (image.handleTypes().isEmpty() ? bits.and(types.deviceLocal()) : bits).eq(0),
                    () -> Disagreement.of(
                            Claim.NO_DEVICE_LOCAL_TYPE,
                            "got %s; the device-local types are %s",
                            plane,
                            types.deviceLocal().hex()));
            judge.report(
                    bits.hasAny(types.mappable())
                            .not()
                            .and(image.tiling() == Tiling.LINEAR && !image.has(ImageFlag.PROTECTED)),
                    () -> Disagreement.of(
                            Claim.NO_MAPPABLE_TYPE,
                            "got %s; the mappable types are %s",
                            plane,
                            types.mappable().hex()));
            judge.report(
                    bits.hasAny(types.lazy()).and(!image.has(Usage.TRANSIENT_ATTACHMENT)),
                    () -> Disagreement.of(
                            Claim.LAZY_TYPE,
                            "got %s; the lazy types are %s",
                            plane,
                            types.lazy().hex()));
            Num least = Num.of(
                    planes.size() == 1
                            ? Bytes.leastFor(image)
                            : Bytes.leastFor(image, image.format().aspects().get(i)));
            judge.report(
                    plane.size().lt(least).and(holdsEveryTexel(image)),
                    () -> Disagreement.of(Claim.SIZE_TOO_SMALL, "the texels take %s bytes, but got %s", least, plane));
        }
    }

    /** Checks two images that were created with equal parameters. */
    public void checkTwins(Judge judge, List<Requirements> first, List<Requirements> second) {
        for (int i = 0; i < first.size(); i++) {
            Requirements a = first.get(i);
            Requirements b = second.get(i);
            judge.report(
                    differ(a, b, maintenance4),
                    () -> Disagreement.of(Claim.REQUIREMENTS_DIFFER, "the first image got %s, the second %s", a, b));
        }
    }

    /** Checks an image against one that differs only by its larger extent. */
    public void checkGrowth(Judge judge, List<Requirements> small, Extent larger, List<Requirements> large) {
        for (int i = 0; i < small.size(); i++) {
            Requirements a = small.get(i);
            Requirements b = large.get(i);
            Function<Claim, Disagreement> how =
                    claim -> Disagreement.of(claim, "got %s, but with extent %s got %s", a, larger, b);
            if (!judge.report(maintenance4.and(b.size().lt(a.size())), () -> how.apply(Claim.SIZE_FALLS))) {
                judge.report(a.memoryTypeBits().ne(b.memoryTypeBits()), () -> how.apply(Claim.TYPES_DIFFER));
            }
        }
    }

    /** Checks a created image against vkGetDeviceImageMemoryRequirements. */
    public static void checkDeviceQuery(Judge judge, List<Requirements> created, List<Requirements> queried) {
        for (int i = 0; i < created.size(); i++) {
            judge.report(
                    differ(created.get(i), queried.get(i), Cond.TRUE),
                    () -> Disagreement.of(
                            Claim.DEVICE_QUERY_DIFFERS, "the image got %s, the query %s", created, queried));
        }
    }

    private static Cond differ(Requirements a, Requirements b, Cond withAlignment) {
        return a.size()
                .ne(b.size())
                .or(a.memoryTypeBits().ne(b.memoryTypeBits()))
                .or(withAlignment.and(a.alignment().ne(b.alignment())));
    }

    private static Num texelBytes(Image image) {
        return Num.of(holdsEveryTexel(image) ? Bytes.leastFor(image) : 0);
    }

    private static Num total(List<Requirements> planes) {
        return planes.stream().map(Requirements::size).reduce(Num.ZERO, Num::plus);
    }

    /** The image that {@link #checkGrowth} compares with: one step larger in each dimension that it has. */
    public static Image grown(Image image) {
        int step = image.format().chroma() == 0 ? 1 : 2;
        Extent e = image.extent();
        return image.withExtent(new Extent(
                e.width() + step,
                e.height() + (image.imageType() == ImageType.TYPE_1D ? 0 : step),
                e.depth() + (image.is3d() ? step : 0)));
    }

    /** Transient attachments may live in tile memory, and subsampled or external images keep fewer texels. */
    private static boolean holdsEveryTexel(Image image) {
        return !image.has(Usage.TRANSIENT_ATTACHMENT)
                && !image.has(ImageFlag.SUBSAMPLED)
                && image.externalFormat() == 0;
    }
}
