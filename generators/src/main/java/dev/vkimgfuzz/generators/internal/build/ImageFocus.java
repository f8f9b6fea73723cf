package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.oracles.internal.schema.Withers;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What each image of a case has to be like, beside its format and type.
 *
 * @param usage the bits that it has at least, like {@code flags}
 */
@Withers
public record ImageFocus(
        Bounds width,
        Bounds height,
        Bounds depth,
        Bounds mips,
        Bounds layers,
        Set<SampleCount> samples,
        Set<Tiling> tilings,
        Flags<Usage> usage,
        Flags<ImageFlag> flags)
        implements ImageFocusBuilder.With {
    public static final ImageFocus ANY = new ImageFocus(
            Bounds.ANY,
            Bounds.ANY,
            Bounds.ANY,
            Bounds.ANY,
            Bounds.ANY,
            EnumSet.allOf(SampleCount.class),
            EnumSet.allOf(Tiling.class),
            Flags.none(Usage.class),
            Flags.none(ImageFlag.class));

    public ImageFocus {
        samples = Set.copyOf(samples);
        tilings = Set.copyOf(tilings);
    }

    public ImageFocus withExtent(Bounds x, Bounds y, Bounds z) {
        return new ImageFocus(x, y, z, mips, layers, samples, tilings, usage, flags);
    }

    /** The target of a resolve has one sample, whatever the focus says. */
    boolean admits(Image image, boolean isResolvedTo) {
        Extent extent = image.extent();
        return width.contains(extent.width())
                && height.contains(extent.height())
                && depth.contains(extent.depth())
                && mips.contains(image.mipLevels())
                && layers.contains(image.arrayLayers())
                && (isResolvedTo || samples.contains(image.samples()))
                && tilings.contains(image.tiling())
                && image.usage().hasAll(usage)
                && image.flags().hasAll(flags);
    }

    boolean admits(ImageType type) {
        return (type == ImageType.TYPE_3D ? layers.contains(1) : depth.contains(1))
                && (type != ImageType.TYPE_1D || height.contains(1));
    }

    /** {@code plain}, which is optimal or linear, with the usage, the flags and the tiling that are asked for. */
    Image impose(Image plain) {
        Flags<ImageFlag> all = plain.flags().with(flags);
        if (flags.has(ImageFlag.SPARSE_RESIDENCY) || flags.has(ImageFlag.SPARSE_ALIASED)) {
            all = all.with(ImageFlag.SPARSE_BINDING);
        }
        if (flags.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)) {
            all = all.with(ImageFlag.MUTABLE_FORMAT);
        }
        boolean linear = tilings.contains(Tiling.LINEAR) && !tilings.contains(Tiling.OPTIMAL);
        return plain.withUsage(plain.usage().with(usage))
                .withFlags(all)
                .withTiling(linear ? Tiling.LINEAR : plain.tiling());
    }

    /** Each thing that is asked for, in words, with this focus as it would be without it. */
    Map<String, ImageFocus> relaxations() {
        Map<String, ImageFocus> all = new LinkedHashMap<>();
        all.put("extent " + width + "x" + height + "x" + depth, withExtent(Bounds.ANY, Bounds.ANY, Bounds.ANY));
        all.put("mips " + mips, withMips(Bounds.ANY));
        all.put("layers " + layers, withLayers(Bounds.ANY));
        all.put(
                "samples "
                        + new TreeSet<>(samples)
                                .stream().map(SampleCount::value).toList(),
                withSamples(ANY.samples));
        all.put("tiling " + new TreeSet<>(tilings), withTilings(ANY.tilings));
        all.put("usage " + usage, withUsage(ANY.usage));
        all.put("flags " + flags, withFlags(ANY.flags));
        all.values().removeIf(this::equals);
        return all;
    }
}
