package dev.vkimgfuzz.oracles.internal.rules.examples;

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
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.NO_USAGE_FOR_STENCIL;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PARTIAL_BLOCK_X;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PARTIAL_BLOCK_Y;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_DEPTH;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_HEIGHT;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.PAST_WIDTH;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.SPARSE;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.SUBSAMPLED;
import static dev.vkimgfuzz.oracles.internal.rules.examples.SideExample.UNBOUND;
import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Format.BC1_RGB_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D24_UNORM_S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;

import dev.vkimgfuzz.oracles.internal.regions.Regions;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Examples for the transfer commands: those of buffer copies and host copies, and the way to the others. */
final class TransferExamples {
    private TransferExamples() {}

    /** One texel, transferred by {@code op}. */
    static Specimen plain(Op op) {
        SubresourceLayers first = new SubresourceLayers(Flags.of(Aspect.COLOR), 0, 0, 1);
        Specimen image = op.isHostCopy()
                ? IMAGE.usage(Usage.HOST_TRANSFER)
                : IMAGE.usage(Usage.TRANSFER_SRC, Usage.TRANSFER_DST);
        if (op.stepType() == BufferCopy.class) {
            return image.step(new BufferCopy(
                    op, 0, List.of(new BufferRegion(0, 0, 0, first, Offset.ZERO, Extent.ONE)), Optional.empty()));
        }
        if (op.stepType() == Blit.class) {
            List<Offset> corners = List.of(Offset.ZERO, new Offset(1, 1, 1));
            return image.twin()
                    .step(new Blit(op, 0, 1, List.of(new BlitRegion(first, corners, first, corners)), Filter.NEAREST));
        }
        ImageCopy copy =
                new ImageCopy(op, 0, 1, List.of(new ImageRegion(first, Offset.ZERO, first, Offset.ZERO, Extent.ONE)));
        return image.twin()
                .samples(copy.isResolve() ? SampleCount.X2 : SampleCount.X1)
                .step(copy);
    }

    static void write(Book b, Op op) {
        Specimen plain = plain(op);
        b.add("regionCount-arraylength", plain, s -> s.step(Step.class, step -> Regions.repeated(step, 0)));
        if (op.stepType() == BufferCopy.class) {
            oneImage(b, plain);
            buffer(b, plain);
        } else if (op.isHostCopy()) {
            oneImage(b, plain);
            oneImage(b, plain.at(1));
            b.add("09069", plain.at(1), s -> s.extent(2, 1, 1));
            PairExamples.overlaps(b, plain, "12476", "12477");
        } else {
            PairExamples.write(b, plain, op);
        }
    }

    /** A second region beside the first, in images that are two texels wide. */
    static Specimen twoRegions(Specimen plain) {
        return plain.both(side -> side.extent(2, 1, 1))
                .step(Step.class, step -> Regions.repeated(step, 2))
                .both(side -> side.from(1, 0, 0));
    }

    private static void oneImage(Book b, Specimen s) {
        UNBOUND.add(b, s, "07966");
        NO_SUCH_MIP.add(b, s, "07967");
        NO_SUCH_LAYER.add(b, s, "07968");
        SUBSAMPLED.add(b, s, "07969");
        MULTISAMPLED.add(b, s, "07973");
        HEIGHT_IN_1D.add(b, s, "07979");
        DEPTH_IN_2D.add(b, s, "07980");
        PAST_WIDTH.add(b, s, "07971", "06223", "00197");
        PAST_HEIGHT.add(b, s, "07972", "06224", "00198");
        PAST_DEPTH.add(b, s, "09104", "04565", "04566");
        INSIDE_BLOCK_X.add(b, s, "07274");
        INSIDE_BLOCK_Y.add(b, s, "07275");
        PARTIAL_BLOCK_X.add(b, s, "00207");
        PARTIAL_BLOCK_Y.add(b, s, "00208");
        NO_SUCH_ASPECT.add(b, s, "09105");
        NO_SINGLE_PLANE.add(b, s, "07981");
        LAYER_OF_3D.add(b, s, "07983");
        NO_USAGE.add(b, s, "00177", "00186", "09113");
        NOT_COPYABLE.add(b, s, "01997", "01998");
        NO_USAGE_FOR_STENCIL.add(b, s, "09111");
        NO_STENCIL_USAGE.add(b, s, "09112");
        SPARSE.add(b, s, "09109");
    }

    private static void buffer(Book b, Specimen plain) {
        b.add("06659", plain, s -> s.sized(0, 1, 1));
        b.add("06660", plain, s -> s.sized(1, 0, 1));
        b.add("06661", plain.type(ImageType.TYPE_3D), s -> s.sized(1, 1, 0));
        b.add("09103", plain.format(D24_UNORM_S8_UINT), s -> s.aspects(Aspect.DEPTH, Aspect.STENCIL));
        Specimen square = plain.extent(2, 2, 1).sized(2, 2, 1);
        Specimen block = plain.format(BC1_RGB_UNORM_BLOCK);
        b.add("09101", rows(square, 2, 0), s -> rows(s, 1, 0));
        b.add("09102", rows(square, 0, 2), s -> rows(s, 0, 1));
        b.add("09106", rows(block, 4, 0), s -> rows(s, 5, 0));
        b.add("09107", rows(block, 0, 4), s -> rows(s, 0, 5));
        b.add("09108", rows(plain, (1 << 29) - 1, 0), s -> rows(s, 1 << 29, 0));
        for (String end : List.of("00171", "00183", "09061", "09066")) {
            b.add(end, bufferSize(plain, 4), s -> bufferSize(s, 3));
        }
        b.add("07975", offset(plain, 4), s -> offset(s, 2));
        b.add("07976", offset(plain.format(G8_B8R8_2PLANE_444_UNORM).aspects(Aspect.PLANE_1), 2), s -> offset(s, 3));
        b.add("07978", offset(plain.format(D16_UNORM), 4), s -> offset(s, 2));
        Specimen two = offset(twoRegions(plain), 4);
        for (String end : List.of("12483", "12474")) {
            b.add(end, two, s -> s.from(0, 0, 0));
        }
        for (String end : List.of("12485", "12475")) {
            b.add(end, two, s -> offset(s, 0));
        }
    }

    private static Specimen rows(Specimen s, long length, long height) {
        return region(s, r -> r.withBufferRowLength(length).withBufferImageHeight(height));
    }

    private static Specimen offset(Specimen s, long offset) {
        return region(s, r -> r.withBufferOffset(offset));
    }

    private static Specimen bufferSize(Specimen s, long size) {
        return s.step(BufferCopy.class, copy -> copy.withBufferSize(Optional.of(size)));
    }

    private static Specimen region(Specimen s, UnaryOperator<BufferRegion> edit) {
        return s.step(BufferCopy.class, copy -> copy.withRegions(Box.last(copy.regions(), edit)));
    }
}
