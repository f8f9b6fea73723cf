package dev.vkimgfuzz.generators.internal.breakers;

import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.internal.traits.NamedLayouts;
import dev.vkimgfuzz.oracles.model.Aspect;
import dev.vkimgfuzz.oracles.model.Binding;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Clear;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Feature;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import dev.vkimgfuzz.oracles.model.Step;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Breaks barriers, the layouts that steps name, and what steps ask of their command buffer. */
public final class BarrierBreakers {
    private static final List<Layout> LAYOUTS = List.of(Layout.values());

    private BarrierBreakers() {}

    public static void barrier(Table any) {
        Table t = any.when(s -> s.stepIndex >= 0 && s.step() instanceof ImageBarrier);
        Target<ImageBarrier> barrier = Target.step(ImageBarrier.class);
        Target<SubresourceRange> range =
                barrier.field(ImageBarrier::subresourceRange, ImageBarrier::withSubresourceRange);
        RangeBreakers.ranges(t, range);
        Target<Flags<Aspect>> aspects = range.field(SubresourceRange::aspectMask, SubresourceRange::withAspectMask);
        aspects.add(
                t.with(Knob.DISJOINT).whenImage(image -> image.has(ImageFlag.DISJOINT)),
                "no plane of a disjoint image",
                (m, s) -> Flags.of(Aspect.DEPTH));
        aspects.add(t.whenFormat(Format::hasStencil), "colour for stencil", (m, s) -> Flags.of(Aspect.COLOR));
        t.image("no memory", (i, s) -> i.withBinding(Binding.UNBOUND));
        t.given(Feature.HOST_IMAGE_COPY)
                .step(
                        "on the host",
                        ImageBarrier.class,
                        (b, s) -> b.withOp(Op.HOST_TRANSITION)
                                .withOldLayout(Layout.UNDEFINED)
                                .withNewLayout(Layout.GENERAL));
        t.add("after another layout", (c, s) -> afterBarrier(c, s, ((ImageBarrier) s.step()).oldLayout()));
        t.whenFormat(format -> format.hasDepth() && format.hasStencil())
                .without(Feature.SEPARATE_DEPTH_STENCIL_LAYOUTS);
        Table onDevice = t.when(s -> s.step().op() != Op.HOST_TRANSITION);
        onDevice.with(Knob.EXTRA_USAGE).without(Feature.SYNCHRONIZATION_2);
        for (Table kind : List.of(onDevice, onDevice.whenFormat(Format::isDepthOrStencil))) {
            barrier.add(kind, "any old layout", (b, s) -> b.withOldLayout(anyLayout(s)));
            barrier.add(kind, "any new layout", (b, s) -> b.withNewLayout(anyLayout(s)));
        }
        onDevice.image(
                "without the new layout's usage",
                (i, s) -> i.withUsage(i.usage().without(Layouts.usagesFor(((ImageBarrier) s.step()).newLayout()))));
    }

    /** For the step of any other kind of case. */
    public static void around(Table any) {
        boolean transfers = Stream.of(
                        Op.COPY_BUFFER_TO_IMAGE,
                        Op.COPY_IMAGE_TO_BUFFER,
                        Op.COPY_IMAGE,
                        Op.BLIT_IMAGE,
                        Op.RESOLVE_IMAGE,
                        Op.CLEAR_COLOR_IMAGE,
                        Op.CLEAR_DEPTH_STENCIL_IMAGE)
                .anyMatch(any::isAbout);
        Table t = any.given(transfers || any.isAbout(Op.FETCH) || any.isAbout(Op.RENDER_PASS))
                .when(s -> !s.step().op().isHostCopy());
        t.given(transfers).step("any layout", Step.class, (step, s) -> named(s, anyLayout(s)));
        t.given(transfers)
                .add(
                        "another layout than the barrier's",
                        (c, s) -> afterBarrier(c.withStep(s.stepIndex, named(s, Layout.GENERAL)), s, Layout.GENERAL));
        t.given(any.isAbout(Op.COPY_IMAGE) || any.isAbout(Op.BLIT_IMAGE))
                .with(Knob.SAME_IMAGE)
                .step(
                        "transfer layouts for one subresource",
                        Step.class,
                        (step, s) -> NamedLayouts.NONE
                                .with(0, Layout.TRANSFER_SRC_OPTIMAL)
                                .with(1, Layout.TRANSFER_DST_OPTIMAL)
                                .putInto(step));
        t.given(any.isAbout(Op.RENDER_PASS))
                .add("in a secondary command buffer", (c, s) -> after(c, s, CommandBuffer.FIRST.withSecondary(true)));
        for (QueueKind kind : List.of(QueueKind.COMPUTE, QueueKind.TRANSFER)) {
            Table queued = t.given(t.device.queues().containsKey(kind));
            Edit<Case> moved = (c, s) -> after(c, s, CommandBuffer.FIRST.withQueue(kind));
            // The oracle has no verdict on copies of depth or stencil there.
            queued.with(Knob.PADDING)
                    .when(s -> s.step() instanceof Clear
                            || !transfers
                            || s.valid.images().stream()
                                    .noneMatch(image -> image.format().isDepthOrStencil()))
                    .add("on another queue", moved);
            Table depth = queued.given(kind == QueueKind.COMPUTE && any.isAbout(Op.COPY_IMAGE));

            depth.with(Knob.MULTISAMPLE)
                    .whenFormat(Format::isDepthOrStencil)
                    .add("samples of depth on another queue", moved);
        }
    }

    private static Layout anyLayout(Site site) {
        return site.dice.pick(LAYOUTS.stream()
                .filter(layout -> Layouts.isEnabled(layout, site.device.without(site.valid.disabledFeatures())))
                .toList());
    }

    private static Step named(Site site, Layout layout) {
        return NamedLayouts.NONE
                .with(site.isSource || site.step().images().size() < 2 ? 0 : 1, layout)
                .putInto(site.step());
    }

    /** Puts a barrier before the step, which takes the whole image to a transfer layout other than {@code not}. */
    private static Case afterBarrier(Case subject, Site site, Layout not) {
        Layout layout = not == Layout.TRANSFER_SRC_OPTIMAL ? Layout.TRANSFER_DST_OPTIMAL : Layout.TRANSFER_SRC_OPTIMAL;
        SubresourceRange all = Subresources.all(site.imageIndex, site.image()).rangeIn(site.image());
        return after(
                subject, site, new ImageBarrier(Op.PIPELINE_BARRIER, site.imageIndex, Layout.UNDEFINED, layout, all));
    }

    private static Case after(Case subject, Site site, Step earlier) {
        List<Step> steps = new ArrayList<>(subject.steps());
        steps.add(site.stepIndex, earlier);
        return subject.withSteps(steps);
    }
}
