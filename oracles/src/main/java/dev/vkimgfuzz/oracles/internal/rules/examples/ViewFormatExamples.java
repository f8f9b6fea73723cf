package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.ViewExamples.PLANE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.ViewExamples.VIEW;
import static dev.vkimgfuzz.oracles.model.Format.A4R4G4B4_UNORM_PACK16;
import static dev.vkimgfuzz.oracles.model.Format.A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.ASTC_4x4_SFLOAT_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.ASTC_4x4_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.B8G8R8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.E5B9G9R9_UFLOAT_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_420_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_422_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8_R8_3PLANE_420_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8_R8_3PLANE_422_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R16_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R32G32_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R32_SINT;
import static dev.vkimgfuzz.oracles.model.Format.R32_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_SNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.UNDEFINED;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ChromaLocation;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Slices;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.ViewType;
import dev.vkimgfuzz.oracles.model.YcbcrConversion;
import java.util.Optional;

/** Examples for a view's format, swizzle and chain. */
final class ViewFormatExamples {
    static final Specimen CONVERTED = converted(ImageExamples.YCBCR.viewed(), G8_B8R8_2PLANE_420_UNORM, 0);

    private ViewFormatExamples() {}

    static void write(Book b) {
        formats(b);
        ycbcr(b);
        conversions(b);
        decodeModes(b);
        slicesAndLods(b);
    }

    private static void formats(Book b) {
        Specimen mutable = VIEW.flags(ImageFlag.MUTABLE_FORMAT).viewFormat(R32_UINT);
        b.add(
                "VkImageViewCreateInfo-format-parameter",
                mutable.minimal().format(R16_UNORM),
                s -> s.viewFormat(A4R4G4B4_UNORM_PACK16));
        b.add("12397", mutable, s -> s.flags());
        b.add("01761", mutable, s -> s.viewFormat(R16_UINT));
        b.add("01585", mutable.listing(R32_UINT), s -> s.viewFormat(R32_SINT));
        b.needs("04465", VIEW.swizzled(), Feature.IMAGE_VIEW_FORMAT_SWIZZLE);
        b.add(
                "04466",
                mutable.viewFormat(B8G8R8A8_UNORM).without(Feature.IMAGE_VIEW_FORMAT_REINTERPRETATION),
                s -> s.viewFormat(R32_UINT));
        Specimen blocks = ImageFlagExamples.BLOCKS.viewed().viewFormat(R32G32_UINT);
        b.add("01583", blocks, s -> s.viewFormat(R32_UINT));
        b.add("07072", blocks.mipped(2), s -> s.mipRange(0, 2));
        b.add("09487", blocks.layers(2).viewType(ViewType.TYPE_2D_ARRAY), s -> s.layerRange(0, 2));
    }

    private static void ycbcr(Book b) {
        b.add("12398", PLANE, s -> s.aspects(Aspect.COLOR));
        b.add("01586", PLANE, s -> s.aspects(Aspect.PLANE_1));
        b.add("06415", CONVERTED, s -> s.view(v -> v.withYcbcrConversion(Optional.empty())));
        b.add("04714", CONVERTED, s -> s.extent(1, 2, 1));
        b.add("04715", CONVERTED, s -> s.extent(2, 1, 1));
        b.add(
                "12280",
                CONVERTED.safetyCritical(),
                s -> converted(s.format(G8_B8R8_2PLANE_444_UNORM), G8_B8R8_2PLANE_444_UNORM, 0));
        Specimen external = converted(ImageExamples.EXTERNAL.viewed(), UNDEFINED, ReferenceProfiles.EXTERNAL_FORMAT);
        b.add("08957", external, s -> s.viewFormat(R8G8B8A8_UNORM));
        b.add("08958", external, s -> s.view(v -> v.withYcbcrConversion(Optional.empty())));
        b.add("08959", external, Specimen::swizzled);
    }

