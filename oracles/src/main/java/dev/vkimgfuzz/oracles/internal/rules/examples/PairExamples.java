package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.DEPTH_IN_1D;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.DEPTH_IN_2D;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.HEIGHT_IN_1D;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.INSIDE_BLOCK_X;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.INSIDE_BLOCK_Y;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.LAYER_OF_3D;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.MULTISAMPLED;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NOT_COPYABLE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_SINGLE_PLANE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_STENCIL_USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_SUCH_ASPECT;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_SUCH_LAYER;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_SUCH_MIP;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_USAGE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PARTIAL_BLOCK_X;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PARTIAL_BLOCK_Y;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_DEPTH;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_HEIGHT;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_WIDTH;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.SUBSAMPLED;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.UNBOUND;
import static dev.vkimgfuzz.oracles.model.Aspect.DEPTH;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.STENCIL;
import static dev.vkimgfuzz.oracles.model.Format.A2B10G10R10_SNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.ASTC_4x4_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.ASTC_5x4_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D24_UNORM_S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.G8B8G8R8_422_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R16_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R32_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_SINT;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_SRGB;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8G8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R8_UNORM;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.function.UnaryOperator;

/** Examples for copies, blits and resolves between images on the device. */
final class PairExamples {
    private PairExamples() {}

    static void write(Book b, Specimen plain, Op op) {
        switch (op.original()) {
            case COPY_IMAGE -> {
                copySides(b, plain, plain.at(1));
                copyFormats(b, plain.at(1));
                copyTypes(b, plain);
            }
            case BLIT_IMAGE -> {
                blitSides(b, plain, plain.at(1));
                blits(b, plain);
            }
            default -> resolves(b, plain, plain.at(1));
        }
    }

    static void overlaps(Book b, Specimen plain, String readAndWritten, String writtenTwice) {
        b.add(readAndWritten, withinOneImage(plain), s -> s.from(0, 0, 0));
        b.add(writtenTwice, TransferExamples.twoRegions(plain).at(1), s -> s.from(0, 0, 0));
    }

    private static Specimen withinOneImage(Specimen plain) {
        return plain.extent(2, 1, 1).from(1, 0, 0).step(Step.class, step -> step.renumber(image -> 0, view -> view));
    }

    /** Each kind of mistake with the ends of its VUIDs for the source and for the target. */
    private static void each(Book b, Specimen src, SideExample example, String ofSource, String ofTarget) {
        example.add(b, src, ofSource);
        example.add(b, src.at(1), ofTarget);
    }

    private static void layerCounts(Book b, Specimen plain, String stated, String remaining) {
        b.add(stated, plain.layers(2), s -> s.layerRange(0, 2));
        b.add(remaining, plain.layerRange(0, Uint32.REMAINING), s -> s.layers(2));
    }

    private static void copySides(Book b, Specimen src, Specimen dst) {
        each(b, src, UNBOUND, "07966", "07966");
        each(b, src, NO_SUCH_MIP, "07967", "07967");
        each(b, src, NO_SUCH_LAYER, "07968", "07968");
        each(b, src, SUBSAMPLED, "07969", "07969");
        each(b, src, NOT_COPYABLE, "01995", "01996");
        each(b, src, NO_USAGE, "06662", "06663");
        each(b, src, NO_STENCIL_USAGE, "06664", "06665");
        each(b, src, NO_SUCH_ASPECT, "00142", "00143");
        each(b, src, NO_SINGLE_PLANE, "08713", "08714");
        each(b, src, LAYER_OF_3D, "04443", "04444");
        each(b, src, PAST_WIDTH, "00144", "00150");
        each(b, src, PAST_HEIGHT, "00145", "00151");
        each(b, src, PAST_DEPTH, "00147", "00153");
        each(b, src, HEIGHT_IN_1D, "00146", "00152");
        each(b, src, DEPTH_IN_1D, "01785", "01786");
        each(b, src, DEPTH_IN_2D, "01787", "01788");
        each(b, src, INSIDE_BLOCK_X, "07278", "07281");
        each(b, src, INSIDE_BLOCK_Y, "07279", "07282");
        PARTIAL_BLOCK_X.add(b, src, "01728");
        PARTIAL_BLOCK_Y.add(b, src, "01729");
        MULTISAMPLED.add(b, dst, "00136");
        b.add("06668", src, s -> s.sized(0, 1, 1));
        b.add("06669", src, s -> s.sized(1, 0, 1));
        b.add("06670", src.both(s -> s.type(TYPE_3D)), s -> s.sized(1, 1, 0));
        overlaps(b, src, "00124", "12484");
        layerCounts(b, src, "08793", "08794");
    }

    private static void copyFormats(Book b, Specimen dst) {
        b.add("01548", dst.format(R32_UINT), s -> s.format(R16_UINT));
        b.add(
                "09247",
                dst.both(s -> s.format(ASTC_4x4_UNORM_BLOCK).extent(4, 4, 1)).sized(4, 4, 1),
                s -> s.format(ASTC_5x4_UNORM_BLOCK));
        Specimen fromPlane =
                dst.format(R8_UNORM).at(0).format(G8_B8R8_2PLANE_444_UNORM).at(1);
        Specimen toPlane = dst.format(G8_B8R8_2PLANE_444_UNORM).at(0).format(R8_UNORM);
        b.add("01549", fromPlane, s -> s.format(R8G8_UNORM));
        b.add("01556", fromPlane, s -> s.aspects(PLANE_0));
        b.add("01557", toPlane, s -> s.aspects(PLANE_0));
        Specimen toDepth = dst.format(D24_UNORM_S8_UINT).at(0).format(R32_UINT);
        Specimen fromDepth = dst.at(0).format(D24_UNORM_S8_UINT).at(1).format(R32_UINT);
        b.needs("01551", toDepth, Feature.MAINTENANCE_8);
        b.add("12201", dst.both(s -> s.format(D24_UNORM_S8_UINT)), s -> s.aspects(STENCIL));
        b.add("10214", toDepth.at(1), s -> s.aspects(DEPTH, STENCIL));
        b.add("10215", fromDepth.at(0), s -> s.aspects(DEPTH, STENCIL));
        b.add("10211", toDepth, s -> s.format(R8G8B8A8_UNORM));
        b.add("10212", fromDepth, s -> s.format(R8G8B8A8_UNORM));
    }

