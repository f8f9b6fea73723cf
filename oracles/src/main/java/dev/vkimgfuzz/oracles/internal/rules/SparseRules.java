package dev.vkimgfuzz.oracles.internal.rules;

import dev.vkimgfuzz.oracles.internal.regions.Axis;
import dev.vkimgfuzz.oracles.internal.sparse.Residency;
import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.internal.sync.BlockUse;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Synchronization;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** How sparse images get their memory, and vkQueueBindSparse on their blocks. */
final class SparseRules {
    private static final String INFO = "VUID-VkSparseImageMemoryBindInfo-";
    private static final String BIND = "VUID-VkSparseImageMemoryBind-";

    private SparseRules() {}

    /** One region of a step. */
    private static final class Region extends Subject {
        final Image image;
        final SparseRegion value;

        Region(StepFacts step, int element) {
            super(step, element);
            image = step.image(bind(step).image());
            value = bind(step).regions().get(element);
        }

        Extent block() {
            return SparseBlocks.shapeOf(image).orElseThrow();
        }

        long mip() {
            return value.subresource().mipLevel();
        }
    }

    static void ofImages(RuleSet<ImageFacts> any) {
        RuleSet<ImageFacts> r = any.where(i -> i.image.sparseMemory().isPresent());
        r.gap("sparseMemory is for a sparse image that a case can bind", i -> !SparseBlocks.isBindable(i.image));
        r.gap(
                "a case binds blocks only of a partially resident colour image, whose at most " + SparseBlocks.MOST
                        + " blocks the device promises to be standard",
                i -> SparseBlocks.goesByBlock(i.image)
                        && !(hasStandardBlocks(i, i.image) && SparseBlocks.areFew(i.image)));
    }

    private static boolean hasStandardBlocks(Subject on, Image image) {
        return image.has(ImageFlag.SPARSE_RESIDENCY)
                && SparseBlocks.shapeOf(image).isPresent()
                && on.limit(SparseBlocks.promiseFor(image)) != 0;
    }

    /** For every command that touches texels. */
    static void ofUses(RuleSet<StepFacts> any, Op op) {
        RuleSet<StepFacts> r = any.where(s -> s.usesAny(Image::isSparse));
        if (op.isHostCopy() || op == Op.HOST_TRANSITION) {
            r.doubt("a case binds no memory to a sparse image that the host uses", s -> true);
            return;
        }
        r.doubt(
                "a case binds no memory to a sparse image that is UNBOUND, disjoint or external, or has a modifier",
                s -> s.usesAny(image -> image.isSparse() && !SparseBlocks.isBindable(image)));
        RuleSet<StepFacts> blocks = r.where(s -> s.usesAny(SparseBlocks::goesByBlock));
        blocks.gap(
                "a step writes a subresource with an aliased block, and also uses another alias of that",
                SparseRules::races);
        blocks.gap(
                "within a render pass, an unbound block may keep what was written to it",
                s -> s.step.views().size() > 1
                        && before(s).unbound().stream().anyMatch(new BlockUse(s.step, s.uses())::touches));
    }

    private static boolean races(StepFacts s) {
        BlockUse use = new BlockUse(s.step, s.uses());
        return !(s.step instanceof ImageBarrier)
                && before(s).holders().values().stream()
                        .anyMatch(aliases -> aliases.stream().anyMatch(use::writes)
                                && aliases.stream().filter(use::touches).count() > 1);
    }

    static void define(RuleSet<StepFacts> r) {
        StepRules.notEmpty(
                r,
                INFO + "bindCount-arraylength",
                "regions",
                step -> ((SparseBind) step).regions().size());
        r.rule(INFO + "image-02901", "blocks are bound only to a partially resident image")
                .require(s -> image(s).has(ImageFlag.SPARSE_RESIDENCY))
                .otherwise(Field.through("image", "flags", s -> image(s).flags()));
        regions(r.aboutEach(s -> IntStream.range(0, bind(s).regions().size())
                .mapToObj(i -> new Region(s, i))
                .toList()));
        r.gap(
                "a case binds blocks anew only if sparseMemory is BLOCKS or TAILS",
                s -> !SparseBlocks.goesByBlock(image(s)));
        r.gap("one batch binds a block twice", SparseRules::bindsTwice);
        r.gap("regions of different extents, formats, types or samples name one memory", SparseRules::mixesRegions);
        r.gap("blocks share memory, and an image lacks SPARSE_ALIASED", s -> {
            Residency then = Residency.after(s.index + 1, s.owner, s.device);
            return then.holders().values().stream()
                    .anyMatch(aliases -> aliases.size() > 1 && !aliases.stream().allMatch(then::isConsistent));
        });
        r.gap(
                "exact barriers do not cover the aliases of a block",
                s -> image(s).has(ImageFlag.SPARSE_ALIASED)
                        && s.owner.steps().stream()
                                .anyMatch(step -> step instanceof CommandBuffer buffer
                                        && buffer.synchronization() != Synchronization.FULL));
    }

