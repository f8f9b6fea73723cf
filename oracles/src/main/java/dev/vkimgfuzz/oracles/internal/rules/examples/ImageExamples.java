package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Format.A2B10G10R10_SNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.A4R4G4B4_UNORM_PACK16;
import static dev.vkimgfuzz.oracles.model.Format.A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_420_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R16_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R32_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R4G4_UNORM_PACK8;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8G8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.UNDEFINED;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;
import static dev.vkimgfuzz.oracles.model.SampleCount.X16;
import static dev.vkimgfuzz.oracles.model.SampleCount.X2;
import static dev.vkimgfuzz.oracles.model.SampleCount.X32;
import static dev.vkimgfuzz.oracles.model.Usage.COLOR_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.DEPTH_STENCIL_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.FRAGMENT_DENSITY_MAP;
import static dev.vkimgfuzz.oracles.model.Usage.FRAGMENT_SHADING_RATE_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.HOST_TRANSFER;
import static dev.vkimgfuzz.oracles.model.Usage.INPUT_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.SAMPLED;
import static dev.vkimgfuzz.oracles.model.Usage.STORAGE;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSFER_SRC;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSIENT_ATTACHMENT;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.HandleType;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.profile.FormatSupport;
import java.util.List;

/** Examples for an image's values, shape, limits, usage and chain. */
final class ImageExamples {
    static final Specimen YCBCR = IMAGE.format(G8_B8R8_2PLANE_420_UNORM).extent(2, 2, 1);
    static final Specimen DENSITY_MAP = IMAGE.format(R8G8_UNORM).usage(FRAGMENT_DENSITY_MAP);
    static final Specimen SHADING_RATE = IMAGE.format(R8_UINT).usage(FRAGMENT_SHADING_RATE_ATTACHMENT);
    static final Specimen EXTERNAL = IMAGE.format(UNDEFINED)
            .image(i -> i.withExternalFormat(ReferenceProfiles.EXTERNAL_FORMAT)
                    .withHandleTypes(Flags.of(HandleType.SCREEN_BUFFER_QNX)));

    private ImageExamples() {}

    static void write(Book b) {
        shape(b);
        limits(b);
        ycbcr(b);
        usage(b);
        formatList(b);
        stencilUsage(b);
        external(b);
    }

    private static void shape(Book b) {
        b.add("VkImageCreateInfo-format-parameter", IMAGE.minimal(), s -> s.format(A8_UNORM));
        b.add("01975", IMAGE, s -> s.format(UNDEFINED));
        b.add("00993", IMAGE, s -> s.image(i -> i.withInitialLayout(Layout.GENERAL)));
        b.add("12478", preinitialized(), s -> s.tiling(Tiling.OPTIMAL));
        b.add("00944", IMAGE, s -> s.extent(0, 1, 1));
        b.add("00945", IMAGE, s -> s.extent(1, 0, 1));
        b.add("00946", IMAGE.type(TYPE_3D), s -> s.extent(1, 1, 0));
        b.add("00947", IMAGE, s -> s.mips(0));
        b.add("00948", IMAGE, s -> s.layers(0));
        b.add("00956", IMAGE.type(TYPE_1D), s -> s.extent(1, 2, 1));
        b.add("00957", IMAGE, s -> s.extent(1, 1, 2));
        b.add("00961", IMAGE.type(TYPE_3D), s -> s.layers(2));
        b.add("00958", IMAGE.extent(3, 1, 1).mips(2), s -> s.mips(3));
        Specimen shared = families(IMAGE.image(i -> i.withSharingMode(SharingMode.CONCURRENT)), 0L, 2L);
        b.add("00941", shared, s -> families(s));
        b.add("00942", shared, s -> families(s, 0L));
        b.add("01420", shared, s -> families(s, 0L, 3L));
        b.add("02257", IMAGE.samples(X2).extent(2, 1, 1), s -> s.mips(2));
        b.needs("00968", IMAGE.samples(X2).usage(STORAGE), Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE);
        b.add("04460", IMAGE.samples(X2).without(Feature.MULTISAMPLE_ARRAY_IMAGE), s -> s.layers(2));
    }

