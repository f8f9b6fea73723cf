package dev.vkimgfuzz.oracles.internal.rules.examples;

import static dev.vkimgfuzz.oracles.internal.rules.examples.Specimen.IMAGE;
import static dev.vkimgfuzz.oracles.model.Aspect.COLOR;
import static dev.vkimgfuzz.oracles.model.Aspect.DEPTH;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_0;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_1;
import static dev.vkimgfuzz.oracles.model.Aspect.PLANE_2;
import static dev.vkimgfuzz.oracles.model.Aspect.STENCIL;
import static dev.vkimgfuzz.oracles.model.Layout.GENERAL;
import static dev.vkimgfuzz.oracles.model.Layout.TRANSFER_DST_OPTIMAL;
import static dev.vkimgfuzz.oracles.model.Layout.TRANSFER_SRC_OPTIMAL;
import static dev.vkimgfuzz.oracles.model.Layout.UNDEFINED;
import static dev.vkimgfuzz.oracles.model.Uint32.REMAINING;

import dev.vkimgfuzz.oracles.internal.rules.Command;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.ClearValue;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Draw;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.LoadOp;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Render;
import dev.vkimgfuzz.oracles.model.RenderArea;
import dev.vkimgfuzz.oracles.model.SampleCount;
import dev.vkimgfuzz.oracles.model.ShaderAccess;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Usage;
import java.util.List;
import java.util.Optional;

/** Examples for barriers, for the layouts that steps name, and for their command buffers. */
final class BarrierExamples {
    private static final SubresourceRange FIRST = SubresourceRange.first(Flags.of(COLOR));

    private BarrierExamples() {}

    static void write(Book b) {
        barriers(b.about("VkImageMemoryBarrier"), barrier(Op.PIPELINE_BARRIER));
        barriers(b.about("VkImageMemoryBarrier2"), barrier(Op.PIPELINE_BARRIER_2));
        barriers(b.about("VkHostImageLayoutTransitionInfo"), barrier(Op.HOST_TRANSITION));
        b.needs("03848", barrier(Op.PIPELINE_BARRIER_2), Feature.SYNCHRONIZATION_2);
        for (Command command : Command.ALL) {
            if (!command.op().isHostCopy()) {
                Specimen plain = TransferExamples.plain(command.op());
                transfer(b.about(command), plain);
                transfer(b.about(command.op().command()), plain);
            }
        }
        Specimen depthClear = StepExamples.clear(Op.CLEAR_DEPTH_STENCIL_IMAGE).format(Format.D16_UNORM);
        layouts(
                b,
                StepExamples.CLEAR.usage(Usage.TRANSFER_SRC, Usage.TRANSFER_DST),
                TRANSFER_DST_OPTIMAL,
                "00004",
                "01394");
        layouts(b, depthClear.usage(Usage.TRANSFER_SRC, Usage.TRANSFER_DST), TRANSFER_DST_OPTIMAL, "00011", "00012");
        b.add("vkCmdClearColorImage-commandBuffer-cmdpool", StepExamples.CLEAR, s -> on(QueueKind.TRANSFER, s));
        b.add("vkCmdClearDepthStencilImage-commandBuffer-cmdpool", depthClear, s -> on(QueueKind.COMPUTE, s));
        for (String end : List.of("vkCmdBindPipeline-commandBuffer-cmdpool", "00777")) {
            b.add(end, IMAGE.viewed().step(new ShaderAccess(Op.FETCH, 0)), s -> on(QueueKind.TRANSFER, s));
        }
        for (Op op : List.of(Op.RENDER_PASS, Op.DYNAMIC_RENDERING)) {
            Specimen render = IMAGE.usage(Usage.COLOR_ATTACHMENT)
                    .viewed()
                    .step(new Render(
                            op,
                            0,
                            Optional.empty(),
                            new RenderArea(0, 0, 1, 1),
                            1,
                            0,
                            LoadOp.CLEAR,
                            ClearValue.DISTINCT,
                            Draw.NONE));
            b.about(op.command()).add("cmdpool", render, s -> on(QueueKind.COMPUTE, s));
            b.about(op.command()).add("bufferlevel", render, s -> after(CommandBuffer.FIRST.withSecondary(true), s));
        }
    }

