package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Asker;
import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Cond;
import dev.vkimgfuzz.oracles.internal.formula.Listing;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.Requirements;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.internal.support.Answers;
import dev.vkimgfuzz.oracles.internal.support.SparseRequirements;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Gives a sparse image its memory through vkQueueBindSparse. Each method waits for its binds. */
final class SparseBinder {
    private static final Num BLOCK = Num.of(SparseBlocks.BYTES);

    private final Machine machine;
    private final DeviceFacts device;
    private final Asker asker;
    private final CreatedImage created;
    private final Image image;
    private final Requirements needs;
    private final Map<Long, Backing> memories;

    SparseBinder(Scene scene, int index) {
        machine = scene.machine;
        device = scene.device;
        asker = device.asker;
        created = scene.images.get(index);
        image = created.image;
        memories = scene.blockMemories;
        needs = created.needs().planes().get(0);
    }

    /** Whether the driver's answers are those that the case was judged by, and leave room for what {@link #bindFirst} binds. */
    Cond isPossible() {
        if (!SparseBlocks.goesByBlock(image)) {
            return Cond.TRUE;
        }
        Extent shape = SparseBlocks.shapeOf(image).orElseThrow();
        Num sure = Num.of(SparseBlocks.mipsOutsideTail(image, device.profile));
        Listing<SparseRequirements> all = created.queries.sparse(Answers.Form.ORIGINAL);
        Num unfit = asker.count(
                "unfit",
                tick -> asker.forEach(all, one -> {
                    Cond unusual = one.format()
                            .hasBlocksOf(shape)
                            .not()
                            .or(one.firstLod().lt(sure));
                    Num end = start(one).plus(one.tails(image).times(one.tailSize()));
                    asker.when(one.isMetadata().not().and(unusual.or(end.gt(needs.size()))), tick);
                }));
        return all.isEmpty().not().and(needs.alignment().eq(BLOCK)).and(unfit.eq(0));
    }

    /** Binds the image as its {@link SparseMemory} says, and returns the memory. */
    Backing bindFirst() {
        Num size = asker.let("size", roundedUp(needs.size()));
        Backing memory = SparseBlocks.goesByBlock(image) ? bindByBlock(size) : bindOpaquely(size);
        await();
        return memory;
    }

    private Backing bindOpaquely(Num size) {
        Backing memory = allocate(size);
        Num half = image.sparseMemory().isEmpty()
                ? Num.ZERO
                : asker.let("half", size.over(needs.alignment()).over(Num.of(2)).times(needs.alignment()));
        Struct rest = range(half, needs.size().minus(half), memory, Num.ZERO);
        asker.when(half.eq(0), () -> opaque(List.of(rest)));
        asker.when(half.ne(0), () -> opaque(List.of(range(Num.ZERO, half, memory, size.minus(half)), rest)));
        return memory;
    }

    /** The memory has the blocks mip by mip, and then the tails. Those of metadata lie in a second {@code size} after these. */
    private Backing bindByBlock(Num size) {
        Listing<SparseRequirements> all = created.queries.sparse(Answers.Form.ORIGINAL);
        Backing memory = allocate(
                asker.any("metadata", all, SparseRequirements::isMetadata).choose(size.times(Num.of(2)), size));
        long first = image.sparseMemory().orElseThrow() == SparseMemory.TAILS
                ? SparseBlocks.mipsOutsideTail(image, device.profile)
                : 0;
        asker.forEach(all, one -> {
            for (long mip = first; mip < image.mipLevels(); mip++) {
                long level = mip;
                asker.when(one.isMetadata().not().and(one.firstLod().gt(mip)), () -> bindMip(level, memory));
            }
            Num start = asker.let("start", one.isMetadata().choose(size, start(one)));
            asker.repeat(
                    Num.ZERO,
                    asker.let("tails", one.tails(image)),
                    layer -> opaque(List.of(range(
                                    one.tailOffset().offsetBy(layer.times(one.tailStride())),
                                    one.tailSize(),
                                    memory,
                                    start.offsetBy(layer.times(one.tailSize())))
                            .set(
                                    "flags",
                                    one.isMetadata()
                                            .choose(
                                                    Registry.constant("VK_SPARSE_MEMORY_BIND_METADATA_BIT"),
                                                    Num.ZERO)))));
        });
        return memory;
    }

    /** The bytes of the blocks before the tail. */
    private Num start(SparseRequirements one) {
        Num bytes = Num.of(bytesBefore(image.mipLevels()));
        for (long mip = image.mipLevels() - 1; mip >= 0; mip--) {
            bytes = one.firstLod().eq(mip).choose(Num.of(bytesBefore(mip)), bytes);
        }
        return bytes;
    }

