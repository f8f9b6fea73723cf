package dev.vkimgfuzz.corpus.internal.profile;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.model.VkEnum;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Extension;
import dev.vkimgfuzz.oracles.profile.FormatFeature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The combinations of usage and flags that a capture asks about. All of them would be billions of queries, so flags
 * go only with the images that they are meant for, and most rare ones are not mixed with the common ones.
 */
final class Questions {
    private static final Flags<Usage> NO_USAGE = Flags.none(Usage.class);
    private static final Flags<ImageFlag> NO_FLAGS = Flags.none(ImageFlag.class);
    private static final Flags<Usage> ATTACHMENTS =
            Flags.of(Usage.COLOR_ATTACHMENT, Usage.DEPTH_STENCIL_ATTACHMENT, Usage.INPUT_ATTACHMENT);

    private Questions() {}

    /** {@code features} are those of the format under the tiling in question. */
    static List<Combinations> about(DeviceProfile device, Format format, ImageType type, long features) {
        Flags<Usage> usage = usage(device, type, features);
        Flags<ImageFlag> common = commonFlags(device, format, type);
        List<Combinations> all = new ArrayList<>();
        all.add(new Combinations(0, Combinations.bits(usage, common)));
        all.add(new Combinations(
                Combinations.bits(Flags.of(Usage.TRANSIENT_ATTACHMENT), NO_FLAGS),
                Combinations.bits(ATTACHMENTS, common)));
        if (device.has(Extension.ATTACHMENT_FEEDBACK_LOOP_LAYOUT)) {
            all.add(new Combinations(
                    Combinations.bits(Flags.of(Usage.ATTACHMENT_FEEDBACK_LOOP), NO_FLAGS),
                    Combinations.bits(usage, NO_FLAGS)));
        }
        for (ImageFlag rare : rareFlags(device, format, type).list()) {
            Flags<ImageFlag> companions = switch (rare) {
                case ALIAS -> common;
                case SPARSE_BINDING -> Flags.of(ImageFlag.SPARSE_RESIDENCY, ImageFlag.SPARSE_ALIASED);
                default -> NO_FLAGS;
            };
            all.add(new Combinations(
                    Combinations.bits(NO_USAGE, Flags.of(rare)), Combinations.bits(usage, companions)));
        }
        return all;
    }

    /** The separate stencil usages, under each of which all is asked again. */
    static List<Flags<Usage>> stencilUsages(DeviceProfile device, Format format, long features) {
        if (!format.hasStencil() || !device.has(Extension.SEPARATE_STENCIL_USAGE)) {
            return List.of();
        }
        Flags<Usage> usage = Flags.of(
                Usage.SAMPLED,
                Usage.DEPTH_STENCIL_ATTACHMENT,
                Usage.INPUT_ATTACHMENT,
                Usage.TRANSFER_SRC,
                Usage.TRANSFER_DST);
        usage = add(usage, Usage.STORAGE, FormatFeature.STORAGE_IMAGE.in(features));
        usage = add(usage, Usage.HOST_TRANSFER, device.has(Feature.HOST_IMAGE_COPY));
        Combinations all = new Combinations(0, Combinations.bits(usage, NO_FLAGS));
        return IntStream.range(1, all.size())
                .mapToObj(number -> Combinations.usage(all.member(number)))
                .toList();
    }

    private static Flags<Usage> usage(DeviceProfile device, ImageType type, long features) {
        boolean flat = type == ImageType.TYPE_2D;
        Flags<Usage> usage =
                ATTACHMENTS.with(Flags.of(Usage.SAMPLED, Usage.STORAGE, Usage.TRANSFER_SRC, Usage.TRANSFER_DST));
        usage = add(usage, Usage.HOST_TRANSFER, device.has(Feature.HOST_IMAGE_COPY));
        usage = add(
                usage,
                Usage.FRAGMENT_SHADING_RATE_ATTACHMENT,
                flat
                        && device.has(Extension.FRAGMENT_SHADING_RATE)
                        && FormatFeature.FRAGMENT_SHADING_RATE_ATTACHMENT.in(features));
        return add(
                usage,
                Usage.FRAGMENT_DENSITY_MAP,
                flat && device.has(Extension.FRAGMENT_DENSITY_MAP) && FormatFeature.FRAGMENT_DENSITY_MAP.in(features));
    }

    private static Flags<ImageFlag> commonFlags(DeviceProfile device, Format format, ImageType type) {
        Flags<ImageFlag> flags =
                add(Flags.of(ImageFlag.MUTABLE_FORMAT), ImageFlag.CUBE_COMPATIBLE, type == ImageType.TYPE_2D);
        if (device.minorVersion() < 1) {
            return flags;
        }
        flags = add(flags.with(ImageFlag.EXTENDED_USAGE), ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE, format.isCompressed());
        flags = add(flags, ImageFlag.DISJOINT, format.isMultiPlanar());
        flags = add(flags, ImageFlag.ARRAY_2D_COMPATIBLE, type == ImageType.TYPE_3D);
        return add(
                flags,
                ImageFlag.VIEW_2D_COMPATIBLE,
                type == ImageType.TYPE_3D && device.has(Extension.IMAGE_2D_VIEW_OF_3D));
    }

    private static Flags<ImageFlag> rareFlags(DeviceProfile device, Format format, ImageType type) {
        boolean flat = type == ImageType.TYPE_2D;
        Flags<ImageFlag> flags = add(NO_FLAGS, ImageFlag.ALIAS, device.minorVersion() >= 1);
        flags = add(flags, ImageFlag.SPARSE_BINDING, device.has(Feature.SPARSE_BINDING));
        flags = add(flags, ImageFlag.PROTECTED, device.has(Feature.PROTECTED_MEMORY));
        flags = add(
                flags,
                ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH,
                format.hasDepth() && device.has(Extension.SAMPLE_LOCATIONS));
        flags = add(flags, ImageFlag.SUBSAMPLED, flat && device.has(Extension.FRAGMENT_DENSITY_MAP));
        return add(
                flags,
                ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
                flat && device.has(Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED));
    }

    private static <E extends Enum<E> & VkEnum> Flags<E> add(Flags<E> flags, E flag, boolean wanted) {
        return wanted ? flags.with(flag) : flags;
    }
}
