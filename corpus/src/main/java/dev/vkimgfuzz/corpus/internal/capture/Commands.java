package dev.vkimgfuzz.corpus.internal.capture;

import dev.vkimgfuzz.corpus.BadInputException;
import dev.vkimgfuzz.corpus.internal.json.Node;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.BufferRegion;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.Uint32;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Vulkan's commands as steps. */
final class Commands {
    /** A multiple of every texel block's size and of a page, so that moving regions by it keeps their alignment. */
    private static final long BUFFER_UNIT = 3 * 4096;

    private static final Set<Class<? extends Step>> IMPORTED =
            Set.of(LayoutQuery.class, BufferCopy.class, ImageCopy.class, Blit.class, Clear.class, ImageBarrier.class);

    private static final Map<String, Op> OPS = Stream.of(Op.values())
            .filter(op -> op.command().startsWith("vk") && IMPORTED.contains(op.stepType()))
            .collect(Collectors.toMap(Op::command, op -> op));

    /** A step whose images are numbered as in {@code operands}. */
    record Use(List<Groups.Member> operands, Step step) {}

    private final Groups groups;
    private final Barriers barriers;

    Commands(Groups groups, Consumer<String> leftOut) {
        this.groups = groups;
        barriers = new Barriers(leftOut);
    }

    static Optional<Op> opOf(String command) {
        return Optional.ofNullable(OPS.get(command));
    }

    /** The operands of each step that a call stands for. A barrier command has one for each image. */
    List<Node> operands(Op op, Node call) {
        if (op.stepType() == ImageBarrier.class) {
            return barriers.of(op, call);
        }
        // The later forms have their operands in one struct.
        return List.of(call.fields().entrySet().stream()
                .filter(field -> field.getKey().endsWith("Info"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(call));
    }

    /** Throws {@link BadInputException} if no case can hold the step. */
    Use use(Op op, Node operands) {
        List<String> roles = Stream.of("image", "srcImage", "dstImage")
                .filter(role -> !operands.get(role).isNull())
                .toList();
        List<Groups.Member> images = roles.stream()
                .map(operands::get)
                .map(handle -> groups.find(handle.word()).orElseThrow(() -> unknownImage(op.command())))
                .toList();
        if (images.size() != (op.stepType() == ImageCopy.class || op.stepType() == Blit.class ? 2 : 1)) {
            throw new BadInputException(op.command(), "its arguments are incomplete");
        }
        Image first = images.get(0).image;
        if (op.stepType() == ImageBarrier.class) {
            return new Use(images, barriers.step(op, operands, first));
        }
        List<Optional<Layout>> layouts = roles.stream()
                .map(role -> barriers.named(op, operands.get(role + "Layout")))
                .toList();
        return new Use(
                images,
                new NamedLayouts(layouts.get(0), layouts.get(layouts.size() - 1))
                        .putInto(transfer(op, operands, first)));
    }

    static BadInputException unknownImage(String what) {
        return new BadInputException(what, "its image was left out, or created before the file begins");
    }

    private static Step transfer(Op op, Node operands, Image image) {
        Node one = Node.NULL.with("op", Node.of(op.command())).with("image", Node.of("0"));
        Node two = one.only("op").with("srcImage", Node.of("0")).with("dstImage", Node.of("1"));
        Node regions = operands.get("pRegions");
        String what = op.command();
        return switch (op.original()) {
            case GET_SUBRESOURCE_LAYOUT ->
                one.with("subresource", operands.get("pSubresource")).as(LayoutQuery.class, what);
            case COPY_BUFFER_TO_IMAGE, COPY_IMAGE_TO_BUFFER ->
                placed(
                        one.with("regions", each(regions, Commands::bufferRegion))
                                .as(BufferCopy.class, what),
                        image);
            case COPY_IMAGE, RESOLVE_IMAGE ->
                two.with(
                                "regions",
                                each(
                                        regions,
                                        region -> region.only(
                                                "srcSubresource",
                                                "srcOffset",
                                                "dstSubresource",
                                                "dstOffset",
                                                "extent")))
                        .as(ImageCopy.class, what);
            case BLIT_IMAGE ->
                two.with("filter", operands.get("filter"))
                        .with(
                                "regions",
                                each(
                                        regions,
                                        region -> region.only(
                                                "srcSubresource", "srcOffsets", "dstSubresource", "dstOffsets")))
                        .as(Blit.class, what);
            case CLEAR_COLOR_IMAGE, CLEAR_DEPTH_STENCIL_IMAGE ->
                one.with("ranges", operands.get("pRanges"))
                        .as(Clear.class, what)
                        .withValue(value(operands, image.format()));
            default -> throw new IllegalArgumentException(what + " is no transfer");
        };
    }

    private static Node each(Node list, UnaryOperator<Node> edit) {
        return Node.of(list.items().stream().map(edit).toList());
    }

    private static Node bufferRegion(Node region) {
        Node plain = region.only(
                "bufferOffset",
                "bufferRowLength",
                "bufferImageHeight",
                "imageSubresource",
                "imageOffset",
                "imageExtent");
        return region.get("memoryRowLength").isNull()
                ? plain
                : plain.with("bufferRowLength", region.get("memoryRowLength"))
                        .with("bufferImageHeight", region.get("memoryImageHeight"));
    }

    /** A step has a buffer of its own, so its regions move to the front of it. Those on the host follow each other. */
    private static BufferCopy placed(BufferCopy copy, Image image) {
        long front = copy.regions().stream()
                        .mapToLong(BufferRegion::bufferOffset)
                        .min()
                        .orElse(0)
                / BUFFER_UNIT
                * BUFFER_UNIT;
        List<BufferRegion> regions = new ArrayList<>();
        long free = 0;
        for (BufferRegion region : copy.regions()) {
            BufferRegion moved = region.withBufferOffset(copy.op().isHostCopy() ? free : region.bufferOffset() - front);
            regions.add(moved);
            free = Math.min(Uint32.MAX / BUFFER_UNIT, moved.end(image) / BUFFER_UNIT + 1) * BUFFER_UNIT;
        }
        return copy.withRegions(regions);
    }

    /** The kind of value that a GPU would treat alike. */
    private static ClearValue value(Node operands, Format format) {
        Node depthStencil = operands.get("pDepthStencil");
        List<Node> words = format.isDepthOrStencil()
                ? List.of(
                        depthStencil.get("depth"),
                        depthStencil.get("depth"),
                        depthStencil.get("depth"),
                        depthStencil.get("stencil"))
                : operands.get("pColor")
                        .get(format.numeric().isInteger() ? "uint32" : "float32")
                        .items();
        if (words.size() != 4
                || words.subList(0, 3).stream().map(Node::word).distinct().count() > 1) {
            return ClearValue.DISTINCT;
        }
        long colour = words.get(0).number().orElse(-1);
        long alpha = words.get(3).number().orElse(-1);
        if (colour == 0 && (alpha == 0 || alpha == 1)) {
            return alpha == 0 ? ClearValue.ZERO : ClearValue.OPAQUE_BLACK;
        }
        if (colour == 1 && (alpha == 0 || alpha == 1)) {
            return alpha == 1 ? ClearValue.ONE : ClearValue.TRANSPARENT_WHITE;
        }
        return format.isDepthOrStencil() ? ClearValue.DISTINCT : ClearValue.GREY;
    }
}
