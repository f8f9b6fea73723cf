package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.claims.Claim;
import dev.vkimgfuzz.oracles.internal.claims.Disagreement;
import dev.vkimgfuzz.oracles.internal.claims.Evidence;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** Judges the layouts that a driver reports for one linear image, or one with a DRM format modifier. */
public final class LayoutOracle {
    private static final int LAYERS_AT_EACH_END = 8;
    private static final int MOST_ROWS_COMPARED = 1 << 16;

    private final Image image;
    private final List<Requirements> memory;
    private final List<SubresourceLayout> layouts;
    private final Map<Claim, Disagreement> found = new EnumMap<>(Claim.class);

    private LayoutOracle(Image image, List<Requirements> memory, List<SubresourceLayout> layouts) {
        this.image = image;
        this.memory = memory;
        this.layouts = layouts;
    }

    /** The subresources to ask about: all of them, but of a long array only the layers at both ends. */
    public static List<Subresource> subresources(Image image, DeviceProfile profile) {
        List<Subresource> all = new ArrayList<>();
        if (image.tiling() == Tiling.DRM_FORMAT_MODIFIER && !Requirements.arePerPlane(image)) {
            long planes = profile.support(image.format()).modifiers().stream()
                    .filter(modifier -> image.drmFormatModifiers().contains(modifier.drmFormatModifier()))
                    .mapToLong(FormatSupport.Modifier::planeCount)
                    .min()
                    .orElse(0);
            for (int plane = 0; plane < Math.min(planes, 4); plane++) {
                all.add(new Subresource(new Flags<>(Aspect.class, Aspect.MEMORY_PLANE_0.value() << plane), 0, 0));
            }
        } else if (image.tiling() == Tiling.LINEAR) {
            for (Aspect aspect : image.format().aspects()) {
                for (long mip = 0; mip < image.mipLevels(); mip++) {
                    for (long layer = 0; layer < image.arrayLayers(); layer = nextLayer(layer, image.arrayLayers())) {
                        all.add(new Subresource(Flags.of(aspect), mip, layer));
                    }
                }
            }
        }
        return all;
    }

    private static long nextLayer(long layer, long layers) {
        return layer == LAYERS_AT_EACH_END - 1 ? Math.max(layer + 1, layers - LAYERS_AT_EACH_END) : layer + 1;
    }

    /** At most one disagreement for each claim. {@code layouts} answer {@link #subresources}, in that order. */
    public static Collection<Disagreement> check(
            Image image, List<Requirements> memory, List<SubresourceLayout> layouts) {
        LayoutOracle oracle = new LayoutOracle(image, memory, layouts);
        if (image.tiling() == Tiling.LINEAR) {
            oracle.checkAddresses();
        }
        // Wrong addresses put the ranges wrong as well, which would only repeat the finding.
        if (oracle.found.isEmpty()) {
            oracle.checkRanges();
        }
        return oracle.found.values();
    }

    /** The disagreement, if two answers for the same subresources differ. */
    public static Optional<Disagreement> checkUnchanged(
            Image image, List<SubresourceLayout> before, List<SubresourceLayout> after) {
        for (int i = 0; i < before.size(); i++) {
            if (!before.get(i).definedFor(image).equals(after.get(i).definedFor(image))) {
                return Optional.of(Disagreement.of(
                        Claim.LAYOUT_CHANGES, "before binding %s, after it %s", before.get(i), after.get(i)));
            }
        }
        return Optional.empty();
    }

    private void checkAddresses() {
        SubresourceLayout layer0 = layouts.get(0);
        for (SubresourceLayout layout : layouts) {
            layer0 = layout.arrayLayer() == 0 ? layout : layer0;
            Extent blocks = blocks(layout);
            long row = rowBytes(layout);
            long slice = Bytes.sum(Bytes.product(blocks.height() - 1, layout.rowPitch()), row);
            long expected = Bytes.sum(layer0.offset(), Bytes.product(layout.arrayLayer(), layer0.arrayPitch()));
            if (blocks.height() > 1 && Bytes.of(layout.rowPitch()) < row) {
                report(Claim.ROW_PITCH_TOO_SMALL, layout, layout, "has rows of ", row, " bytes");
            } else if (blocks.depth() > 1 && Bytes.of(layout.depthPitch()) < slice) {
                report(Claim.DEPTH_PITCH_TOO_SMALL, layout, layout, "has slices of ", slice, " bytes");
            } else if (image.arrayLayers() > 1 && Bytes.of(layout.arrayPitch()) < slice) {
                report(Claim.ARRAY_PITCH_TOO_SMALL, layout, layout, "has layers of ", slice, " bytes");
            } else if (Bytes.of(layout.offset()) != expected) {
                report(Claim.WRONG_LAYER_OFFSET, layout, layer0, "should start at ", expected, "");
            } else if (texelsEnd(layout) > memorySize(layout)) {
                report(
                        Claim.TEXELS_OUTSIDE_MEMORY,
                        layout,
                        layout,
                        "has texels up to byte ",
                        texelsEnd(layout),
                        ", but the memory has ",
                        memorySize(layout));
            }
        }
        if (found.isEmpty()) {
            forEachPair((a, b) -> {
                if (isDepthAndStencil(a, b) && a.offset() == b.offset()) {
                    if (a.size() != b.size()) {
                        report(Claim.DEPTH_STENCIL_SIZES_DIFFER, a, b, "starts with ", b);
                    }
                } else if (a.offset() < texelsEnd(b) && b.offset() < texelsEnd(a) && rowsOverlap(a, b)) {
                    report(Claim.TEXELS_OVERLAP, a, b, "shares texel bytes with ", b);
                }
            });
        }
    }