    private static void regions(RuleSet<Region> r) {
        Field<Region> extent = Field.of("regions[#].extent", one -> one.value.extent());
        Field<Region> block = Field.of("the sparse block", Region::block);
        r.rule(INFO + "subresource-01722", "the image has the mip level")
                .require(one -> one.mip() < one.image.mipLevels())
                .otherwise(
                        Field.of("regions[#].subresource.mipLevel", Region::mip),
                        Field.through("image", "mipLevels", one -> one.image.mipLevels()));
        r.rule(INFO + "subresource-01723", "the image has the array layer")
                .require(one -> one.value.subresource().arrayLayer() < one.image.arrayLayers())
                .otherwise(
                        Field.of(
                                "regions[#].subresource.arrayLayer",
                                one -> one.value.subresource().arrayLayer()),
                        Field.through("image", "arrayLayers", one -> one.image.arrayLayers()));
        r.rule(INFO + "subresource-01106", "the aspects are ones that the image's format has")
                .require(one -> Aspects.suitAView(
                        one.image.format(), one.value.subresource().aspectMask()))
                .otherwise(
                        Field.of(
                                "regions[#].subresource.aspectMask",
                                one -> one.value.subresource().aspectMask()),
                        Field.through("image", "format", one -> one.image.format()));
        RuleSet<Region> known = r.where(one -> hasStandardBlocks(one, one.image) && one.mip() < one.image.mipLevels());
        Map<Axis, List<String>> ends = new EnumMap<>(Map.of(
                Axis.X, List.of("09388", "01107", "01108"),
                Axis.Y, List.of("09389", "01109", "01110"),
                Axis.Z, List.of("09390", "01111", "01112")));
        ends.forEach((axis, end) -> {
            r.rule(BIND + "extent-" + end.get(0), "a region is not empty along " + axis)
                    .require(one -> axis.of(one.value.extent()) > 0)
                    .otherwise(extent);
            known.rule(BIND + "offset-" + end.get(1), "a region starts at a whole block along " + axis)
                    .require(one -> axis.of(one.value.offset()) % axis.of(one.block()) == 0)
                    .otherwise(Field.of("regions[#].offset", one -> one.value.offset()), block);
            known.rule(
                            BIND + "extent-" + end.get(2),
                            "a region has whole blocks along " + axis + ", or ends with its mip")
                    .require(one -> axis.of(one.value.extent()) % axis.of(one.block()) == 0
                            || axis.of(one.value.offset()) + axis.of(one.value.extent())
                                    == axis.of(one.image.extent().mip(one.mip())))
                    .otherwise(extent, block);
        });
        r.gap("no rule keeps a sparse region within its mip", one -> !Residency.isWithin(one.image, one.value));
        r.gap(
                "the mip may lie in the mip tail, which has no blocks",
                one -> one.mip() >= SparseBlocks.mipsOutsideTail(one.image, one.device));
    }

    private static boolean bindsTwice(StepFacts s) {
        Residency residency = before(s);
        Set<Residency.Block> seen = new HashSet<>();
        return bind(s).regions().stream()
                .flatMap(region -> residency.blocksOf(bind(s).image(), region).stream())
                .anyMatch(block -> !seen.add(block));
    }

    /** The specification does not say in which order the blocks of a region take its memory. */
    private static boolean mixesRegions(StepFacts s) {
        Map<Long, Set<List<Object>>> kinds = new HashMap<>();
        for (Step step : s.owner.steps().subList(0, s.index + 1)) {
            if (step instanceof SparseBind bind) {
                Image image = s.image(bind.image());
                bind.regions()
                        .forEach(region -> region.memory()
                                .ifPresent(memory -> kinds.computeIfAbsent(memory, unused -> new HashSet<>())
                                        .add(List.of(
                                                region.extent(), image.format(), image.imageType(), image.samples()))));
            }
        }
        return kinds.values().stream().anyMatch(all -> all.size() > 1);
    }

    private static Residency before(StepFacts s) {
        return Residency.after(s.index, s.owner, s.device);
    }

    private static SparseBind bind(StepFacts s) {
        return (SparseBind) s.step;
    }

    private static Image image(StepFacts s) {
        return s.image(bind(s).image());
    }
}
