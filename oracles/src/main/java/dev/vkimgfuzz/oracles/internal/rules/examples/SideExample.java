package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.model.Format.A2R10G10B10_SNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.BC1_RGB_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.S8_UINT;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ImageType.TYPE_3D;

import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.ImageType;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.Optional;

/** The ways in which one side of a region can be wrong, in any transfer command. */
enum SideExample {
    UNBOUND,
    SPARSE,
    SUBSAMPLED,
    MULTISAMPLED,
    NO_USAGE,
    NO_USAGE_FOR_STENCIL,
    NO_STENCIL_USAGE,
    NOT_COPYABLE,
    NO_SUCH_MIP,
    NO_SUCH_LAYER,
    NO_SUCH_ASPECT,
    NO_SINGLE_PLANE,
    LAYER_OF_3D,
    PAST_WIDTH,
    PAST_HEIGHT,
    PAST_DEPTH,
    HEIGHT_IN_1D,
    DEPTH_IN_1D,
    DEPTH_IN_2D,
    INSIDE_BLOCK_X,
    INSIDE_BLOCK_Y,
    PARTIAL_BLOCK_X,
    PARTIAL_BLOCK_Y;

    /** Files this example under each of {@code ends}, for the side that {@code plain} has in focus. */
    void add(Book book, Specimen plain, String... ends) {
        for (String end : ends) {
            book.add(end, valid(plain), this::broken);
        }
    }

    private Specimen valid(Specimen s) {
        return switch (this) {
            case NO_USAGE_FOR_STENCIL -> s.both(side -> side.format(S8_UINT));
            case NO_STENCIL_USAGE ->
                s.both(side -> side.format(S8_UINT).image(i -> i.withStencilUsage(Optional.of(i.usage()))));
            case NOT_COPYABLE -> s.both(side -> side.flags(ImageFlag.EXTENDED_USAGE));
            case NO_SINGLE_PLANE -> s.both(side -> side.format(G8_B8R8_2PLANE_444_UNORM));
            case LAYER_OF_3D, PAST_DEPTH -> typed(s, TYPE_3D);
            case HEIGHT_IN_1D, DEPTH_IN_1D -> typed(s, TYPE_1D);
            case INSIDE_BLOCK_X, INSIDE_BLOCK_Y, PARTIAL_BLOCK_X, PARTIAL_BLOCK_Y ->
                s.both(side -> side.format(BC1_RGB_UNORM_BLOCK).extent(8, 8, 1)).sized(4, 4, 1);
            default -> s;
        };
    }

    private Specimen broken(Specimen s) {
        return switch (this) {
            case UNBOUND -> s.unbound();
            case SPARSE -> s.flags(ImageFlag.SPARSE_BINDING);
            case SUBSAMPLED -> s.flags(ImageFlag.SUBSAMPLED);
            case MULTISAMPLED -> s.samples(SampleCount.X2);
            case NO_USAGE, NO_USAGE_FOR_STENCIL -> s.usage(Usage.SAMPLED);
            case NO_STENCIL_USAGE -> s.stencilUsage(Usage.SAMPLED);
            case NOT_COPYABLE -> s.format(A2R10G10B10_SNORM_PACK32);
            case NO_SUCH_MIP -> s.mipRange(1, 1);
            case NO_SUCH_LAYER -> s.layerRange(1, 1);
            case LAYER_OF_3D -> s.both(side -> side.layerRange(side.side() == s.side() ? 1 : 0, Uint32.REMAINING));
            case NO_SUCH_ASPECT -> s.aspects(Aspect.PLANE_0);
            case NO_SINGLE_PLANE -> s.aspects(Aspect.COLOR);
            case PAST_WIDTH, INSIDE_BLOCK_X -> s.from(1, 0, 0);
            case PAST_HEIGHT, INSIDE_BLOCK_Y -> s.from(0, 1, 0);
            case HEIGHT_IN_1D -> s.type(TYPE_1D).from(0, 1, 0);
            case PAST_DEPTH, DEPTH_IN_1D, DEPTH_IN_2D -> s.from(0, 0, 1);
            case PARTIAL_BLOCK_X -> s.sized(3, 4, 1);
            case PARTIAL_BLOCK_Y -> s.sized(4, 3, 1);
        };
    }

    // The source of a resolve is multisampled, and so has to stay 2D.
    private static Specimen typed(Specimen s, ImageType type) {
        return s.both(side -> side.image().isMultisampled() ? side : side.type(type));
    }
}
