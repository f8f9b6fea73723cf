package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.memory.MemoryObject;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.internal.sync.Subresources;
import dev.vkimgfuzz.oracles.model.Image;
import dev.vkimgfuzz.oracles.model.ImageBarrier;
import dev.vkimgfuzz.oracles.model.Layout;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.QueueKind;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A pipeline barrier with chosen stages, accesses and ranges.
 *
 * @param second whether it is vkCmdPipelineBarrier2
 * @param global whether it covers all memory, beside the ranges
 * @param owners the queue families that release and acquire the ranges; empty if they keep their owner
 */
record Dependency(
        boolean second,
        Set<Access> before,
        Set<Access> after,
        boolean global,
        List<Transition> transitions,
        List<Function<Machine, Num>> owners)
        implements Command {
    static final Set<Access> ANY = Set.of(Access.ANY);

    /** Recorded on the first queue it releases the ranges, and on the second it acquires them. */
    static Dependency handOver(List<Transition> ranges, QueueKind from, QueueKind to) {
        return new Dependency(
                false,
                ANY,
                ANY,
                false,
                ranges,
                List.of(machine -> machine.queueFamily(from), machine -> machine.queueFamily(to)));
    }

    /** Gives a placed image in the layout GENERAL to the queue family outside the instance. */
    static Dependency release(int index, Image image) {
        return external(index, image, List.of(Dependency::inside, outside(image)));
    }

    /** Takes it from there. */
    static Dependency acquire(int index, Image image) {
        return external(index, image, List.of(outside(image), Dependency::inside));
    }

    private static Dependency external(int index, Image image, List<Function<Machine, Num>> owners) {
        Transition all = Transition.of(Subresources.all(index, image), image, Layout.GENERAL, Layout.GENERAL);
        return new Dependency(false, ANY, ANY, false, List.of(all), owners);
    }

    private static Num inside(Machine machine) {
        return machine.queueFamily(QueueKind.UNIVERSAL);
    }

    private static Function<Machine, Num> outside(Image image) {
        return machine -> Registry.constant(
                MemoryObject.placementOf(image).foreign() ? "VK_QUEUE_FAMILY_FOREIGN_EXT" : "VK_QUEUE_FAMILY_EXTERNAL");
    }

    @Override
    public void issue(Scene scene) {
        Struct operands = second ? Struct.of("VkDependencyInfo") : stages(Struct.of("vkCmdPipelineBarrier"));
        if (global) {
            operands.set("pMemoryBarriers", masks(operands.newFor("pMemoryBarriers")));
        }
        operands.setEach(
                "pImageMemoryBarriers",
                transitions,
                (out, one) -> one.fill(masks(out), scene)
                        .set("srcQueueFamilyIndex", family(scene, 0))
                        .set("dstQueueFamilyIndex", family(scene, 1)));
        scene.machine.call(second ? Struct.of("vkCmdPipelineBarrier2").set("pDependencyInfo", operands) : operands);
    }

    @Override
    public Stream<ImageBarrier> barriers() {
        return transitions.stream().map(one -> one.asStep(second ? Op.PIPELINE_BARRIER_2 : Op.PIPELINE_BARRIER));
    }

    private Num family(Scene scene, int side) {
        return owners.isEmpty()
                ? Registry.constant("VK_QUEUE_FAMILY_IGNORED")
                : owners.get(side).apply(scene.machine);
    }

    private Struct stages(Struct out) {
        return out.set("srcStageMask", mask(before.stream().map(access -> access.stageBit(second))))
                .set("dstStageMask", mask(after.stream().map(access -> access.stageBit(second))));
    }

    private Struct masks(Struct barrier) {
        return (second ? stages(barrier) : barrier)
                .set("srcAccessMask", mask(before.stream().flatMap(access -> access.accessBits(second, true))))
                .set("dstAccessMask", mask(after.stream().flatMap(access -> access.accessBits(second, false))));
    }

    private static Num mask(Stream<String> bits) {
        String[] names = bits.distinct().sorted().toArray(String[]::new);
        return names.length == 0 ? Num.ZERO : Registry.mask(names);
    }
}
