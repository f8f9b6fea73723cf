package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Aspect.COLOR;
import static dev.vkimgfuzz.oracles.model.Aspect.DEPTH;
import static dev.vkimgfuzz.oracles.model.Aspect.MEMORY_PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_1;
import static dev.vkimgfuzz.oracles.model.Aspect.STENCIL;
import static dev.vkimgfuzz.oracles.model.Uint32.REMAINING;
import static dev.vkimgfuzz.oracles.model.Usage.COLOR_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.DEPTH_STENCIL_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.HOST_TRANSFER;
import static dev.vkimgfuzz.oracles.model.Usage.INPUT_ATTACHMENT;
import static dev.vkimgfuzz.oracles.model.Usage.SAMPLED;
import static dev.vkimgfuzz.oracles.model.Usage.STORAGE;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSFER_SRC;
import static dev.vkimgfuzz.oracles.model.ViewType.CUBE;
import static dev.vkimgfuzz.oracles.model.ViewType.CUBE_ARRAY;
import static dev.vkimgfuzz.oracles.model.ViewType.TYPE_1D;
import static dev.vkimgfuzz.oracles.model.ViewType.TYPE_2D;
import static dev.vkimgfuzz.oracles.model.ViewType.TYPE_2D_ARRAY;

import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.ViewFlag;
import java.util.function.UnaryOperator;

/** Examples for a view's type, range, usage and flags. */
final class ViewExamples {
    static final Specimen VIEW = IMAGE.viewed();
    static final Specimen SLICE = ImageFlagExamples.SLICES.viewed().viewType(TYPE_2D);
    static final Specimen PLANE = ImageExamples.YCBCR
            .flags(ImageFlag.MUTABLE_FORMAT)
            .viewed()
            .viewFormat(Format.R8_UNORM)
            .aspects(PLANE_0);

    private static final Specimen ARRAY = VIEW.viewType(TYPE_2D_ARRAY);
    private static final Specimen ONE_CUBE =
            ImageFlagExamples.CUBES.viewed().viewType(CUBE).layerRange(0, 6);

    private ViewExamples() {}

    static void write(Book b) {
        b.add("01020", VIEW, Specimen::unbound);
        types(b);
        ranges(b);
        counts(b);
        usage(b);
        attachmentsOfExtensions(b);
        reservations(b);
    }

    private static void types(Book b) {
        b.add("01021", VIEW, s -> s.viewType(TYPE_1D));
        b.add("04972", VIEW.samples(SampleCount.X2), s -> s.viewType(TYPE_1D));
        b.add("01003", ONE_CUBE, s -> s.flags());
        b.needs("01004", ONE_CUBE.viewType(CUBE_ARRAY), Feature.IMAGE_CUBE_ARRAY);
        b.add("06723", SLICE.viewType(TYPE_2D_ARRAY), s -> s.flags(ImageFlag.VIEW_2D_COMPATIBLE));
        b.add("06728", SLICE.flags(ImageFlag.VIEW_2D_COMPATIBLE), s -> s.flags());
        b.add("04970", SLICE.mipped(2), s -> s.mipRange(0, 2));
    }

    private static void ranges(Book b) {
        b.add("VkImageSubresourceRange-aspectMask-requiredbitmask", VIEW, s -> s.aspects());
        b.add("VkImageSubresourceRange-aspectMask-parameter", VIEW.minimal(), s -> s.aspects(MEMORY_PLANE_0));
        b.add("01670", PLANE, s -> s.aspects(COLOR, PLANE_0));
        b.add("02278", VIEW, s -> s.aspects(MEMORY_PLANE_0));
        b.add("01720", VIEW, s -> s.mipRange(0, 0));
        b.add("01721", StepExamples.CLEAR, s -> s.layerRange(0, 0));
        b.add("09594", VIEW, s -> s.aspects(DEPTH));
        b.add("07818", PLANE, s -> s.aspects(PLANE_0, PLANE_1));
        b.add("01478", VIEW.mipRange(0, REMAINING), s -> s.mipRange(1, REMAINING));
        b.add("01718", VIEW, s -> s.mipRange(0, 2));
        b.add("06724", ARRAY.layerRange(0, REMAINING), s -> s.layerRange(1, REMAINING));
        b.add("06725", ARRAY, s -> s.layerRange(0, 2));
        Specimen halved = SLICE.viewType(TYPE_2D_ARRAY).extent(1, 1, 2).mips(2).mipRange(1, 1);
        b.add("02724", halved.layerRange(0, REMAINING), s -> s.layerRange(1, REMAINING));
        b.add("02725", halved, s -> s.layerRange(0, 2));
    }

    private static void counts(Book b) {
        b.add("04973", VIEW.layers(2), s -> s.layerRange(0, 2));
        b.add("04974", VIEW.layerRange(0, REMAINING), s -> s.layers(2));
        b.add("02960", ONE_CUBE, s -> s.layerRange(0, 5));
        b.add("02961", ONE_CUBE.viewType(CUBE_ARRAY), s -> s.layerRange(0, 5));
        b.add("02962", ONE_CUBE.layerRange(0, REMAINING), s -> s.layers(7));
        b.add("02963", ONE_CUBE.viewType(CUBE_ARRAY).layerRange(0, REMAINING), s -> s.layers(7));
        b.add("03569", ARRAY.flags(ImageFlag.SUBSAMPLED).layers(3).layerRange(0, 2), s -> s.layerRange(0, 3));
    }