    private static Specimen barrier(Op op) {
        return IMAGE.usage(Usage.TRANSFER_SRC, Usage.HOST_TRANSFER)
                .step(new ImageBarrier(op, 0, UNDEFINED, GENERAL, FIRST));
    }

    private static void barriers(Book b, Specimen plain) {
        b.add("01932", plain, Specimen::unbound);
        b.add("09055", plain, s -> s.usage(Usage.TRANSFER_SRC));
        b.add("01486", plain.mipRange(0, REMAINING), s -> s.mipRange(1, REMAINING));
        b.add("01724", plain, s -> s.mipRange(0, 2));
        b.add("01488", plain.layerRange(0, REMAINING), s -> s.layerRange(1, REMAINING));
        b.add("01725", plain, s -> s.layerRange(0, 2));
        Specimen planar = plain.format(Format.G8_B8R8_2PLANE_444_UNORM).aspects(COLOR);
        Specimen disjoint = planar.flags(ImageFlag.DISJOINT).aspects(PLANE_1);
        Specimen both = plain.format(Format.D24_UNORM_S8_UINT);
        b.add("09241", plain, s -> s.aspects(DEPTH));
        b.add("09242", planar, s -> s.aspects(PLANE_0));
        b.add("01672", disjoint, s -> s.aspects(DEPTH));
        b.add("09601", disjoint, s -> s.aspects(PLANE_2));
        b.needs("03320", both, Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS);
        b.add("03319", both, s -> s.aspects(COLOR));
        b.add("10749", plain.format(Format.D16_UNORM), s -> s.aspects(DEPTH, STENCIL));
        b.add("10750", plain.format(Format.S8_UINT), s -> s.aspects(DEPTH, STENCIL));
        b.add("09229", from(GENERAL, plain), s -> after(transition(s, TRANSFER_SRC_OPTIMAL), s));
        b.add(
                "01197",
                from(GENERAL, to(TRANSFER_SRC_OPTIMAL, plain)),
                s -> after(transition(s, TRANSFER_SRC_OPTIMAL), s));
        b.add("01198", plain, s -> to(Layout.PREINITIALIZED, s));
        Specimen sampled = both.usage(Usage.SAMPLED);
        b.add("08702", to(Layout.STENCIL_READ_ONLY_OPTIMAL, sampled.aspects(STENCIL)), s -> s.aspects(DEPTH));
        b.add("08703", to(Layout.DEPTH_READ_ONLY_OPTIMAL, sampled), s -> s.aspects(STENCIL));
        b.needs("07793", from(Layout.READ_ONLY_OPTIMAL, sampled), Feature.SYNCHRONIZATION_2);
        b.needs("07794", to(Layout.READ_ONLY_OPTIMAL, sampled), Feature.SYNCHRONIZATION_2);
        usages(b, plain, both.usage(Usage.DEPTH_STENCIL_ATTACHMENT));
    }

