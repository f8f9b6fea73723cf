package dev.vkimgfuzz.harness.internal.plan;

import dev.vkimgfuzz.harness.internal.calls.Registry;
import dev.vkimgfuzz.harness.internal.calls.Struct;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.internal.sync.Access;
import dev.vkimgfuzz.oracles.model.QueueKind;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A pipeline barrier with chosen stages, accesses and ranges.
 *
 * @param second whether it is vkCmdPipelineBarrier2
 * @param global whether it covers all memory, beside the ranges
 * @param owners the queues that release and acquire the ranges; empty if they keep their owner
 */
record Dependency(
        boolean second,
        Set<Access> before,
        Set<Access> after,
        boolean global,
        List<Transition> transitions,
        List<QueueKind> owners)
        implements Command {
    static final Set<Access> ANY = Set.of(Access.ANY);

    /** Recorded on the first queue it releases the ranges, and on the second it acquires them. */
    static Dependency handOver(List<Transition> ranges, QueueKind from, QueueKind to) {
        return new Dependency(false, ANY, ANY, false, ranges, List.of(from, to));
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

    private Num family(Scene scene, int side) {
        return owners.isEmpty()
                ? Registry.constant("VK_QUEUE_FAMILY_IGNORED")
                : scene.machine.queueFamily(owners.get(side));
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