    private static void usage(Book b) {
        Specimen mutable = VIEW.flags(ImageFlag.MUTABLE_FORMAT);
        UnaryOperator<Specimen> onlyCopied = s -> s.viewFormat(Format.R8G8B8A8_USCALED);
        b.add("04441", VIEW, s -> s.usage(TRANSFER_SRC));
        b.add(
                "02273",
                mutable.usage(SAMPLED, TRANSFER_SRC).viewUsage(TRANSFER_SRC),
                s -> s.viewFormat(Format.B8G8R8A8_USCALED));
        b.add("02274", mutable, onlyCopied);
        b.add("02275", mutable.usage(STORAGE), s -> s.viewFormat(Format.R8G8B8A8_SRGB));
        b.add("08931", mutable.usage(COLOR_ATTACHMENT), onlyCopied);
        b.add("08932", mutable.usage(INPUT_ATTACHMENT), onlyCopied);
        b.add(
                "02277",
                VIEW.format(Format.D16_UNORM).usage(DEPTH_STENCIL_ATTACHMENT).flags(ImageFlag.EXTENDED_USAGE),
                s -> s.format(Format.X8_D24_UNORM_PACK32));
        b.add("VkImageViewUsageCreateInfo-usage-requiredbitmask", VIEW.viewUsage(SAMPLED), s -> s.viewUsage());
        b.add(
                "VkImageViewUsageCreateInfo-usage-parameter",
                VIEW.minimal().viewUsage(SAMPLED),
                s -> s.viewUsage(HOST_TRANSFER));
        b.add("02662", VIEW.viewUsage(SAMPLED), s -> s.viewUsage(STORAGE));
        Specimen split = VIEW.format(Format.D24_UNORM_S8_UINT).stencilUsage(INPUT_ATTACHMENT);
        b.add("02663", split.aspects(STENCIL).viewUsage(INPUT_ATTACHMENT), s -> s.viewUsage(SAMPLED));
        b.add("02664", split.aspects(DEPTH).viewUsage(SAMPLED), s -> s.viewUsage(INPUT_ATTACHMENT));
    }

    private static void attachmentsOfExtensions(Book b) {
        Specimen rate = ImageExamples.SHADING_RATE.viewed();
        b.add("02086", rate, s -> s.viewType(TYPE_1D));
        b.needs("12386", rate, Feature.ATTACHMENT_FRAGMENT_SHADING_RATE);
        b.add("04550", rate.flags(ImageFlag.MUTABLE_FORMAT), s -> s.viewFormat(Format.R8_UNORM));
        b.add("04551", rate.layers(2).viewType(TYPE_2D_ARRAY), s -> s.layerRange(0, 2));
        Specimen density = ImageExamples.DENSITY_MAP.viewed();
        Flags<ViewFlag> dynamic = Flags.of(ViewFlag.FRAGMENT_DENSITY_MAP_DYNAMIC);
        Flags<ViewFlag> deferred = Flags.of(ViewFlag.FRAGMENT_DENSITY_MAP_DEFERRED);
        b.add("12488", density.flags(ImageFlag.MUTABLE_FORMAT), s -> s.viewFormat(Format.R8G8_UINT));
        b.add("02571", density.mipped(2), s -> s.mipRange(0, 2));
        b.add("04116", density, s -> s.flags(ImageFlag.PROTECTED));
        b.needs("02572", flagged(density, dynamic), Feature.FRAGMENT_DENSITY_MAP_DYNAMIC);
        b.needs("03567", flagged(density, deferred), Feature.FRAGMENT_DENSITY_MAP_DEFERRED);
        b.add("03568", flagged(density, deferred), s -> flagged(s, deferred.with(dynamic)));
        b.add("VkImageViewCreateInfo-flags-parameter", VIEW.minimal(), s -> flagged(s, dynamic));
        b.add("flags-zerobitmask", VIEW.safetyCritical(), s -> flagged(s, dynamic));
    }

    private static Specimen flagged(Specimen s, Flags<ViewFlag> flags) {
        return s.view(v -> v.withFlags(flags));
    }

    private static void reservations(Book b) {
        Specimen array = ARRAY.safetyCritical();
        Specimen layered = array.layers(2).layerRange(0, 2).mipped(3);
        b.add("05064", array.mipped(5).mipRange(0, 4), s -> s.mipRange(0, 5));
        b.add("05200", array.mipped(5).mipRange(1, REMAINING), s -> s.mipRange(0, REMAINING));
        b.add("05066", layered.mipRange(0, 2), s -> s.mipRange(0, 3));
        b.add("05202", layered.mipRange(1, REMAINING), s -> s.mipRange(0, REMAINING));
        b.add("05065", array.layers(9).layerRange(0, 8), s -> s.layerRange(0, 9));
        // From 5 to 8 layers the two readings of this rule differ.
        b.add("05201", array.layers(4).layerRange(0, REMAINING), s -> s.layers(9));
    }
}