    private long bytesBefore(long mip) {
        return image.arrayLayers()
                * LongStream.range(0, mip).map(this::layerBytes).sum();
    }

    private long layerBytes(long mip) {
        return SparseBlocks.count(image, image.extent().mip(mip)) * SparseBlocks.BYTES;
    }

    private void bindMip(long mip, Backing memory) {
        submit(blocks(LongStream.range(0, image.arrayLayers())
                .mapToObj(layer -> at(
                        region(SparseBlocks.all(image, mip, layer)),
                        memory,
                        Num.of(bytesBefore(mip) + layer * layerBytes(mip))))
                .toList()));
    }

    /** Allocates the memories that {@code step} is the first to name, and returns those. */
    List<Backing> reserve(SparseBind step) {
        List<Backing> fresh = new ArrayList<>();
        for (SparseRegion region : step.regions()) {
            region.memory().filter(number -> !memories.containsKey(number)).ifPresent(number -> {
                fresh.add(allocate(bytesFor(region)));
                memories.put(number, fresh.get(fresh.size() - 1));
            });
        }
        return fresh;
    }

    /**
     * Makes the binds of a step, which may be invalid.
     *
     * @param spoilt whether the batch also has an empty range, so that the validation layer lets none of it pass
     */
    void bind(SparseBind step, boolean spoilt) {
        reserve(step);
        List<Struct> regions = new ArrayList<>();
        for (SparseRegion region : step.regions()) {
            regions.add(region.memory()
                    .map(memories::get)
                    .map(memory -> at(region(region), memory, Num.ZERO))
                    .orElseGet(() -> region(region)));
        }
        Struct batch = blocks(regions);
        submit(spoilt ? withOpaque(batch, List.of(Struct.of("VkSparseMemoryBind"))) : batch);
        await();
    }

    private Num bytesFor(SparseRegion region) {
        long blocks = SparseBlocks.shapeOf(image).isPresent() ? SparseBlocks.count(image, region.extent()) : 1;
        return BLOCK.times(Num.of(Math.max(1, Math.min(blocks, SparseBlocks.MOST))));
    }

    private Num roundedUp(Num bytes) {
        return bytes.plus(needs.alignment().minus(Num.of(1)))
                .over(needs.alignment())
                .times(needs.alignment());
    }

    private Backing allocate(Num size) {
        return machine.allocate(new MemoryRequest(
                new Requirements(size, needs.alignment(), needs.memoryTypeBits()),
                device.types.ordinary(),
                device.types.deviceLocal(),
                Num.ZERO,
                image.tiling() == Tiling.LINEAR,
                image.binding() == Binding.MINIMALLY_ALIGNED,
                true));
    }

    private static Struct region(SparseRegion region) {
        return Struct.of("VkSparseImageMemoryBind")
                .set("subresource", Structs.of(SubresourceLayout.Which.of(region.subresource())))
                .set("offset", Structs.of(region.offset()))
                .set("extent", Structs.of(region.extent()));
    }

    private static Struct range(Num from, Num size, Backing memory, Num offset) {
        return at(Struct.of("VkSparseMemoryBind").set("resourceOffset", from).set("size", size), memory, offset);
    }

    private static Struct at(Struct bind, Backing memory, Num offset) {
        return bind.set("memory", memory.memory())
                .set("memoryOffset", memory.offset().offsetBy(offset));
    }

    private Struct blocks(List<Struct> regions) {
        return Struct.of("VkBindSparseInfo")
                .set(
                        "pImageBinds",
                        Struct.of("VkSparseImageMemoryBindInfo")
                                .set("image", created.handle)
                                .setAll("pBinds", regions));
    }

    private void opaque(List<Struct> ranges) {
        submit(withOpaque(Struct.of("VkBindSparseInfo"), ranges));
    }

    private Struct withOpaque(Struct batch, List<Struct> ranges) {
        return batch.set(
                "pImageOpaqueBinds",
                Struct.of("VkSparseImageOpaqueMemoryBindInfo")
                        .set("image", created.handle)
                        .setAll("pBinds", ranges));
    }

    private void submit(Struct batch) {
        machine.call(Struct.of("vkQueueBindSparse")
                .set("queue", machine.sparseQueue())
                .set("pBindInfo", batch));
    }

    private void await() {
        machine.call(Struct.of("vkQueueWaitIdle").set("queue", machine.sparseQueue()));
    }
}