    private static void conversions(Book b) {
        b.add("01970", CONVERTED, Specimen::swizzled);
        b.add("06658", CONVERTED, s -> converted(s, G8_B8_R8_3PLANE_420_UNORM, 0));
        b.needs("01648", CONVERTED, Feature.SAMPLER_YCBCR_CONVERSION);
        b.add(
                "VkSamplerYcbcrConversionCreateInfo-format-parameter",
                CONVERTED.safetyCritical(),
                s -> converted(s, G8_B8R8_2PLANE_444_UNORM, 0));
        b.add("VkSamplerYcbcrConversionCreateInfo-pNext-pNext", VIEW.minimal(), s -> converted(s, R8G8B8A8_UNORM, 1));
        b.add("04061", VIEW.format(R8_UINT), s -> converted(s, R8_UINT, 0));
        b.add("01650", VIEW, s -> converted(s, R8G8B8A8_UNORM, 0));
        Specimen midpoint = converted(CONVERTED.format(G8_B8R8_2PLANE_422_UNORM), G8_B8R8_2PLANE_422_UNORM, 0);
        Specimen cosited = converted(CONVERTED.format(G8_B8_R8_3PLANE_422_UNORM), G8_B8_R8_3PLANE_422_UNORM, 0);
        b.add("01651", midpoint, s -> located(s, ChromaLocation.COSITED_EVEN));
        b.add("01652", located(cosited, ChromaLocation.COSITED_EVEN), s -> located(s, ChromaLocation.MIDPOINT));
    }

    private static Specimen converted(Specimen s, Format format, long externalFormat) {
        YcbcrConversion conversion =
                new YcbcrConversion(format, ChromaLocation.MIDPOINT, ChromaLocation.MIDPOINT, externalFormat);
        return s.view(v -> v.withYcbcrConversion(Optional.of(conversion)));
    }

    private static Specimen located(Specimen s, ChromaLocation x) {
        return s.view(v -> v.withYcbcrConversion(v.ycbcrConversion().map(c -> c.withXChromaOffset(x))));
    }

    private static void decodeModes(Book b) {
        Specimen astc = decoded(VIEW.format(ASTC_4x4_UNORM_BLOCK), R8G8B8A8_UNORM);
        b.add("decodeMode-parameter", astc.safetyCritical(), s -> decoded(s, A8_UNORM));
        b.add("02230", astc, s -> decoded(s, R8G8B8A8_SNORM));
        b.needs("02231", decoded(astc, E5B9G9R9_UFLOAT_PACK32), Feature.DECODE_MODE_SHARED_EXPONENT);
        b.add("02232", astc, s -> s.format(ASTC_4x4_SFLOAT_BLOCK));
        b.add("04084", astc, s -> s.format(R8G8B8A8_UNORM));
    }

    private static Specimen decoded(Specimen s, Format mode) {
        return s.view(v -> v.withDecodeMode(Optional.of(mode)));
    }

    private static void slicesAndLods(Book b) {
        Specimen sliced = sliced(VIEW.type(ImageType.TYPE_3D), 0, 1);
        b.needs("07871", sliced, Feature.IMAGE_SLICED_VIEW_OF_3D);
        b.add("07869", sliced, s -> s.type(ImageType.TYPE_2D));
        b.add("07909", sliced.flags(ImageFlag.ARRAY_2D_COMPATIBLE), s -> s.viewType(ViewType.TYPE_2D));
        b.add("07870", sliced.mipped(2), s -> s.mipRange(0, 2));
        b.add("07867", sliced(sliced, 0, Uint32.REMAINING), s -> sliced(s, 1, Uint32.REMAINING));
        b.add("07868", sliced, s -> sliced(s, 0, 2));
        b.add("VkImageViewCreateInfo-pNext-pNext", VIEW.minimal(), s -> minLod(s, 0));
        Specimen twoMips = VIEW.mipped(2).mipRange(0, 2);
        b.add("06455", minLod(twoMips, 0).without(Feature.MIN_LOD), s -> minLod(s, 1));
        b.add("06456", minLod(twoMips, 1), s -> minLod(s, 1.5f));
    }

    private static Specimen sliced(Specimen s, long offset, long count) {
        return s.view(v -> v.withSlices(Optional.of(new Slices(offset, count))));
    }

    private static Specimen minLod(Specimen s, float lod) {
        return s.view(v -> v.withMinLod(Optional.of(lod)));
    }
}