    private void checkRanges() {
        for (SubresourceLayout layout : layouts) {
            if (layout.end() > memorySize(layout)) {
                report(
                        Claim.SIZE_EXCEEDS_MEMORY,
                        layout,
                        layout,
                        "ends at byte ",
                        layout.end(),
                        ", but the memory has ",
                        memorySize(layout));
            } else if (image.tiling() == Tiling.LINEAR && texelsEnd(layout) > layout.end()) {
                report(Claim.SIZE_OMITS_TEXELS, layout, layout, "has texels up to byte ", texelsEnd(layout), "");
            }
        }
        if (!found.containsKey(Claim.SIZE_EXCEEDS_MEMORY)) {
            forEachPair((a, b) -> {
                // Mips may sit side by side within one row pitch, and then their ranges interleave.
                if (a.mipLevel() == b.mipLevel()
                        && a.offset() < b.end()
                        && b.offset() < a.end()
                        && !(isDepthAndStencil(a, b) && a.offset() == b.offset())) {
                    report(Claim.RANGES_OVERLAP, a, b, "overlaps ", b);
                }
            });
        }
    }

    /** Visits the pairs of subresources that live in the same memory. */
    private void forEachPair(BiConsumer<SubresourceLayout, SubresourceLayout> visitor) {
        for (int i = 0; i < layouts.size(); i++) {
            for (int j = i + 1; j < layouts.size(); j++) {
                if (memoryIndex(layouts.get(i)) == memoryIndex(layouts.get(j))) {
                    visitor.accept(layouts.get(i), layouts.get(j));
                }
            }
        }
    }

    /** Mips may sit side by side within one pitch, so only the rows themselves can show an overlap. */
    private boolean rowsOverlap(SubresourceLayout a, SubresourceLayout b) {
        long heightA = blocks(a).height();
        long heightB = blocks(b).height();
        long rowsA = Math.min(heightA * blocks(a).depth(), MOST_ROWS_COMPARED);
        long rowsB = Math.min(heightB * blocks(b).depth(), MOST_ROWS_COMPARED);
        long bytesA = rowBytes(a);
        long bytesB = rowBytes(b);
        for (long i = 0, j = 0; i < rowsA && j < rowsB; ) {
            long startA = a.rowAddress(i % heightA, i / heightA);
            long startB = b.rowAddress(j % heightB, j / heightB);
            if (startA + bytesA <= startB) {
                i++;
            } else if (startB + bytesB <= startA) {
                j++;
            } else {
                return true;
            }
        }
        return false;
    }

    private boolean isDepthAndStencil(SubresourceLayout a, SubresourceLayout b) {
        return image.format().isDepthOrStencil()
                && a.aspect() != b.aspect()
                && a.mipLevel() == b.mipLevel()
                && a.arrayLayer() == b.arrayLayer();
    }

    private Extent blocks(SubresourceLayout layout) {
        return image.extentOf(layout.aspect(), layout.mipLevel())
                .inBlocks(image.format().blockExtent());
    }

    private long rowBytes(SubresourceLayout layout) {
        return blocks(layout).width() * Bytes.leastPerBlock(image.format().aspectFormat(layout.aspect()));
    }

    private long texelsEnd(SubresourceLayout layout) {
        Extent blocks = blocks(layout);
        return Bytes.sum(layout.rowAddress(blocks.height() - 1, blocks.depth() - 1), rowBytes(layout));
    }

    private int memoryIndex(SubresourceLayout layout) {
        return memory.size() == 1
                ? 0
                : Math.max(layout.aspect().plane(), layout.aspect().memoryPlane());
    }

    private long memorySize(SubresourceLayout layout) {
        return Bytes.of(memory.get(memoryIndex(layout)).size());
    }

    private void report(Claim claim, SubresourceLayout wrong, SubresourceLayout other, Object... words) {
        found.computeIfAbsent(
                claim,
                unused -> new Disagreement(claim, () -> {
                    List<Evidence.ByteRange> ranges = new ArrayList<>();
                    ranges.add(new Evidence.ByteRange("memory", 0, memorySize(wrong), false));
                    for (SubresourceLayout layout : layouts) {
                        if (memoryIndex(layout) == memoryIndex(wrong)) {
                            ranges.add(new Evidence.ByteRange(
                                    layout.label(),
                                    layout.offset(),
                                    layout.size(),
                                    layout.equals(wrong) || layout.equals(other)));
                        }
                    }
                    return new Evidence(
                            wrong + " "
                                    + Arrays.stream(words).map(String::valueOf).collect(Collectors.joining()),
                            List.of(),
                            ranges);
                }));
    }
}
