package dev.vkimgfuzz.harness.internal.repro;

import dev.vkimgfuzz.oracles.internal.texels.ClearWords;
import dev.vkimgfuzz.oracles.model.Extent;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.Subresource;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.List;
import java.util.stream.IntStream;

/** The model's small values, and a program's objects, in C. */
final class Values {
    private Values() {}

    static String image(int index) {
        return "&images[" + index + "]";
    }

    static String imageHandle(int index) {
        return "images[" + index + "].handle";
    }

    static String view(int index) {
        return "views[" + index + "]";
    }

    static String conversion(int view) {
        return "conversions[" + view + "]";
    }

    static String buffer(int index) {
        return "buffers[" + index + "]";
    }

    static Code of(Extent extent) {
        return Code.braces(List.of(extent.width(), extent.height(), extent.depth()));
    }

    static Code of(Offset offset) {
        return Code.braces(List.of(offset.x(), offset.y(), offset.z()));
    }

    static Code of(RenderArea area) {
        return Struct.plain()
                .set("offset", Code.braces(List.of(area.x(), area.y())))
                .set("extent", Code.braces(List.of(area.width(), area.height())))
                .value();
    }

    static Code of(Subresource subresource) {
        return Struct.plain()
                .set("aspectMask", subresource.aspectMask())
                .setUnlessZero("mipLevel", subresource.mipLevel())
                .set("arrayLayer", subresource.arrayLayer())
                .value();
    }

    static Code of(SubresourceLayers layers) {
        return Struct.plain()
                .set("aspectMask", layers.aspectMask())
                .setUnlessZero("mipLevel", layers.mipLevel())
                .setUnlessZero("baseArrayLayer", layers.baseArrayLayer())
                .set("layerCount", count(layers.layerCount(), "ARRAY_LAYERS"))
                .value();
    }

    static Code of(SubresourceRange range) {
        return Struct.plain()
                .set("aspectMask", range.aspectMask())
                .setUnlessZero("baseMipLevel", range.baseMipLevel())
                .set("levelCount", count(range.levelCount(), "MIP_LEVELS"))
                .setUnlessZero("baseArrayLayer", range.baseArrayLayer())
                .set("layerCount", count(range.layerCount(), "ARRAY_LAYERS"))
                .value();
    }

    static Code count(long count, String of) {
        return count == Uint32.REMAINING ? Code.of("VK_REMAINING_" + of) : Code.of(count);
    }

    /** A literal that reads back as exactly {@code value}. */
    static String real(float value) {
        if (Float.isFinite(value)) {
            return value + "f";
        }
        return Float.isNaN(value) ? "__builtin_nanf(\"\")" : (value < 0 ? "-" : "") + "__builtin_inff()";
    }

    static Code depthStencil(ClearWords words) {
        return Struct.plain()
                .set("depth", real(Float.intBitsToFloat(words.first())))
                .set("stencil", Uint32.of(words.second()))
                .value();
    }

    static Code color(ClearWords words, Format format) {
        IntStream bits = IntStream.range(0, 4).map(words::word);
        Struct color = switch (format.numeric()) {
            case UINT ->
                Struct.plain()
                        .set("uint32", Code.braces(bits.mapToObj(Uint32::of).toList()));
            case SINT -> Struct.plain().set("int32", Code.braces(bits.boxed().toList()));
            default ->
                Struct.plain()
                        .set(
                                "float32",
                                Code.braces(bits.mapToObj(word -> real(Float.intBitsToFloat(word)))
                                        .toList()));
        };
        return color.value();
    }
}
