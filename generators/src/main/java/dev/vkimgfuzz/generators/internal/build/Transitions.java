package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import dev.vkimgfuzz.oracles.internal.sync.ImageUse;
import dev.vkimgfuzz.oracles.internal.sync.Layouts;
import dev.vkimgfuzz.oracles.internal.sync.SubresourceMap;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.model.CommandBuffer;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.model.Format;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.ImageFlag;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.SubresourceRange;
import dev.vkimgfuzz.oracles.model.Tiling;
import dev.vkimgfuzz.oracles.model.Usage;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes barrier steps that agree with the layouts which the steps before them have set. */
final class Transitions {
    private static final List<Layout> LAYOUTS =
            Stream.of(Layout.values()).filter(Layouts::isTarget).toList();

    private final Draft draft;
    private final Dice dice;
    private final DeviceProfile device;

    /** Its barriers go to the end of the draft's steps. */
    Transitions(Draft draft) {
        this.draft = draft;
        dice = draft.dice;
        device = draft.catalog.profile;
    }

    /** A case of one image and nothing but barriers. Where the focus allows none, it starts a command buffer. */
    static boolean build(Draft draft) {
        Dice dice = draft.dice;
        List<Op> ops = barrierOps(draft);
        Op op = ops.isEmpty() ? Op.BEGIN_COMMAND_BUFFER : dice.pick(ops);
        Format format = draft.catalog.pick(dice, dice.oneIn(3) ? Purpose.CLEAR_DEPTH_STENCIL : Purpose.TRANSFER);
        Flags<Usage> usage = op == Op.HOST_TRANSITION ? Usages.TRANSFER.with(Usage.HOST_TRANSFER) : Usages.TRANSFER;
        Sketch sketch = format == null ? null : Sketch.ofAnyType(draft.catalog, dice, format, usage, Tiling.OPTIMAL);
        if (format == null || sketch == null) {
            return false;
        }
        // Each of these opens further layouts.
        for (Usage more : List.of(Usage.SAMPLED, Usages.attachment(format))) {
            if (dice.percent(60)) {
                sketch.add(Flags.of(more));
            }
        }
        int image = Transfers.addSmall(draft, sketch);
        if (op == Op.BEGIN_COMMAND_BUFFER) {
            draft.steps.add(CommandBuffer.FIRST.withSecondary(dice.oneIn(2)));
            return true;
        }
        Transitions transitions = new Transitions(draft);
        for (int count = dice.maybe(Knob.SEVERAL_STEPS, 50) ? 2 + dice.below(2) : 1; count > 0; count--) {
            transitions.addAny(op, image);
        }
        return !draft.steps.isEmpty();
    }

    static List<Op> barrierOps(Draft draft) {
        return draft.catalog.ops(Scenario.BARRIER).stream()
                .filter(op -> op != Op.BEGIN_COMMAND_BUFFER)
                .toList();
    }

    /** Adds a barrier on any range of the image, to any layout, if {@code op} can have one. */
    void addAny(Op op, int index) {
        Image image = draft.images.get(index);
        Span mips = Span.within(dice, image.mipLevels(), false);
        Span layers = Span.within(dice, image.arrayLayers(), false);
        Format format = image.format();
        SubresourceRange range = new SubresourceRange(
                dice.oneIn(3) ? format.aspectMask() : Flags.of(dice.pick(format.aspects())),
                mips.start(),
                mips.count(),
                layers.start(),
                layers.count());
        Subresources where = Subresources.of(index, image, range, device);
        add(op, where, op == Op.HOST_TRANSITION ? Layout.GENERAL : layoutFor(where, layout -> true), 25);
    }

    /** A layout that suits these subresources, and that {@code wanted} accepts as it does GENERAL. */
    Layout layoutFor(Subresources where, Predicate<Layout> wanted) {
        Image image = draft.images.get(where.image());
        return dice.pick(LAYOUTS.stream()
                .filter(layout -> Layouts.suits(layout, image, where.aspects(), device) && wanted.test(layout))
                .toList());
    }

    /** Takes {@code where} to {@code target}, with one barrier for each layout that it is bound to. {@code discards} is a percentage. */
    void add(Op op, Subresources where, Layout target, int discards) {
        if (dice.percent(discards)) {
            add(op, where, Layout.UNDEFINED, target);
            return;
        }
        List<SubresourceMap.Entry<Layout>> bound = bound().within(where);
        SubresourceMap<Layout> old = new SubresourceMap<>();
        Layout shared = bound.isEmpty()
                ? layoutFor(where, layout -> op != Op.HOST_TRANSITION || layout == Layout.GENERAL)
                : bound.get(0).value();
        boolean fits = Layouts.suits(shared, draft.images.get(where.image()), where.aspects(), device);
        old.put(where, fits ? shared : Layout.GENERAL);
        bound.stream()
                .filter(entry -> !fits || entry.value() != shared)
                .forEach(entry -> old.put(entry.where(), entry.value()));
        old.entries().forEach(entry -> add(op, entry.where(), entry.value(), target));
    }

    SubresourceMap<Layout> bound() {
        return ImageUse.boundBefore(draft.steps.size(), draft.toCase(), device);
    }

    private void add(Op op, Subresources where, Layout from, Layout to) {
        Image image = draft.images.get(where.image());
        boolean onHost = image.has(Usage.HOST_TRANSFER)
                && image.usageOf(image.format().aspectMask()).has(Usage.HOST_TRANSFER)
                && to == Layout.GENERAL
                && (from == Layout.GENERAL || from == Layout.UNDEFINED);
        if (op == Op.HOST_TRANSITION && !onHost) {
            return;
        }
        boolean planes = image.format().isMultiPlanar() && image.has(ImageFlag.DISJOINT) && dice.oneIn(2);
        draft.steps.add(new ImageBarrier(
                op,
                where.image(),
                from,
                to,
                new SubresourceRange(
                        planes ? where.aspects() : where.rangeIn(image).aspectMask(),
                        where.mip(),
                        draft.orRemaining(where.mip(), where.mipEnd() - where.mip(), image.mipLevels()),
                        where.layer(),
                        draft.orRemaining(where.layer(), where.layerEnd() - where.layer(), image.arrayLayers()))));
    }
}