    private static void copyTypes(Book b, Specimen src) {
        Specimen deep = src.type(TYPE_3D).extent(1, 1, 2);
        b.add("01790", src, s -> s.sized(1, 1, 2));
        b.needs("07743", src.type(TYPE_1D), Feature.MAINTENANCE_5);
        b.add("01791", src.at(1).type(TYPE_3D).extent(1, 1, 2), s -> s.sized(1, 1, 2));
        b.add("01792", deep, s -> s.sized(1, 1, 2));
        b.add("10907", deep.at(1).type(TYPE_1D), s -> s.sized(1, 1, 2));
        b.add("10908", src.extent(1, 2, 1).at(1).type(TYPE_1D), s -> s.sized(1, 2, 1));
    }

    private static void blitSides(Book b, Specimen src, Specimen dst) {
        each(b, src, UNBOUND, "00220", "00225");
        each(b, src, NO_USAGE, "00219", "00224");
        each(b, src, MULTISAMPLED, "00233", "00234");
        each(b, src, NO_SUCH_MIP, "01705", "01706");
        each(b, src, NO_SUCH_LAYER, "01707", "01708");
        each(b, src, NO_SUCH_ASPECT, "00241", "00242");
        each(b, src, PAST_WIDTH, "00243", "00248");
        each(b, src, PAST_HEIGHT, "00244", "00249");
        each(b, src, PAST_DEPTH, "00246", "00251");
        each(b, src, HEIGHT_IN_1D, "00245", "00250");
        each(b, src, DEPTH_IN_2D, "00247", "00252");
        SUBSAMPLED.add(b, dst, "02545");
        b.add("01999", src, s -> s.format(A2B10G10R10_SNORM_PACK32));
        b.add("02000", dst, s -> s.format(A2B10G10R10_SNORM_PACK32));
        b.add("06421", src.extent(2, 1, 1), s -> s.format(G8B8G8R8_422_UNORM));
        b.add("06422", dst.extent(2, 1, 1), s -> s.format(G8B8G8R8_422_UNORM));
    }

    private static void blits(Book b, Specimen src) {
        Specimen depth = src.both(s -> s.format(D24_UNORM_S8_UINT));
        UnaryOperator<Specimen> linear = s -> s.step(Blit.class, blit -> blit.withFilter(Filter.LINEAR));
        b.add("00238", depth, s -> s.aspects(STENCIL));
        layerCounts(b, src, "08800", "08801");
        b.add("00217", withinOneImage(src), s -> s.from(0, 0, 0));
        b.add("00229", src, s -> s.format(R8G8B8A8_SINT));
        b.add("00230", src, s -> s.format(R8G8B8A8_UINT));
        b.add("00231", depth, s -> s.format(D16_UNORM));
        b.add("00232", depth, linear);
        b.add("02001", src.both(s -> s.format(R8G8B8A8_UINT)), linear);
        Specimen fromVolume = src.type(TYPE_3D).extent(1, 1, 2);
        Specimen toVolume = src.at(1).type(TYPE_3D).extent(1, 1, 2);
        b.needs("00240", fromVolume.at(1).layers(2).layerRange(1, 1), Feature.MAINTENANCE_8);
        b.add("10207", fromVolume, s -> s.layerRange(1, 1));
        b.add("10208", toVolume, s -> s.layerRange(1, 1));
        b.add("10580", fromVolume, s -> s.sized(1, 1, 2));
        b.add("10579", toVolume, s -> s.sized(1, 1, 2));
    }

    private static void resolves(Book b, Specimen src, Specimen dst) {
        each(b, src, UNBOUND, "00256", "00258");
        each(b, src, NO_USAGE, "06762", "06764");
        each(b, src, NOT_COPYABLE, "06763", "06765");
        each(b, src, NO_SUCH_MIP, "01709", "01710");
        each(b, src, NO_SUCH_LAYER, "01711", "01712");
        each(b, src, NO_SUCH_ASPECT, "11800", "11801");
        each(b, src, PAST_WIDTH, "00269", "00274");
        each(b, src, PAST_HEIGHT, "00270", "00275");
        each(b, src, PAST_DEPTH, "00272", "00277");
        each(b, src, HEIGHT_IN_1D, "00271", "00276");
        each(b, src, DEPTH_IN_2D, "00273", "00278");
        SUBSAMPLED.add(b, dst, "02546");
        MULTISAMPLED.add(b, dst, "00259");
        LAYER_OF_3D.add(b, dst, "04447");
        NO_SUCH_ASPECT.add(b, dst, "11802", "10981", "10993");
        layerCounts(b, src, "08803", "08804");
        b.add("00257", src, s -> s.samples(SampleCount.X1));
        b.add("01386", dst, s -> s.format(R8G8B8A8_SRGB));
        b.add("04446", dst.type(TYPE_3D).at(0).layers(2), s -> s.layerRange(0, 2));
        b.add("00255", src, s -> s.step(Step.class, step -> step.renumber(image -> 0, view -> view)));
        for (String end : List.of("02003", "10994", "10986")) {
            b.add(end, src, s -> s.both(side -> side.format(D16_UNORM)));
        }
    }
}
