package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.ALIAS;
import static dev.vkimgfuzz.oracles.model.ImageFlag.ARRAY_2D_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.CUBE_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageFlag.DISJOINT;
import static dev.vkimgfuzz.oracles.model.ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.MUTABLE_FORMAT;
import static dev.vkimgfuzz.oracles.model.ImageFlag.PROTECTED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SAMPLE_LOCATIONS_COMPATIBLE_DEPTH;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_ALIASED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_BINDING;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPARSE_RESIDENCY;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SPLIT_INSTANCE_BIND_REGIONS;
import static dev.vkimgfuzz.oracles.model.ImageFlag.SUBSAMPLED;
import static dev.vkimgfuzz.oracles.model.ImageFlag.VIEW_2D_COMPATIBLE;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_2D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;
import static dev.vkimgfuzz.oracles.model.SampleCount.X16;
import static dev.vkimgfuzz.oracles.model.SampleCount.X2;
import static dev.vkimgfuzz.oracles.model.SampleCount.X4;
import static dev.vkimgfuzz.oracles.model.SampleCount.X8;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;

/** Examples for an image's creation flags. */
final class ImageFlagExamples {
    static final Specimen CUBES = IMAGE.flags(CUBE_COMPATIBLE).layers(6);
    static final Specimen SLICES = IMAGE.type(TYPE_3D).flags(ARRAY_2D_COMPATIBLE);
    static final Specimen BLOCKS =
            IMAGE.format(Format.BC1_RGB_UNORM_BLOCK).flags(MUTABLE_FORMAT, BLOCK_TEXEL_VIEW_COMPATIBLE);

    private ImageFlagExamples() {}

    static void write(Book b) {
        b.add("VkImageCreateInfo-flags-parameter", IMAGE.minimal(), s -> s.flags(SUBSAMPLED));
        b.needs("01890", IMAGE.flags(PROTECTED), Feature.PROTECTED_MEMORY);
        b.add(
                "01533",
                IMAGE.format(Format.D16_UNORM).flags(SAMPLE_LOCATIONS_COMPATIBLE_DEPTH),
                s -> s.format(Format.S8_UINT));
        b.add("05062", IMAGE.safetyCritical(), s -> s.flags(SPARSE_BINDING));
        b.add("02260", ImageExamples.YCBCR.flags(DISJOINT), s -> s.format(Format.G8_B8R8_2PLANE_422_UNORM));
        b.add("01577", IMAGE.flags(DISJOINT, ALIAS).unbound(), s -> s.flags(DISJOINT));
        b.add("01421", IMAGE, s -> s.flags(SPLIT_INSTANCE_BIND_REGIONS));
        b.add("02259", IMAGE.layers(2), s -> s.flags(SPLIT_INSTANCE_BIND_REGIONS));
        views(b);
        rendering(b);
        sparse(b);
    }

    private static void views(Book b) {
        Specimen flat = SLICES.flags(VIEW_2D_COMPATIBLE);
        b.add("00949", CUBES, s -> s.type(TYPE_1D));
        b.add("08865", CUBES, s -> s.extent(2, 1, 1));
        b.add("08866", CUBES, s -> s.layers(5));
        b.add("00950", SLICES, s -> s.type(TYPE_2D));
        b.add("09403", SLICES, s -> s.flags(ARRAY_2D_COMPATIBLE, SPARSE_BINDING));
        b.needs("04459", SLICES, Feature.IMAGE_VIEW_2D_ON_3D_IMAGE);
        b.add("07755", flat, s -> s.type(TYPE_2D));
        b.add("10197", flat, s -> s.flags(VIEW_2D_COMPATIBLE, SPARSE_BINDING));
        b.add("01572", BLOCKS, s -> s.format(Format.R8G8B8A8_UNORM));
        b.add("01573", BLOCKS, s -> s.flags(BLOCK_TEXEL_VIEW_COMPATIBLE));
    }

    private static void rendering(Book b) {
        Specimen subsampled = IMAGE.flags(SUBSAMPLED);
        b.add("02565", subsampled, s -> s.tiling(Tiling.LINEAR));
        b.add("02566", subsampled, s -> s.type(TYPE_1D));
        b.add("02567", subsampled.layers(6), s -> s.flags(SUBSAMPLED, CUBE_COMPATIBLE));
        b.add("02568", subsampled.extent(2, 1, 1), s -> s.mips(2));
        Specimen single = IMAGE.flags(MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
        b.needs("06882", single, Feature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED);
        b.add("06883", single, s -> s.samples(X2));
    }

    private static void sparse(Book b) {
        Specimen sparse = IMAGE.flags(SPARSE_BINDING);
        Specimen resident = IMAGE.flags(SPARSE_BINDING, SPARSE_RESIDENCY);
        b.needs("00969", sparse, Feature.SPARSE_BINDING);
        b.needs("01924", IMAGE.flags(SPARSE_BINDING, SPARSE_ALIASED), Feature.SPARSE_RESIDENCY_ALIASED);
        b.add("00987", resident, s -> s.flags(SPARSE_RESIDENCY));
        b.add(
                "01925",
                sparse.usage(Usage.COLOR_ATTACHMENT),
                s -> s.usage(Usage.COLOR_ATTACHMENT, Usage.TRANSIENT_ATTACHMENT));
        b.add("01891", sparse, s -> s.flags(SPARSE_BINDING, PROTECTED));
        // Between these two sizes the driver's padding decides.
        b.add("00939", sparse.extent(8192, 8192, 1).layers(64), s -> s.layers(257));
        b.add("04121", resident, s -> s.tiling(Tiling.LINEAR));
        b.add("00970", resident, s -> s.type(TYPE_1D));
        b.needs("00971", resident, Feature.SPARSE_RESIDENCY_IMAGE_2D);
        b.needs("00972", resident.type(TYPE_3D), Feature.SPARSE_RESIDENCY_IMAGE_3D);
        b.needs("00973", resident.samples(X2), Feature.SPARSE_RESIDENCY_2_SAMPLES);
        b.needs("00974", resident.samples(X4), Feature.SPARSE_RESIDENCY_4_SAMPLES);
        b.needs("00975", resident.samples(X8), Feature.SPARSE_RESIDENCY_8_SAMPLES);
        b.needs("00976", resident.samples(X16), Feature.SPARSE_RESIDENCY_16_SAMPLES);
    }
}
