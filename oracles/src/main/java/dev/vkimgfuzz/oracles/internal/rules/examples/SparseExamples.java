package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.internal.sparse.SparseBlocks;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.SparseMemory;
import dev.vkimgfuzz.oracles.model.SparseRegion;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.function.UnaryOperator;

/** Examples for vkQueueBindSparse. */
final class SparseExamples {
    private static final Image TWO_BLOCKS_EACH_WAY = Image.of(
                    ImageType.TYPE_3D, Format.R8G8B8A8_UNORM, new Extent(64, 64, 32), Flags.of(Usage.SAMPLED))
            .withFlags(Flags.of(ImageFlag.SPARSE_BINDING, ImageFlag.SPARSE_RESIDENCY))
            .withChained(SparseMemory.BLOCKS);

    private SparseExamples() {}

    static void write(Book book) {
        Specimen plain = Specimen.IMAGE
                .image(any -> TWO_BLOCKS_EACH_WAY)
                .step(new SparseBind(
                        Op.BIND_SPARSE,
                        0,
                        List.of(SparseBlocks.all(TWO_BLOCKS_EACH_WAY, 0, 0).withExtent(new Extent(32, 32, 16)))));
        Book info = book.about("VkSparseImageMemoryBindInfo");
        info.add("arraylength", plain, s -> s.step(SparseBind.class, bind -> bind.withRegions(List.of())));
        info.add(
                "02901",
                plain,
                s -> s.flags(ImageFlag.SPARSE_BINDING).image(i -> i.withoutChained(SparseMemory.class)));
        info.add("01722", plain, s -> in(s, Aspect.COLOR, 1, 0));
        info.add("01723", plain, s -> in(s, Aspect.COLOR, 0, 1));
        info.add("01106", plain, s -> in(s, Aspect.DEPTH, 0, 0));

        Book b = book.about("VkSparseImageMemoryBind");
        b.add("01107", plain, s -> region(s, one -> one.withOffset(new Offset(1, 0, 0))));
        b.add("01109", plain, s -> region(s, one -> one.withOffset(new Offset(0, 1, 0))));
        b.add("01111", plain, s -> region(s, one -> one.withOffset(new Offset(0, 0, 1))));
        b.add("09388", plain, s -> sized(s, 0, 32, 16));
        b.add("09389", plain, s -> sized(s, 32, 0, 16));
        b.add("09390", plain, s -> sized(s, 32, 32, 0));
        b.add("01108", plain, s -> sized(s, 33, 32, 16));
        b.add("01110", plain, s -> sized(s, 32, 33, 16));
        b.add("01112", plain, s -> sized(s, 32, 32, 17));
    }

    private static Specimen in(Specimen s, Aspect aspect, long mip, long layer) {
        return region(s, one -> one.withSubresource(new Subresource(Flags.of(aspect), mip, layer)));
    }

    private static Specimen sized(Specimen s, long width, long height, long depth) {
        return region(s, one -> one.withExtent(new Extent(width, height, depth)));
    }

    private static Specimen region(Specimen s, UnaryOperator<SparseRegion> edit) {
        return s.step(
                SparseBind.class,
                bind -> bind.withRegions(bind.regions().stream().map(edit).toList()));
    }
}