    private static void usages(Book b, Specimen plain, Specimen depth) {
        Specimen color = plain.usage(Usage.COLOR_ATTACHMENT, Usage.SAMPLED, Usage.TRANSFER_SRC, Usage.TRANSFER_DST);
        Specimen stencil = depth.aspects(STENCIL);
        b.add("01208", to(Layout.COLOR_ATTACHMENT_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01209", to(Layout.DEPTH_STENCIL_ATTACHMENT_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01210", to(Layout.DEPTH_STENCIL_READ_ONLY_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01211", to(Layout.SHADER_READ_ONLY_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01212", to(Layout.TRANSFER_SRC_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01213", to(Layout.TRANSFER_DST_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01658", to(Layout.DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("01659", to(Layout.DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("04065", to(Layout.DEPTH_READ_ONLY_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("04066", to(Layout.DEPTH_ATTACHMENT_OPTIMAL, depth), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("04067", to(Layout.STENCIL_READ_ONLY_OPTIMAL, stencil), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("04068", to(Layout.STENCIL_ATTACHMENT_OPTIMAL, stencil), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("03938", to(Layout.ATTACHMENT_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
        b.add("03939", to(Layout.READ_ONLY_OPTIMAL, color), s -> s.usage(Usage.HOST_TRANSFER));
    }

    /** The book takes those of these examples whose rules its command has. */
    private static void transfer(Book b, Specimen plain) {
        layouts(b, plain, TRANSFER_DST_OPTIMAL, "00180", "01396");
        layouts(b, plain, TRANSFER_SRC_OPTIMAL, "00189", "01397");
        b.add("cmdpool", plain, s -> on(QueueKind.COMPUTE, s));
        Specimen wide = plain.both(s -> s.extent(8, 1, 1)).sized(4, 1, 1);
        for (String end : List.of("07738", "07747", "01783")) {
            b.add(end, on(QueueKind.TRANSFER, wide), s -> on(QueueKind.TRANSFER, wide.from(1, 0, 0)));
        }

        if (plain.value().images().size() == 1) {
            Specimen offset = plain.format(Format.R8_UNORM)
                    .step(
                            BufferCopy.class,
                            copy -> copy.withRegions(
                                    List.of(copy.regions().get(0).withBufferOffset(1))));
            b.add("07737", on(QueueKind.COMPUTE, offset), s -> on(QueueKind.TRANSFER, offset));
            b.add("07746", on(QueueKind.COMPUTE, offset), s -> on(QueueKind.TRANSFER, offset));
            return;
        }
        layouts(b, plain, TRANSFER_SRC_OPTIMAL, "00128", "01917");
        layouts(b, plain, TRANSFER_SRC_OPTIMAL, "00221", "01398");
        layouts(b, plain, TRANSFER_SRC_OPTIMAL, "00260", "01400");
        layouts(b, plain.at(1), TRANSFER_DST_OPTIMAL, "00133", "01395");
        layouts(b, plain.at(1), TRANSFER_DST_OPTIMAL, "00226", "01399");
        layouts(b, plain.at(1), TRANSFER_DST_OPTIMAL, "00262", "01401");
        b.add(
                "01784",
                on(QueueKind.TRANSFER, wide),
                s -> on(QueueKind.TRANSFER, wide.at(1).from(1, 0, 0)));

        b.add(
                "12449",
                plain.both(s -> s.format(Format.D16_UNORM).samples(SampleCount.X4)),
                s -> on(QueueKind.COMPUTE, s));
        Specimen within = wide.at(1)
                .sized(4, 1, 1)
                .from(4, 0, 0)
                .at(0)
                .step(Step.class, step -> step.renumber(image -> 0, view -> view));
        b.add("09459", from(GENERAL, within), s -> from(TRANSFER_SRC_OPTIMAL, s));
        b.add("09460", from(GENERAL, within), s -> from(TRANSFER_SRC_OPTIMAL, s));
    }

    private static void layouts(Book b, Specimen plain, Layout right, String current, String allowed) {
        Layout wrong = right == TRANSFER_SRC_OPTIMAL ? TRANSFER_DST_OPTIMAL : TRANSFER_SRC_OPTIMAL;
        Specimen named = from(right, plain);
        b.add(current, after(transition(plain, right), named), s -> after(transition(plain, GENERAL), named));
        b.add(allowed, named, s -> from(wrong, s));
    }

    private static ImageBarrier transition(Specimen s, Layout layout) {
        return new ImageBarrier(
                Op.PIPELINE_BARRIER,
                s.side(),
                UNDEFINED,
                layout,
                SubresourceRange.first(s.image().format().aspectMask()));
    }

    /** Names the layout of the side in focus, which for a barrier is the old one. */
    private static Specimen from(Layout layout, Specimen s) {
        return s.step(
                Step.class, step -> NamedLayouts.NONE.with(s.side(), layout).putInto(step));
    }

    private static Specimen to(Layout layout, Specimen s) {
        return s.step(ImageBarrier.class, barrier -> barrier.withNewLayout(layout));
    }

    private static Specimen on(QueueKind queue, Specimen s) {
        return after(CommandBuffer.FIRST.withQueue(queue), s);
    }

    private static Specimen after(Step earlier, Specimen s) {
        return new Specimen(
                s.profile(),
                s.value().withSteps(List.of(earlier, s.value().steps().get(0))),
                s.side());
    }
}
