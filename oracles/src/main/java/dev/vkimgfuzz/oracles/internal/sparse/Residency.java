package dev.vkimgfuzz.oracles.internal.sparse;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which blocks of a case's images are unbound, and which are bound to the memory that steps name. All others have memory of their own. */
public final class Residency {
    /** One block, as far as its mip reaches. */
    public record Block(int image, long mip, long layer, Offset offset, Extent extent) {}

    /** The memory of the block at {@code position} among those of a region. */
    public record Page(long memory, int position) {}

    private final Case subject;
    private final Set<Block> unbound = new LinkedHashSet<>();
    private final Map<Block, Page> pages = new LinkedHashMap<>();

    /** As it is before the first step. {@code subject} may be invalid. */
    public Residency(Case subject, DeviceProfile device) {
        this.subject = subject;
        for (int i = 0; i < subject.images().size(); i++) {
            Image image = subject.images().get(i);
            if (image.sparseMemory().equals(Optional.of(SparseMemory.TAILS)) && SparseBlocks.areFew(image)) {
                for (long mip = SparseBlocks.mipsOutsideTail(image, device) - 1; mip >= 0; mip--) {
                    for (long layer = 0; layer < image.arrayLayers(); layer++) {
                        unbound.addAll(blocksOf(i, SparseBlocks.all(image, mip, layer)));
                    }
                }
            }
        }
    }

    /** As it is after the first {@code steps} steps. */
    public static Residency after(int steps, Case subject, DeviceProfile device) {
        Residency residency = new Residency(subject, device);
        for (Step step : subject.steps().subList(0, steps)) {
            if (step instanceof SparseBind bind) {
                residency.apply(bind);
            }
        }
        return residency;
    }

    /** Whether {@code region} lies within a subresource of {@code image}. */
    public static boolean isWithin(Image image, SparseRegion region) {
        Extent mip = image.extent().mip(Math.min(region.subresource().mipLevel(), Integer.SIZE));
        return region.subresource().mipLevel() < image.mipLevels()
                && region.subresource().arrayLayer() < image.arrayLayers()
                && Stream.of(Axis.values())
                        .allMatch(axis -> axis.of(region.offset()) >= 0
                                && axis.of(region.offset()) + axis.of(region.extent()) <= axis.of(mip));
    }

    /** In the order x, y, z. None if the region is not within an image that has few standard blocks. */
    public List<Block> blocksOf(int index, SparseRegion region) {
        Image image = subject.images().get(index);
        List<Block> blocks = new ArrayList<>();
        if (!SparseBlocks.areFew(image) || !isWithin(image, region)) {
            return blocks;
        }
        Extent shape = SparseBlocks.shapeOf(image).orElseThrow();
        Extent all = region.extent();
        Offset from = region.offset();
        for (long z = 0; z < all.depth(); z += shape.depth()) {
            for (long y = 0; y < all.height(); y += shape.height()) {
                for (long x = 0; x < all.width(); x += shape.width()) {
                    blocks.add(new Block(
                            index,
                            region.subresource().mipLevel(),
                            region.subresource().arrayLayer(),
                            new Offset((int) (from.x() + x), (int) (from.y() + y), (int) (from.z() + z)),
                            shape.min(new Extent(all.width() - x, all.height() - y, all.depth() - z))));
                }
            }
        }
        return blocks;
    }

    public void apply(SparseBind bind) {
        for (SparseRegion region : bind.regions()) {
            List<Block> blocks = blocksOf(bind.image(), region);
            for (int i = 0; i < blocks.size(); i++) {
                if (region.memory().isPresent()) {
                    unbound.remove(blocks.get(i));
                    pages.put(blocks.get(i), new Page(region.memory().get(), i));
                } else {
                    pages.remove(blocks.get(i));
                    unbound.add(blocks.get(i));
                }
            }
        }
    }

    public Set<Block> unbound() {
        return Collections.unmodifiableSet(unbound);
    }

    public Optional<Page> pageOf(Block block) {
        return Optional.ofNullable(pages.get(block));
    }

    /** The blocks that each page is bound to. */
    public Map<Page, List<Block>> holders() {
        return pages.keySet().stream()
                .collect(Collectors.groupingBy(
                        block -> pageOf(block).orElseThrow(), LinkedHashMap::new, Collectors.toList()));
    }

    /** Whether the content of this block is that of its memory, wherever else that is or was bound. */
    public boolean isConsistent(Block block) {
        return subject.images().get(block.image).has(ImageFlag.SPARSE_ALIASED);
    }
}
