package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.ImageLimits;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What "Resource Memory Association" promises of an image's memory requirements. */
public final class MemoryOracle {
    private final boolean maintenance4;
    private final int deviceLocal;
    private final int mappable;
    private final int lazy;

    public MemoryOracle(DeviceProfile profile) {
        maintenance4 = profile.has(Feature.MAINTENANCE_4);
        deviceLocal = typesWith(profile, Flags.of(MemoryProperty.DEVICE_LOCAL));
        mappable = typesWith(profile, Flags.of(MemoryProperty.HOST_VISIBLE, MemoryProperty.HOST_COHERENT));
        lazy = typesWith(profile, Flags.of(MemoryProperty.LAZILY_ALLOCATED));
    }

    /** The mask of the memory types that have all of {@code properties}. */
    public static int typesWith(DeviceProfile profile, Flags<MemoryProperty> properties) {
        int mask = 0;
        for (int i = 0; i < profile.memoryTypes().size(); i++) {
            mask |= profile.memoryTypes().get(i).hasAll(properties) ? 1 << i : 0;
        }
        return mask;
    }

    /** The disagreement, if an image that was created should have been refused for its size. */
    public static Optional<Disagreement> checkResourceSize(Image image, ImageLimits limits, List<Requirements> planes) {
        long max = Bytes.of(limits.maxResourceSize());
        long texels = holdsEveryTexel(image) ? Bytes.leastFor(image) : 0;
        long reported = 0;
        for (Requirements plane : planes) {
            reported = Bytes.sum(reported, plane.size());
        }
        if (Math.max(texels, reported) <= max) {
            return Optional.empty();
        }
        return Optional.of(Disagreement.of(
                Claim.EXCEEDS_MAX_RESOURCE_SIZE,
                "expected VK_ERROR_OUT_OF_DEVICE_MEMORY, got VK_SUCCESS: the texels take %d bytes, the driver asks for %d, and maxResourceSize is %d",
                texels,
                reported,
                max));
    }

    /** Checks the requirements of one image by themselves. */
    public void check(Image image, List<Requirements> planes, Consumer<Disagreement> out) {
        for (int i = 0; i < planes.size(); i++) {
            Requirements plane = planes.get(i);
            int types = plane.memoryTypeBits();
            if (Long.bitCount(plane.alignment()) != 1) {
                out.accept(Disagreement.of(Claim.BAD_ALIGNMENT, "got %s", plane));
            }
            if ((types & (image.handleTypes().isEmpty() ? deviceLocal : -1)) == 0) {
                out.accept(Disagreement.of(
                        Claim.NO_DEVICE_LOCAL_TYPE, "got %s; the device-local types are 0x%x", plane, deviceLocal));
            }
            if (image.tiling() == Tiling.LINEAR && !image.has(ImageFlag.PROTECTED) && (types & mappable) == 0) {
                out.accept(Disagreement.of(
                        Claim.NO_MAPPABLE_TYPE, "got %s; the mappable types are 0x%x", plane, mappable));
            }
            if (!image.has(Usage.TRANSIENT_ATTACHMENT) && (types & lazy) != 0) {
                out.accept(Disagreement.of(Claim.LAZY_TYPE, "got %s; the lazy types are 0x%x", plane, lazy));
            }
            long least = planes.size() == 1
                    ? Bytes.leastFor(image)
                    : Bytes.leastFor(image, image.format().aspects().get(i));
            if (holdsEveryTexel(image) && Bytes.of(plane.size()) < least) {
                out.accept(Disagreement.of(Claim.SIZE_TOO_SMALL, "the texels take %d bytes, but got %s", least, plane));
            }
        }
    }

    /** Checks two images that were created with equal parameters. */
    public void checkTwins(List<Requirements> first, List<Requirements> second, Consumer<Disagreement> out) {
        for (int i = 0; i < first.size(); i++) {
            Requirements a = first.get(i);
            Requirements b = second.get(i);
            if (a.size() != b.size()
                    || a.memoryTypeBits() != b.memoryTypeBits()
                    || (maintenance4 && a.alignment() != b.alignment())) {
                out.accept(Disagreement.of(Claim.REQUIREMENTS_DIFFER, "the first image got %s, the second %s", a, b));
            }
        }
    }

    /** Checks an image against one that differs only by its larger extent. */
    public void checkGrowth(
            List<Requirements> small, Extent larger, List<Requirements> large, Consumer<Disagreement> out) {
        for (int i = 0; i < small.size(); i++) {
            Requirements a = small.get(i);
            Requirements b = large.get(i);
            boolean falls = maintenance4 && Long.compareUnsigned(b.size(), a.size()) < 0;
            if (falls || a.memoryTypeBits() != b.memoryTypeBits()) {
                out.accept(Disagreement.of(
                        falls ? Claim.SIZE_FALLS : Claim.TYPES_DIFFER,
                        "got %s, but with extent %s got %s",
                        a,
                        larger,
                        b));
            }
        }
    }

    /** Checks a created image against vkGetDeviceImageMemoryRequirements. */
    public static void checkDeviceQuery(
            List<Requirements> created, List<Requirements> queried, Consumer<Disagreement> out) {
        if (!created.equals(queried)) {
            out.accept(Disagreement.of(Claim.DEVICE_QUERY_DIFFERS, "the image got %s, the query %s", created, queried));
        }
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
