package dev.vkimgfuzz.harness.internal.report;

import static java.util.stream.Collectors.joining;

import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Channel;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Components;
import dev.vkimgfuzz.oracles.model.ExplicitLayout;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Filter;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LayoutQuery;
import dev.vkimgfuzz.oracles.model.MipmapMode;
import dev.vkimgfuzz.oracles.model.Offset;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Peer;
import dev.vkimgfuzz.oracles.model.Placement;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.ShaderStage;
import dev.vkimgfuzz.oracles.model.SharingMode;
import dev.vkimgfuzz.oracles.model.SparseBind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceLayers;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Synchronization;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Uint32;
import dev.vkimgfuzz.oracles.model.View;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A case in Vulkan's terms, a line for each image, view and step. What has its usual value is left out. */
public final class CaseText {
    private CaseText() {}

    public static List<String> lines(Case subject) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < subject.before().size(); i++) {
            for (String line : lines(subject.before().get(i))) {
                lines.add("before[" + i + "]." + line);
            }
        }
        if (!subject.disabledFeatures().isEmpty()) {
            lines.add("disabledFeatures: "
                    + subject.disabledFeatures().stream().map(Feature::label).collect(joining(", ")));
        }
        add(lines, "images", subject.images(), CaseText::image);
        add(lines, "views", subject.views(), CaseText::view);
        add(
                lines,
                "steps",
                subject.steps(),
                step -> opOf(step, subject).command() + " " + step.accept(new Arguments()) + layouts(step));
        return lines;
    }

    private static <T> void add(List<String> lines, String list, List<T> items, Function<T, String> describe) {
        for (int i = 0; i < items.size(); i++) {
            lines.add(list + "[" + i + "]: " + describe.apply(items.get(i)));
        }
    }

    private static String image(Image image) {
        return join(
                image.imageType().label() + " " + image.format().label() + " " + image.extent(),
                when(image.mipLevels() != 1, image.mipLevels() + " mips"),
                when(image.arrayLayers() != 1, image.arrayLayers() + " layers"),
                when(image.isMultisampled(), image.samples().value() + " samples"),
                when(image.tiling() != Tiling.OPTIMAL, image.tiling().label()),
                "usage " + image.usage(),
                when(!image.flags().isEmpty(), "flags " + image.flags()),
                image.stencilUsage().map(usage -> "stencilUsage " + usage).orElse(""),
                image.compression().map(mode -> "compression " + mode.label()).orElse(""),
                image.sparseMemory()
                        .map(first -> switch (first) {
                            case PIECES -> "bound in two opaque pieces";
                            case BLOCKS -> "bound by its blocks and tails";
                            case TAILS -> "unbound but for its mip tails";
                        })
                        .orElse(""),
                when(!image.viewFormats().isEmpty(), "viewFormats " + image.viewFormats()),
                when(image.sharingMode() != SharingMode.EXCLUSIVE, "CONCURRENT " + image.queueFamilyIndices()),
                when(
                        image.initialLayout() != Layout.UNDEFINED,
                        "initialLayout " + image.initialLayout().label()),
                when(
                        !image.drmFormatModifiers().isEmpty(),
                        "drmFormatModifiers "
                                + image.drmFormatModifiers().stream()
                                        .map(modifier -> "0x" + Long.toHexString(modifier))
                                        .toList()),
                when(!image.handleTypes().isEmpty(), "handleTypes " + image.handleTypes()),
                when(image.externalFormat() != 0, "externalFormat " + image.externalFormat()),
                image.explicitLayout().map(CaseText::explicit).orElse(""),
                image.placement().map(CaseText::placement).orElse(""),
                switch (image.content()) {
                    case DISTINCT -> "";
                    case FLAT -> "filled with flat tiles";
                    case UNDEFINED -> "not filled";
                },
                when(
                        image.binding() != Binding.ALIGNED,
                        image.binding() == Binding.UNBOUND
                                ? "never bound"
                                : "bound at an odd multiple of its alignment"));
    }

    private static String explicit(ExplicitLayout layout) {
        return "the reported plane layouts given explicitly"
                + when(layout.extraOffset() != 0, ", offset +" + layout.extraOffset())
                + when(layout.extraPitch() != 0, ", rowPitch +" + layout.extraPitch());
    }

    private static String placement(Placement placement) {
        return join(
                "at place " + placement.place() + " of " + when(placement.imported(), "an import of ") + "memory "
                        + placement.memory(),
                when(placement.dedicated(), "dedicated"),
                when(placement.foreign(), "passed through the foreign queue family"),
                peer(placement.peer()));
    }

    static String peer(Peer peer) {
        return switch (peer) {
            case NONE -> "";
            case HOST -> "shared with the host";
            case BUFFER -> "shared with a buffer";
            case SECOND_DEVICE -> "shared with a second device";
        };
    }

    private static String view(View view) {
        Components c = view.components();
        return join(
                view.viewType().label() + " " + view.format().label() + " of images[" + view.image() + "]",
                range(view.subresourceRange()),
                when(!c.equals(Components.IDENTITY), "components " + c.r() + " " + c.g() + " " + c.b() + " " + c.a()),
                when(!view.flags().isEmpty(), "flags " + view.flags()),
                view.usage().map(usage -> "usage " + usage).orElse(""),
                view.ycbcrConversion()
                        .map(conversion ->
                                "Y'CbCr conversion " + conversion.format().label() + " " + conversion.xChromaOffset()
                                        + " " + conversion.yChromaOffset())
                        .orElse(""),
                view.decodeMode().map(mode -> "decodeMode " + mode.label()).orElse(""),
                view.slices()
                        .map(slices -> span("slice", slices.sliceOffset(), slices.sliceCount()))
                        .orElse(""),
                view.minLod().map(lod -> "minLod " + lod).orElse(""));
    }

    private static String layouts(Step step) {
        NamedLayouts named = NamedLayouts.of(step);
        return step instanceof ImageBarrier
                ? ""
                : named.source().map(layout -> "; in " + layout.label()).orElse("")
                        + named.target()
                                .map(layout -> "; destination in " + layout.label())
                                .orElse("");
    }

    private static Op opOf(Step step, Case subject) {
        return step instanceof ShaderAccess access
                ? step.op().on(subject.views().get(access.view()).viewType())
                : step.op();
    }

    /** What follows the command in the line of a step. */
    private static final class Arguments implements Step.Visitor<String> {
        @Override
        public String layoutQuery(LayoutQuery query) {
            return "of images[" + query.image() + "] " + query.subresource();
        }

        @Override
        public String bufferCopy(BufferCopy copy) {
            return "images[" + copy.image() + "]"
                    + copy.bufferSize()
                            .map(size -> ", buffer of " + size + " bytes")
                            .orElse("")
                    + regions(
                            copy.regions(),
                            region -> join(
                                    at(region.imageSubresource(), region.imageOffset()),
                                    "extent " + region.imageExtent(),
                                    when(region.bufferOffset() != 0, "bufferOffset " + region.bufferOffset()),
                                    when(region.bufferRowLength() != 0, "bufferRowLength " + region.bufferRowLength()),
                                    when(
                                            region.bufferImageHeight() != 0,
                                            "bufferImageHeight " + region.bufferImageHeight())));
        }

        @Override
        public String imageCopy(ImageCopy copy) {
            return between(copy)
                    + regions(
                            copy.regions(),
                            region -> at(region.srcSubresource(), region.srcOffset()) + " to "
                                    + at(region.dstSubresource(), region.dstOffset()) + ", extent " + region.extent());
        }

        @Override
        public String blit(Blit blit) {
            return between(blit) + ", " + blit.filter().label()
                    + regions(
                            blit.regions(),
                            region -> at(region.srcSubresource(), Offset.ZERO) + " " + region.srcOffsets() + " to "
                                    + at(region.dstSubresource(), Offset.ZERO) + " " + region.dstOffsets());
        }

        @Override
        public String clear(Clear clear) {
            return "images[" + clear.image() + "]" + value(clear.value()) + regions(clear.ranges(), CaseText::range);
        }

        @Override
        public String render(Render render) {
            return join(PassText.of(render, CaseText::value));
        }

        @Override
        public String shaderAccess(ShaderAccess access) {
            ShaderAccess used = access.effective();
            return "on views[" + used.view() + "]"
                    + when(used.stage() == ShaderStage.FRAGMENT, " in a fragment shader")
                    + when(used.filter() == Filter.LINEAR, ", filter LINEAR")
                    + when(used.mipmapMode() == MipmapMode.LINEAR, ", mipmap mode LINEAR")
                    + used.compareOp().map(op -> ", compared by " + op.label()).orElse("")
                    + when(used.component() != Channel.R, ", component " + used.component());
        }

        @Override
        public String imageBarrier(ImageBarrier barrier) {
            return "images[" + barrier.image() + "] " + range(barrier.subresourceRange()) + ", "
                    + barrier.oldLayout().label() + " to " + barrier.newLayout().label();
        }

        @Override
        public String sparseBind(SparseBind bind) {
            return "images[" + bind.image() + "]"
                    + regions(
                            bind.regions(),
                            region -> region.subresource()
                                    + when(!region.offset().equals(Offset.ZERO), " at " + region.offset()) + ", extent "
                                    + region.extent()
                                    + region.memory()
                                            .map(memory -> " to memory " + memory)
                                            .orElse(" to no memory"));
        }

        @Override
        public String commandBuffer(CommandBuffer buffer) {
            return join(
                    buffer.secondary() ? "secondary" : "primary",
                    when(buffer.queue() != QueueKind.UNIVERSAL, "on a " + buffer.queue() + " queue"),
                    when(buffer.newSubmit(), "in a new submit"),
                    when(buffer.synchronization() != Synchronization.FULL, buffer.synchronization() + " barriers"));
        }
    }

    private static String value(ClearValue value) {
        return switch (value) {
            case DISTINCT -> "";
            case ZERO -> " to 0";
            case ONE -> " to 1";
            case OPAQUE_BLACK -> " to (0,0,0,1)";
            case TRANSPARENT_WHITE -> " to (1,1,1,0)";
            case GREY -> " to a grey";
        };
    }

    private static String between(Step step) {
        return "images[" + step.images().get(0) + "] to images[" + step.images().get(1) + "]";
    }

    private static <T> String regions(List<T> regions, Function<T, String> describe) {
        return regions.stream().map(region -> "; " + describe.apply(region)).collect(joining());
    }

    private static String at(SubresourceLayers layers, Offset offset) {
        return layers.aspectMask() + " mip " + layers.mipLevel() + " "
                + span("layer", layers.baseArrayLayer(), layers.layerCount())
                + when(!offset.equals(Offset.ZERO), " at " + offset);
    }

    private static String range(SubresourceRange range) {
        return range.aspectMask() + " " + span("mip", range.baseMipLevel(), range.levelCount()) + " "
                + span("layer", range.baseArrayLayer(), range.layerCount());
    }

    private static String span(String noun, long base, long count) {
        return count == 1 ? noun + " " + base : noun + "s " + base + "+" + Uint32.label(count);
    }

    private static String when(boolean condition, String text) {
        return condition ? text : "";
    }

    private static String join(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(joining(", "));
    }
}
