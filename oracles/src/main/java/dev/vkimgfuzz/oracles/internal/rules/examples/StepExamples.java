package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Aspect.COLOR;
import static dev.vkimgfuzz.oracles.model.Aspect.DEPTH;
import static dev.vkimgfuzz.oracles.model.Aspect.MEMORY_PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.MEMORY_PLANE_1;
import static dev.vkimgfuzz.oracles.model.Aspect.MEMORY_PLANE_2;
import static dev.vkimgfuzz.oracles.model.Aspect.METADATA;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_1;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_2;
import static dev.vkimgfuzz.oracles.model.Aspect.STENCIL;
import static dev.vkimgfuzz.oracles.model.Format.A2R10G10B10_SNORM_PACK32;
import static dev.vkimgfuzz.oracles.model.Format.BC1_RGB_UNORM_BLOCK;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.D16_UNORM_S8_UINT;
import static dev.vkimgfuzz.oracles.model.Format.G8B8G8R8_422_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.G8_B8R8_2PLANE_444_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.R64G64B64_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R64G64_UINT;
import static dev.vkimgfuzz.oracles.model.Format.R8G8B8A8_UNORM;
import static dev.vkimgfuzz.oracles.model.Format.S8_UINT;
import static dev.vkimgfuzz.oracles.model.Uint32.REMAINING;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSFER_DST;
import static dev.vkimgfuzz.oracles.model.Usage.TRANSFER_SRC;

import dev.vkimgfuzz.oracles.internal.rules.ReferenceProfiles;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.List;

/** Examples for layout queries, the subresources of regions, and clears. */
final class StepExamples {
    static final Specimen CLEAR = clear(Op.CLEAR_COLOR_IMAGE);

    private StepExamples() {}

    static void write(Book b) {
        queries(b);
        regions(b);
        colorClears(b);
        depthStencilClears(b);
    }

    private static void queries(Book b) {
        Specimen query = IMAGE.usage(TRANSFER_SRC)
                .tiling(Tiling.LINEAR)
                .step(new LayoutQuery(Op.GET_SUBRESOURCE_LAYOUT, 0, new Subresource(Flags.of(COLOR), 0, 0)));
        b.add("07790", query, s -> s.tiling(Tiling.OPTIMAL));
        b.add("01716", query, s -> s.mipRange(1, 1));
        b.add("01717", query, s -> s.layerRange(1, 1));
        b.add("VkImageSubresource-aspectMask-requiredbitmask", query, s -> s.aspects());
        b.add("VkImageSubresource-aspectMask-parameter", query.minimal(), s -> s.aspects(MEMORY_PLANE_0));
        b.add("00997", query.format(D16_UNORM), s -> s.aspects(DEPTH, STENCIL));
        b.add("08886", query, s -> s.aspects(PLANE_0));
        b.add("08717", query.format(G8_B8R8_2PLANE_444_UNORM).aspects(PLANE_1), s -> s.aspects(PLANE_2));
        b.add(
                "09433",
                query.modifier(ReferenceProfiles.TILED_MODIFIER).aspects(MEMORY_PLANE_1),
                s -> s.aspects(MEMORY_PLANE_2));
        b.add("04462", query.format(D16_UNORM), s -> s.aspects(STENCIL));
        b.add("04463", query.format(S8_UINT), s -> s.aspects(DEPTH));
        b.add("04464", query, s -> s.aspects(DEPTH));
    }

    private static void regions(Book b) {
        Specimen upload = TransferExamples.plain(Op.COPY_BUFFER_TO_IMAGE);
        b.add("VkImageSubresourceLayers-aspectMask-requiredbitmask", upload, s -> s.aspects());
        b.add("VkImageSubresourceLayers-aspectMask-parameter", upload.minimal(), s -> s.aspects(MEMORY_PLANE_0));
        b.add("00167", upload, s -> s.aspects(COLOR, DEPTH));
        b.add("00168", upload, s -> s.aspects(METADATA));
        b.add("02247", upload, s -> s.aspects(MEMORY_PLANE_0));
        b.add("01700", upload, s -> s.layerRange(0, 0));
        b.needs("09243", upload.layerRange(0, REMAINING), Feature.MAINTENANCE_5);
    }

    static Specimen clear(Op op) {
        return IMAGE.usage(TRANSFER_DST)
                .step(new Clear(op, 0, List.of(SubresourceRange.first(Flags.of(COLOR))), ClearValue.DISTINCT));
    }

    private static void ranges(
            Book b, Specimen clear, String firstMip, String lastMip, String firstLayer, String lastLayer) {
        b.add(
                clear.value().steps().get(0).op().command() + "-rangeCount-arraylength",
                clear,
                s -> s.step(Clear.class, c -> c.withRanges(List.of())));
        b.add(firstMip, clear.mipRange(0, REMAINING), s -> s.mipRange(1, REMAINING));
        b.add(lastMip, clear, s -> s.mipRange(0, 2));
        b.add(firstLayer, clear.layerRange(0, REMAINING), s -> s.layerRange(1, REMAINING));
        b.add(lastLayer, clear, s -> s.layerRange(0, 2));
    }

    private static void colorClears(Book b) {
        ranges(b, CLEAR, "01470", "01692", "01472", "01693");
        b.add("00003", CLEAR, Specimen::unbound);
        b.add("01993", CLEAR.flags(ImageFlag.EXTENDED_USAGE), s -> s.format(A2R10G10B10_SNORM_PACK32));
        b.add("00002", CLEAR, s -> s.usage(TRANSFER_SRC));
        b.add("02498", CLEAR, s -> s.aspects(DEPTH));
        b.add("00007", CLEAR, s -> s.format(BC1_RGB_UNORM_BLOCK));
        b.add("01545", CLEAR.extent(2, 1, 1), s -> s.format(G8B8G8R8_422_UNORM));
        b.add("09678", CLEAR.format(R64G64_UINT), s -> s.format(R64G64B64_UINT));
    }

    private static void depthStencilClears(Book b) {
        Specimen depth = clear(Op.CLEAR_DEPTH_STENCIL_IMAGE).format(D16_UNORM);
        Specimen stencil = depth.format(S8_UINT);
        ranges(b, depth, "01474", "01694", "01476", "01695");
        b.add("00010", depth, Specimen::unbound);
        b.add("01994", depth, s -> s.format(D16_UNORM_S8_UINT));
        b.add("00014", depth, s -> s.format(R8G8B8A8_UNORM));
        b.add("02824", depth, s -> s.aspects(COLOR));
        b.add("02825", depth, s -> s.aspects(STENCIL));
        b.add("02826", stencil, s -> s.aspects(DEPTH));
        b.add("02660", depth, s -> s.usage(TRANSFER_SRC));
        b.add("02659", stencil, s -> s.usage(TRANSFER_SRC));
        b.add("02658", stencil.stencilUsage(TRANSFER_DST), s -> s.stencilUsage(TRANSFER_SRC));
    }
}
