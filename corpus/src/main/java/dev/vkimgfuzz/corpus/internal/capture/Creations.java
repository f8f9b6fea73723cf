package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.View;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Vulkan's creation structs as images and views. Each method throws {@link BadInputException} for what no case can hold. */
final class Creations {
    private static final String TYPE = "VK_STRUCTURE_TYPE_";

    /** VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR. */
    private static final long MUTABLE_SWAPCHAIN = 4;

    private final Consumer<String> leftOut;
    private final Map<String, Node> conversions = new HashMap<>();

    Creations(Consumer<String> leftOut) {
        this.leftOut = leftOut;
    }

    Image image(Node info) {
        Node image = info.only(
                "imageType",
                "format",
                "extent",
                "mipLevels",
                "arrayLayers",
                "samples",
                "tiling",
                "usage",
                "flags",
                "sharingMode",
                "initialLayout");
        if (info.get("sharingMode").word().matches("1|.*CONCURRENT")) {
            image = image.with("queueFamilyIndices", info.get("pQueueFamilyIndices"));
        }
        for (Node struct : chain(info)) {
            image = switch (typeOf(struct)) {
                case "IMAGE_FORMAT_LIST_CREATE_INFO" -> image.with("viewFormats", struct.get("pViewFormats"));
                case "IMAGE_STENCIL_USAGE_CREATE_INFO" -> image.with("stencilUsage", struct.get("stencilUsage"));
                case "EXTERNAL_MEMORY_IMAGE_CREATE_INFO" -> image.with("handleTypes", struct.get("handleTypes"));
                case "IMAGE_COMPRESSION_CONTROL" -> image.with("compression", struct.get("flags"));
                case "IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO" ->
                    image.with("drmFormatModifiers", struct.get("pDrmFormatModifiers"));
                case "IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO" -> {
                    leftOut.accept("the plane layouts of an explicit DRM format modifier");
                    yield image.with("drmFormatModifiers", Node.of(List.of(struct.get("drmFormatModifier"))));
                }
                default -> without(struct, image);
            };
        }
        Image read = image.as(Image.class, "an image");
        if (read.initialLayout() == Layout.PREINITIALIZED && read.tiling() == Tiling.OPTIMAL) {
            // Older programs have this, and their cases would never run.
            leftOut.accept("the layout PREINITIALIZED of an optimal image, which the specification no longer allows");
            return read.withInitialLayout(Layout.UNDEFINED);
        }
        return read;
    }

    /** The image that the specification says a swapchain's images are equivalent to. */
    Image ofSwapchain(Node info) {
        Node flags = info.get("flags");
        boolean mutable = (flags.number().orElse(0) & MUTABLE_SWAPCHAIN) != 0
                || flags.word().contains("MUTABLE_FORMAT");
        Node extent = info.get("imageExtent").with("depth", Node.of("1"));
        return image(info.only("pNext", "pQueueFamilyIndices")
                .with("imageType", Node.of("2D"))
                .with("format", info.get("imageFormat"))
                .with("extent", extent)
                .with("arrayLayers", info.get("imageArrayLayers"))
                .with("usage", info.get("imageUsage"))
                .with("sharingMode", info.get("imageSharingMode"))
                .with("flags", Node.of(mutable ? "MUTABLE_FORMAT|EXTENDED_USAGE" : "")));
    }

    /** A view of image 0. */
    View view(Node info) {
        Node view = info.only("viewType", "format", "components", "subresourceRange", "flags")
                .with("image", Node.of("0"));
        for (Node struct : chain(info)) {
            view = switch (typeOf(struct)) {
                case "IMAGE_VIEW_USAGE_CREATE_INFO" -> view.with("usage", struct.get("usage"));
                case "IMAGE_VIEW_ASTC_DECODE_MODE" -> view.with("decodeMode", struct.get("decodeMode"));
                case "IMAGE_VIEW_MIN_LOD_CREATE_INFO" -> view.with("minLod", struct.get("minLod"));
                case "IMAGE_VIEW_SLICED_CREATE_INFO" -> view.with("slices", struct.only("sliceOffset", "sliceCount"));
                case "SAMPLER_YCBCR_CONVERSION_INFO" ->
                    view.with(
                            "ycbcrConversion",
                            conversions.getOrDefault(struct.get("conversion").word(), info.only("format")));
                default -> without(struct, view);
            };
        }
        return view.as(View.class, "a view");
    }

    void addConversion(String handle, Node info) {
        conversions.put(handle, info.only("format", "xChromaOffset", "yChromaOffset"));
    }

    void removeConversion(String handle) {
        conversions.remove(handle);
    }

    private Node without(Node struct, Node unchanged) {
        leftOut.accept(
                struct.fields().isEmpty()
                        ? "a pNext chain that the file does not show"
                        : "the struct " + struct.get("sType").word());
        return unchanged;
    }

    private static List<Node> chain(Node info) {
        return Stream.iterate(info.get("pNext"), struct -> !struct.isNull(), struct -> struct.get("pNext"))
                .toList();
    }

    private static String typeOf(Node struct) {
        return struct.get("sType").word().replace(TYPE, "").replaceFirst("_(KHR|EXT)$", "");
    }
}
