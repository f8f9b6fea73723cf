package dev.vkimgfuzz.harness.internal.jazzer;

import dev.vkimgfuzz.oracles.internal.traits.Traits;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import java.util.EnumSet;
import java.util.Set;

/** As much of a case as it takes to say how near another one comes to it. */
public record Landmark(Traits traits, Set<Op> ops) {
    /** A fault is sooner found with the right command and other features than the other way round. */
    private static final int COMMAND_WEIGHT = 4;

    public static Landmark of(Case subject, Traits traits) {
        Set<Op> ops = EnumSet.noneOf(Op.class);
        subject.steps().forEach(step -> ops.add(step.op()));
        return new Landmark(traits, ops);
    }

    /** Grows with each trait and command of this that {@code other} has too. */
    public int likeness(Landmark other) {
        int likeness = traits.sharedWith(other.traits);
        for (Op op : ops) {
            likeness += other.ops.contains(op) ? COMMAND_WEIGHT : 0;
        }
        return likeness;
    }
}