    private static Specimen preinitialized() {
        return IMAGE.tiling(Tiling.LINEAR).image(i -> i.withInitialLayout(Layout.PREINITIALIZED));
    }

    private static Specimen families(Specimen s, Long... indices) {
        return s.image(i -> i.withQueueFamilyIndices(List.of(indices)));
    }

    private static void limits(Book b) {
        b.add("02251", IMAGE, s -> s.format(R4G4_UNORM_PACK8));
        b.add("02252", IMAGE.extent(8192, 1, 1), s -> s.extent(8193, 1, 1));
        b.add("02253", IMAGE.extent(1, 8192, 1), s -> s.extent(1, 8193, 1));
        b.add("02254", IMAGE.type(TYPE_3D).extent(1, 1, 1024), s -> s.extent(1, 1, 1025));
        b.add("02255", IMAGE.modifier(0).extent(2, 1, 1), s -> s.mips(2));
        b.add("02256", IMAGE.layers(512), s -> s.layers(513));
        b.add("02258", IMAGE.samples(X16), s -> s.samples(X32));
    }

    private static void ycbcr(Book b) {
        b.add("06410", YCBCR, s -> s.mips(2));
        b.add("06411", YCBCR, s -> s.samples(X2));
        b.add("06412", YCBCR, s -> s.type(TYPE_3D));
        b.add("04712", YCBCR, s -> s.extent(1, 2, 1));
        b.add("04713", YCBCR, s -> s.extent(2, 1, 1));
        b.add("12279", IMAGE.minimal(), s -> s.format(G8_B8R8_2PLANE_444_UNORM));
    }

    private static void usage(Book b) {
        b.add("VkImageCreateInfo-usage-requiredbitmask", IMAGE, s -> s.usage());
        b.add("VkImageCreateInfo-usage-parameter", IMAGE.minimal(), s -> s.usage(FRAGMENT_DENSITY_MAP));
        b.add("00964", IMAGE.usage(COLOR_ATTACHMENT).extent(4096, 1, 1), s -> s.extent(4097, 1, 1));
        b.add("00965", IMAGE.usage(COLOR_ATTACHMENT).extent(1, 4096, 1), s -> s.extent(1, 4097, 1));
        Specimen brief = IMAGE.usage(COLOR_ATTACHMENT, TRANSIENT_ATTACHMENT);
        b.add("00963", brief, s -> s.usage(COLOR_ATTACHMENT, TRANSIENT_ATTACHMENT, SAMPLED));
        b.add("00966", brief, s -> s.usage(TRANSIENT_ATTACHMENT));
        b.add("02557", DENSITY_MAP, s -> s.type(TYPE_1D));
        b.add("02558", DENSITY_MAP, s -> s.samples(X2));
        b.add("06514", DENSITY_MAP.extent(256, 1, 1), s -> s.extent(257, 1, 1));
        b.add("06515", DENSITY_MAP.extent(1, 256, 1), s -> s.extent(1, 257, 1));
        b.add("02082", SHADING_RATE, s -> s.type(TYPE_1D));
        b.add("02083", SHADING_RATE, s -> s.samples(X2));
        b.needs("10245", IMAGE.usage(HOST_TRANSFER), Feature.HOST_IMAGE_COPY);
        b.add(
                "09048",
                IMAGE.usage(HOST_TRANSFER).flags(ImageFlag.EXTENDED_USAGE),
                s -> s.format(A2B10G10R10_SNORM_PACK32));
    }

    private static void formatList(Book b) {
        Specimen mutable = IMAGE.flags(ImageFlag.MUTABLE_FORMAT);
        b.add("VkImageCreateInfo-pNext-pNext", IMAGE.minimal(), s -> s.listing(R8G8B8A8_UNORM));
        b.add(
                "pViewFormats-parameter",
                mutable.safetyCritical().format(R16_UNORM).listing(R16_UINT),
                s -> s.listing(A4R4G4B4_UNORM_PACK16));
        b.add("09540", mutable.listing(R32_UINT), s -> s.listing(UNDEFINED));
        b.add("04738", mutable.listing(R8G8B8A8_UNORM, R32_UINT), s -> s.flags());
        b.add("06722", mutable.listing(R32_UINT), s -> s.listing(R16_UINT));
        b.add("10062", YCBCR.flags(ImageFlag.MUTABLE_FORMAT).listing(R16_UINT), s -> s.listing(R32_UINT));
    }

