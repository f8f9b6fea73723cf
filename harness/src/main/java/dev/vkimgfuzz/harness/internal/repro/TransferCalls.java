package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.harness.internal.plan.Command;
import dev.vkimgfuzz.harness.internal.plan.Plan;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BlitRegion;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.ImageRegion;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes copies, blits, resolves, clears and layout queries as plain Vulkan calls. */
final class TransferCalls {
    private TransferCalls() {}

    static Code of(Plan plan, Command.Transfer transfer) {
        Step step = transfer.step();
        if (step instanceof LayoutQuery query) {
            return Code.call(
                    step.op().command(),
                    "device",
                    Values.imageHandle(query.image()),
                    Values.of(query.subresource()).after("&(VkImageSubresource)"),
                    "&(VkSubresourceLayout){0}");
        }
        if (step instanceof Clear clear) {
            return clear(plan, clear, transfer);
        }
        if (step instanceof BufferCopy copy) {
            return buffer(copy, transfer);
        }
        Map<String, Object> operands = new LinkedHashMap<>();
        putImage(operands, "src", step.images().get(0), transfer.source());
        putImage(operands, "dst", step.images().get(1), transfer.target());
        if (step instanceof Blit blit) {
            String type = typeOf(step, "VkImageBlit");
            putRegions(operands, type, blit.regions().stream().map(region -> region(start(step, type), region)));
            operands.put("filter", blit.filter());
        } else {
            ImageCopy copy = (ImageCopy) step;
            String type = typeOf(step, copy.isResolve() ? "VkImageResolve" : "VkImageCopy");
            putRegions(operands, type, copy.regions().stream().map(region -> region(start(step, type), region)));
        }
        return call(step.op(), operands);
    }

    /** Every form of a copy has the same operands, as arguments or as the members of a struct. */
    private static Code call(Op op, Map<String, Object> operands) {
        String command = op.command();
        if (op == op.original()) {
            return Code.call(
                    command,
                    Stream.concat(Stream.of(Calls.COMMANDS), operands.values().stream())
                            .toArray());
        }
        Struct info = Struct.tagged(command.replaceFirst("^vk(?:Cmd)?(\\D+)", "Vk$1Info"));
        operands.forEach(info::set);
        if (op.isVersion2()) {
            return Code.call("PROC(" + command + ", KHR)", Calls.COMMANDS, info.pointer());
        }
        Code struct = info.pointer();
        return new Code("CHECK(PROC(" + command + ", EXT)(device, " + struct.head(), struct.parts(), "}))");
    }

    private static String typeOf(Step step, String original) {
        return step.op() == step.op().original() ? original : original + "2";
    }

    private static Struct start(Step step, String type) {
        return step.op() == step.op().original() ? Struct.plain() : Struct.tagged(type);
    }

    private static void putImage(Map<String, Object> operands, String side, int image, Layout layout) {
        operands.put(side + "Image", Values.imageHandle(image));
        operands.put(side + "ImageLayout", layout);
    }

    private static void putRegions(Map<String, Object> operands, String type, Stream<Struct> regions) {
        List<Code> all = regions.map(Struct::value).toList();
        operands.put("regionCount", all.size());
        operands.put("pRegions", Code.array(type, all));
    }

    private static Code buffer(BufferCopy copy, Command.Transfer transfer) {
        boolean host = copy.op().isHostCopy();
        String buffer = Values.buffer(transfer.buffer());
        Map<String, Object> operands = new LinkedHashMap<>();
        if (!host && copy.writesImage()) {
            operands.put("srcBuffer", buffer + ".handle");
        }
        putImage(operands, copy.writesImage() ? "dst" : "src", copy.image(), transfer.source());
        if (!host && !copy.writesImage()) {
            operands.put("dstBuffer", buffer + ".handle");
        }
        String type = !host
                ? typeOf(copy, "VkBufferImageCopy")
                : copy.writesImage() ? "VkMemoryToImageCopy" : "VkImageToMemoryCopy";
        String memory = host ? "memory" : "buffer";
        putRegions(
                operands,
                type,
                copy.regions().stream()
                        .map(region -> start(copy, type)
                                .setUnlessZero(
                                        host ? "pHostPointer" : "bufferOffset",
                                        host
                                                ? buffer + ".bytes + " + region.bufferOffset()
                                                : Code.of(region.bufferOffset()))
                                .setUnlessZero(memory + "RowLength", region.bufferRowLength())
                                .setUnlessZero(memory + "ImageHeight", region.bufferImageHeight())
                                .set("imageSubresource", Values.of(region.imageSubresource()))
                                .setUnlessZero("imageOffset", Values.of(region.imageOffset()))
                                .set("imageExtent", Values.of(region.imageExtent()))));
        return call(copy.op(), operands);
    }

    private static Struct region(Struct out, ImageRegion region) {
        return out.set("srcSubresource", Values.of(region.srcSubresource()))
                .setUnlessZero("srcOffset", Values.of(region.srcOffset()))
                .set("dstSubresource", Values.of(region.dstSubresource()))
                .setUnlessZero("dstOffset", Values.of(region.dstOffset()))
                .set("extent", Values.of(region.extent()));
    }

    private static Struct region(Struct out, BlitRegion region) {
        return out.set("srcSubresource", Values.of(region.srcSubresource()))
                .set("srcOffsets", corners(region.srcOffsets()))
                .set("dstSubresource", Values.of(region.dstSubresource()))
                .set("dstOffsets", corners(region.dstOffsets()));
    }

    private static Code corners(List<Offset> offsets) {
        return Code.braces(offsets.stream().map(Values::of).toList());
    }

    private static Code clear(Plan plan, Clear clear, Command.Transfer transfer) {
        Code value = clear.op() == Op.CLEAR_COLOR_IMAGE
                ? Values.color(
                                transfer.clear(),
                                plan.images().get(clear.image()).format())
                        .after("&(VkClearColorValue)")
                : Values.depthStencil(transfer.clear()).after("&(VkClearDepthStencilValue)");
        return Code.call(
                clear.op().command(),
                Calls.COMMANDS,
                Values.imageHandle(clear.image()),
                transfer.target(),
                value,
                clear.ranges().size(),
                Code.array(
                        "VkImageSubresourceRange",
                        clear.ranges().stream().map(Values::of).toList()));
    }
}
