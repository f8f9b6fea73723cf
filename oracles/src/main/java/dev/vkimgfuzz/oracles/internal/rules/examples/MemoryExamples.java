package dev.vkimgfuzz.oracles.internal.rules.examples;

import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.Tiling;

/** Examples for the rules about placed images. */
final class MemoryExamples {
    private static final Placement PLAIN = Placement.at(0);
    private static final Placement DEDICATED = PLAIN.withDedicated(true);
    private static final Placement IMPORTED = PLAIN.withImported(true);

    private MemoryExamples() {}

    static void write(Book b) {
        Specimen one = placed(Specimen.IMAGE, PLAIN);
        Specimen own = placed(one, DEDICATED);
        b.add("VkBindImageMemoryInfo-image-01045", one, s -> s.flags(ImageFlag.SPARSE_BINDING));
        b.add("01434", own, s -> s.flags(ImageFlag.SPARSE_BINDING));
        b.add("01797", own.format(Format.G8_B8R8_2PLANE_420_UNORM).extent(2, 2, 1), s -> s.flags(ImageFlag.DISJOINT));
        b.add("02628", one.twin(), s -> placed(s, DEDICATED));

        Specimen file = pair(HandleType.OPAQUE_FD);
        b.add("02728", file, s -> s.image(i -> i.withHandleTypes(Flags.none(HandleType.class))));
        b.add(
                "09860",
                pair(HandleType.DMA_BUF).both(s -> s.tiling(Tiling.LINEAR)),
                s -> s.both(t -> t.tiling(Tiling.OPTIMAL)));
        b.add("09862", file, s -> s.both(t -> t.type(ImageType.TYPE_1D)));
        b.add("00639", file, s -> s.both(t -> t.type(ImageType.TYPE_3D)));
        b.add("01878", file.at(1), s -> placed(s, IMPORTED.withDedicated(true)));

        Specimen host = pair(HandleType.HOST_ALLOCATION).both(s -> s.tiling(Tiling.LINEAR));
        b.add("02989", host, s -> s.image(i -> i.withHandleTypes(Flags.none(HandleType.class))));
        b.add("02806", host.at(1), s -> placed(s, IMPORTED.withDedicated(true)));
        b.add("01747", host, s -> s.both(t -> t.tiling(Tiling.OPTIMAL)));
    }

    /** An image, and an identical one in an import of its memory. */
    private static Specimen pair(HandleType type) {
        Specimen both = placed(Specimen.IMAGE.image(i -> i.withHandleTypes(Flags.of(type))), PLAIN)
                .twin();
        return placed(both.at(1), IMPORTED).at(0);
    }

    private static Specimen placed(Specimen specimen, Placement placement) {
        return specimen.image(i -> i.withChained(placement));
    }
}