    private static void stencilUsage(Book b) {
        Specimen stencil = IMAGE.format(S8_UINT).stencilUsage(SAMPLED);
        Specimen attachment = stencil.usage(DEPTH_STENCIL_ATTACHMENT).stencilUsage(DEPTH_STENCIL_ATTACHMENT);
        Specimen brief = stencil.usage(DEPTH_STENCIL_ATTACHMENT, TRANSIENT_ATTACHMENT)
                .stencilUsage(DEPTH_STENCIL_ATTACHMENT, TRANSIENT_ATTACHMENT);
        b.add("stencilUsage-requiredbitmask", stencil, s -> s.stencilUsage());
        b.add("stencilUsage-parameter", stencil.safetyCritical(), s -> s.stencilUsage(HOST_TRANSFER));
        b.add("02539", brief, s -> s.stencilUsage(DEPTH_STENCIL_ATTACHMENT, TRANSIENT_ATTACHMENT, SAMPLED));
        b.add("02795", attachment, s -> s.stencilUsage(SAMPLED));
        b.add("02796", attachment, s -> s.usage(SAMPLED));
        b.add("02797", brief, s -> s.stencilUsage(DEPTH_STENCIL_ATTACHMENT));
        b.add("02798", brief, s -> s.usage(DEPTH_STENCIL_ATTACHMENT));
        b.add("02536", stencil.stencilUsage(INPUT_ATTACHMENT).extent(4096, 1, 1), s -> s.extent(4097, 1, 1));
        b.add("02537", stencil.stencilUsage(INPUT_ATTACHMENT).extent(1, 4096, 1), s -> s.extent(1, 4097, 1));
        b.needs("02538", stencil.stencilUsage(STORAGE).samples(X2), Feature.SHADER_STORAGE_IMAGE_MULTISAMPLE);
    }

    private static void external(Book b) {
        Specimen linear = IMAGE.modifier(FormatSupport.Modifier.LINEAR);
        b.add("tiling-parameter", IMAGE.minimal(), s -> s.tiling(Tiling.DRM_FORMAT_MODIFIER));
        b.add("02261", linear, s -> s.image(i -> i.withDrmFormatModifiers(List.of())));
        b.add("02262", linear, s -> s.tiling(Tiling.OPTIMAL));
        b.add("02263", linear.usage(STORAGE), s -> s.modifier(ReferenceProfiles.TILED_MODIFIER));
        b.add("02353", linear.flags(ImageFlag.MUTABLE_FORMAT).listing(R32_UINT), s -> s.listing());
        Specimen screen = handles(IMAGE, HandleType.SCREEN_BUFFER_QNX);
        b.add("handleTypes-parameter", IMAGE.minimal(), s -> handles(s, HandleType.DMA_BUF));
        b.add(
                "00990",
                handles(IMAGE, HandleType.OPAQUE_FD, HandleType.DMA_BUF),
                s -> handles(s, HandleType.OPAQUE_FD, HandleType.SCREEN_BUFFER_QNX));
        b.add("01443", preinitialized(), s -> handles(s, HandleType.OPAQUE_FD));
        b.add("08951", screen, s -> s.type(TYPE_1D));
        b.add("08952", screen.mipped(3), s -> s.mips(2));
        b.add("08953", EXTERNAL, s -> s.flags(ImageFlag.MUTABLE_FORMAT));
        b.add("08954", EXTERNAL, s -> s.usage(SAMPLED, TRANSFER_SRC));
        b.add("08955", EXTERNAL, s -> s.tiling(Tiling.LINEAR));
        b.add("08956", EXTERNAL, s -> s.image(i -> i.withExternalFormat(i.externalFormat() + 1)));
    }

    private static Specimen handles(Specimen s, HandleType first, HandleType... more) {
        return s.image(i -> i.withHandleTypes(Flags.of(first, more)));
    }
}
