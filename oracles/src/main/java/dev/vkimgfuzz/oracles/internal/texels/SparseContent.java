package dev.vkimgfuzz.oracles.internal.texels;

import dev.vkimgfuzz.oracles.internal.sparse.Residency;
import dev.vkimgfuzz.oracles.internal.sync.BlockUse;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.Limit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Models what unbound blocks hold, and how content stays with the memory of aliased ones. */
public final class SparseContent {
    private final ImageState state;
    private final DeviceProfile device;
    private final Residency residency;
    private final Map<Residency.Page, Texels> pages = new HashMap<>();

    /** {@code state} has just been filled, which leaves nothing in unbound blocks. */
    public SparseContent(ImageState state, DeviceProfile device) {
        this.state = state;
        this.device = device;
        residency = new Residency(state.subject(), device);
        residency.unbound().forEach(this::empty);
    }

    /** Follows a step whose own writes the state already has. */
    public void follow(Step step) {
        if (step instanceof SparseBind bind) {
            residency.apply(bind);
            bind.regions()
                    .forEach(region -> residency.blocksOf(bind.image(), region).forEach(this::rebound));
            return;
        }
        Map<Residency.Page, List<Residency.Block>> holders = residency.holders();
        if (holders.isEmpty() && residency.unbound().isEmpty()) {
            return;
        }
        BlockUse use = new BlockUse(step, ImageUse.of(step, state.subject(), device));
        residency.unbound().stream().filter(use::writes).forEach(this::empty);
        holders.forEach((page, blocks) -> blocks.stream()
                .filter(block -> residency.isConsistent(block) && use.writes(block))
                .findFirst()
                .ifPresent(written -> {
                    Texels content = window(written).snapshot();
                    pages.put(page, content);
                    blocks.stream().filter(block -> !block.equals(written)).forEach(block -> put(block, content));
                }));
    }

    private void rebound(Residency.Block block) {
        Optional<Residency.Page> page = residency.pageOf(block);
        if (page.isEmpty()) {
            empty(block);
            return;
        }
        if (!residency.isConsistent(block)) {
            pages.remove(page.get());
        }
        Optional.ofNullable(pages.get(page.get()))
                .ifPresentOrElse(content -> put(block, content), window(block)::forget);
    }

    private void empty(Residency.Block block) {
        Window window = window(block);
        if (device.limits().getOrDefault(Limit.RESIDENCY_NON_RESIDENT_STRICT, 0L) == 0) {
            window.forget();
        } else {
            put(
                    block,
                    new Texels(
                            window.box().format(), window.extent(), window.box().samples()));
        }
    }

    private void put(Residency.Block block, Texels content) {
        Window window = window(block);
        int count = window.width() * content.samples();
        window.forEachRow(
                (y, slice) -> window.box().copy(window.index(y, slice), content, content.index(0, y, slice), count));
    }

    private Window window(Residency.Block block) {
        SubresourceLayers layer = new SubresourceLayers(Flags.of(Aspect.COLOR), block.mip(), block.layer(), 1);
        return Window.of(state, block.image(), Aspect.COLOR, layer, block.offset(), block.extent());
    }
}
