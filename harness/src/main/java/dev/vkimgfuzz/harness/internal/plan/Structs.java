package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.layout.SubresourceLayout;
import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The model's small values as Vulkan's structs. */
final class Structs {
    private Structs() {}

    static Struct of(Extent extent) {
        return Struct.of("VkExtent3D")
                .set("width", extent.width())
                .set("height", extent.height())
                .set("depth", extent.depth());
    }

    static Struct of(Offset offset) {
        return Struct.of("VkOffset3D").set("x", offset.x()).set("y", offset.y()).set("z", offset.z());
    }

    static Struct of(RenderArea area) {
        return Struct.of("VkRect2D")
                .set("offset", Struct.of("VkOffset2D").set("x", area.x()).set("y", area.y()))
                .set(
                        "extent",
                        Struct.of("VkExtent2D").set("width", area.width()).set("height", area.height()));
    }

    static Struct of(SubresourceLayout.Which which) {
        return Struct.of("VkImageSubresource")
                .set("aspectMask", which.aspectMask())
                .set("mipLevel", which.mipLevel())
                .set("arrayLayer", which.arrayLayer());
    }

    static Struct of(SubresourceLayers layers) {
        return Struct.of("VkImageSubresourceLayers")
                .set("aspectMask", layers.aspectMask())
                .set("mipLevel", layers.mipLevel())
                .set("baseArrayLayer", layers.baseArrayLayer())
                .set("layerCount", count(layers.layerCount(), "VK_REMAINING_ARRAY_LAYERS"));
    }

    static Struct of(SubresourceRange range) {
        return Struct.of("VkImageSubresourceRange")
                .set("aspectMask", range.aspectMask())
                .set("baseMipLevel", range.baseMipLevel())
                .set("levelCount", count(range.levelCount(), "VK_REMAINING_MIP_LEVELS"))
                .set("baseArrayLayer", range.baseArrayLayer())
                .set("layerCount", count(range.layerCount(), "VK_REMAINING_ARRAY_LAYERS"));
    }

    static Num count(long count, String remaining) {
        return count == Uint32.REMAINING ? Registry.constant(remaining) : Num.of(count);
    }

    static Struct color(ClearWords words, Format format) {
        String member = switch (format.numeric()) {
            case UINT -> "uint32";
            case SINT -> "int32";
            default -> "float32";
        };
        return Struct.of("VkClearColorValue")
                .setNumbers(member, words(words.first(), words.second(), words.third(), words.fourth()));
    }

    static Struct depthStencil(ClearWords words) {
        return Struct.of("VkClearDepthStencilValue")
                .set("depth", Uint32.of(words.first()))
                .set("stencil", Uint32.of(words.second()));
    }

    static List<Num> words(int... words) {
        List<Num> numbers = new ArrayList<>(words.length);
        for (int word : words) {
            numbers.add(Num.of(Uint32.of(word)));
        }
        return numbers;
    }

    /**
     * The call of a copy, blit or resolve. Each of its forms has the same operands: the original as its arguments, the
     * others as the members of one struct.
     */
    static Struct transfer(Op op, Consumer<Struct> operands) {
        Struct call = Struct.of(op.command());
        if (op == op.original()) {
            operands.accept(call);
            return call;
        }
        String parameter = call.type().last().name();
        Struct info = call.newFor(parameter);
        operands.accept(info);
        return call.set(parameter, info);
    }
}
