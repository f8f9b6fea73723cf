package dev.vkimgfuzz.generators.internal.shrink;

import static dev.vkimgfuzz.oracles.model.ImageFlag.*;

import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.internal.rules.ImageKinds;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes the fields of an image agree with each other and with the steps that use it. */
final class ImageRepairs {
    static final List<UnaryOperator<Case>> ALL = List.of(
            ImageRepairs::kindThatStepsNeed,
            Refit.images(image -> image.withFlags(ImageKinds.possibleFlags(image))),
            Refit.images(ImageRepairs::dimensions),
            Refit.images(SparseRepairs::binding),
            SparseRepairs::room,
            Refit.images(ImageRepairs::wholeChroma),
            Refit.images(ImageRepairs::cube),
            Refit.images(image -> image.withMipLevels(
                    Math.min(image.mipLevels(), Math.max(1, image.extent().fullMipChain())))),
            Refit.images(ImageRepairs::chain));

    private ImageRepairs() {}

    private static Case kindThatStepsNeed(Case subject) {
        Case result = subject;
        for (Step step : subject.steps()) {
            if (subject.imagesOf(step).isEmpty()) {
                continue;
            }
            int first = subject.imagesOf(step).get(0);
            Image image = result.images().get(first);
            boolean resolves = step.op().original() == Op.RESOLVE_IMAGE
                    || (step instanceof Render render && render.resolveView().isPresent());
            if (resolves && !image.isMultisampled()) {
                result = result.withImage(first, image.withSamples(SampleCount.X4));
            } else if (step instanceof LayoutQuery && image.tiling() == Tiling.OPTIMAL) {
                result = result.withImage(first, image.withTiling(Tiling.LINEAR));
            }
        }
        return result;
    }

    private static Image dimensions(Image image) {
        return switch (image.imageType()) {
            case TYPE_1D -> image.withExtent(Extent.ONE.withWidth(image.extent().width()));
            case TYPE_2D -> image.withExtent(image.extent().withDepth(1));
            case TYPE_3D -> image.withArrayLayers(1);
        };
    }

    private static Image wholeChroma(Image image) {

        Extent extent = image.extent();
        return image.withExtent(new Extent(
                Refit.roundUp(extent.width(), Formats.isHalvedInX(image.format()) ? 2 : 1),
                Refit.roundUp(extent.height(), Formats.isHalvedInY(image.format()) ? 2 : 1),
                extent.depth()));
    }

    private static Image cube(Image image) {
        long side = Math.min(image.extent().width(), image.extent().height());
        return image.has(CUBE_COMPATIBLE)
                ? image.withExtent(new Extent(side, side, 1)).withArrayLayers(Math.max(6, image.arrayLayers()))
                : image;
    }

    private static Image chain(Image image) {
        Image tiled = image.tiling() == Tiling.DRM_FORMAT_MODIFIER
                ? image
                : image.withDrmFormatModifiers(List.of()).withoutChained(ExplicitLayout.class);
        return tiled.placement()
                .filter(placement -> tiled.handleTypes().isEmpty())
                .map(placement -> tiled.withChained(placement
                        .withImported(false)
                        .withForeign(false)
                        .withPeer(placement.peer() == Peer.SECOND_DEVICE ? Peer.NONE : placement.peer())))
                .orElse(tiled);
    }
}
