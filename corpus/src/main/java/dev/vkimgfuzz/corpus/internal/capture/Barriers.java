package dev.vkimgfuzz.corpus.internal.capture;

import static java.util.Map.entry;
import static java.util.stream.Collectors.toMap;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A program's barriers and layouts, as far as a case can hold them. */
final class Barriers {
    private static final Map<String, Layout> LAYOUTS = Stream.of(Layout.values())
            .flatMap(layout -> Stream.of(entry(layout.label(), layout), entry(String.valueOf(layout.value()), layout)))
            .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final Consumer<String> leftOut;

    Barriers(Consumer<String> leftOut) {
        this.leftOut = leftOut;
    }

    /** The structs of a barrier command that each name an image. */
    List<Node> of(Op op, Node call) {
        Node owner = op.isVersion2() ? call.get("pDependencyInfo") : call;
        List<Node> structs = owner.get(op == Op.HOST_TRANSITION ? "pTransitions" : "pImageMemoryBarriers")
                .items();
        if (structs.isEmpty()) {
            leftOut.accept("a barrier that names no image");
        }
        return structs;
    }

    /** A barrier on image 0. Throws {@link BadInputException} if no case can hold it. */
    ImageBarrier step(Op op, Node struct, Image image) {
        ImageBarrier barrier = struct.only("subresourceRange")
                .with("op", Node.of(op.command()))
                .with("image", Node.of("0"))
                .with(
                        "oldLayout",
                        Node.of(held(op, struct.get("oldLayout"), image).label()))
                .with(
                        "newLayout",
                        Node.of(held(op, struct.get("newLayout"), image).label()))
                .as(ImageBarrier.class, op.command());
        if (!struct.get("srcQueueFamilyIndex").equals(struct.get("dstQueueFamilyIndex"))) {
            leftOut.accept("the transfer between queue families in a barrier");
        }
        return barrier;
    }

    /** The layout that a transfer names. A case knows no layouts of the host, so those are left to the harness. */
    Optional<Layout> named(Op op, Node word) {
        return word.isNull() || op.isHostCopy() ? Optional.empty() : Optional.of(layout(word));
    }

    private Layout held(Op op, Node word, Image image) {
        if (word.isNull()) {
            throw new BadInputException(op.command(), "its arguments are incomplete");
        }
        Layout layout = layout(word);
        if (layout == Layout.PREINITIALIZED) {
            // The harness has filled the image by then, and only a linear one had content to keep.
            return image.tiling() == Tiling.OPTIMAL ? Layout.UNDEFINED : general(layout.label());
        }
        boolean possible = op != Op.HOST_TRANSITION || layout == Layout.UNDEFINED || layout == Layout.GENERAL;
        return possible ? layout : general(layout.label() + " on the host");
    }

    private Layout layout(Node word) {
        String name = word.word().replace("VK_IMAGE_LAYOUT_", "");
        Layout layout = LAYOUTS.get(name.replaceFirst("_KHR$", ""));
        return layout != null ? layout : general(name);
    }

    private Layout general(String instead) {
        leftOut.accept("the layout " + instead + ", for which GENERAL stands");
        return Layout.GENERAL;
    }
}
