package dev.vkimgfuzz.generators.internal.shrink;

import dev.vkimgfuzz.oracles.internal.rules.Formats;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.View;
import dev.vkimgfuzz.oracles.model.ViewType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes views, and all that addresses part of an image, agree with the image. */
final class ViewRepairs {
    static final List<UnaryOperator<Case>> ALL = List.of(
            Refit.views((view, image) -> view.withViewType(type(view, image))),
            subject -> Boxes.map(
                    subject,
                    box -> box.withAspects(
                            aspects(box.aspects(), subject.images().get(box.image())))),
            Refit.views((view, image) -> view.withFormat(format(view, image))),
            ViewRepairs::formatLists,
            subject -> Boxes.map(subject, box -> box.within(subject.images().get(box.image()))),
            Refit.views(ViewRepairs::chain));

    private ViewRepairs() {}

    private static ViewType type(View view, Image image) {
        ViewType type = view.viewType();
        boolean array = type.isArray() || type.isCube() || (type == ViewType.TYPE_3D && view.layersIn(image) > 1);
        ViewType flat = array ? ViewType.TYPE_2D_ARRAY : ViewType.TYPE_2D;
        return switch (image.imageType()) {
            case TYPE_1D -> array ? ViewType.TYPE_1D_ARRAY : ViewType.TYPE_1D;
            case TYPE_2D -> type.isCube() && image.has(ImageFlag.CUBE_COMPATIBLE) ? type : flat;
            case TYPE_3D ->
                type.isFlat()
                                && (image.has(ImageFlag.ARRAY_2D_COMPATIBLE)
                                        || (!array && image.has(ImageFlag.VIEW_2D_COMPATIBLE)))
                        ? type
                        : ViewType.TYPE_3D;
        };
    }

    private static Flags<Aspect> aspects(Flags<Aspect> mask, Image image) {
        Format format = image.format();
        boolean memoryPlane = mask.size() == 1 && mask.bits() >= Aspect.MEMORY_PLANE_0.value();
        if ((memoryPlane && image.tiling() == Tiling.DRM_FORMAT_MODIFIER)
                || (format.isMultiPlanar() && mask.is(Aspect.COLOR))
                || format.aspects().isEmpty()) {
            return mask;
        }
        if (mask.hasAny(format.aspectMask())) {
            return mask.only(format.aspectMask());
        }
        return Flags.of(format.aspects().get(format.isMultiPlanar() && mask.has(Aspect.PLANE_2) ? 1 : 0));
    }

    /** A view that had another format than its image gets one again. */
    private static Format format(View view, Image image) {
        Format own = image.format().isMultiPlanar() && view.aspects().size() == 1
                ? image.format().aspectFormat(view.aspects().first())
                : image.format();
        if (!image.has(ImageFlag.MUTABLE_FORMAT)) {
            return image.format();
        }
        return canView(image, own, view.format())
                ? view.format()
                : FormatOrder.replacing(
                                view.format(), format -> format != image.format() && canView(image, own, format))
                        .orElse(own);
    }

    private static boolean canView(Image image, Format own, Format format) {
        return format.isCompatibleWith(own)
                || (image.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE)
                        && !format.isMultiPlanar()
                        && Formats.viewsBlocks(own, format));
    }

    private static Case formatLists(Case subject) {
        Case result = subject;
        for (int i = 0; i < subject.images().size(); i++) {
            Image image = subject.images().get(i);
            if (image.viewFormats().isEmpty()) {
                continue;
            }
            List<Format> list = new ArrayList<>(image.viewFormats());
            list.removeIf(format -> !canView(image, image.format(), format)
                    && image.format().aspects().stream()
                            .noneMatch(aspect ->
                                    format.isCompatibleWith(image.format().aspectFormat(aspect))));
            for (View view : subject.views()) {
                if (view.image() == i && !list.contains(view.format())) {
                    list.add(view.format());
                }
            }
            boolean single = list.isEmpty() || (list.size() > 1 && !image.has(ImageFlag.MUTABLE_FORMAT));
            result = result.withImage(i, image.withViewFormats(single ? List.of(image.format()) : list));
        }
        return result;
    }

    private static View chain(View view, Image image) {
        SubresourceRange range = view.subresourceRange();
        float lastLevel = (float) Math.max(0, range.baseMipLevel() + range.levelsIn(image) - 1);
        return view.withYcbcrConversion(view.ycbcrConversion()
                        .filter(any -> view.format().chroma() != 0)
                        .map(c -> c.withFormat(view.format())))
                .withDecodeMode(view.decodeMode()
                        .filter(any -> view.format().compression().startsWith("ASTC")))
                .withMinLod(view.minLod().map(lod -> Math.min(lod, lastLevel)));
    }
}
