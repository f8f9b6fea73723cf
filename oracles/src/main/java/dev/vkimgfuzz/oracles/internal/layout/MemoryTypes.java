package dev.vkimgfuzz.oracles.internal.layout;

import dev.vkimgfuzz.oracles.internal.formula.Flow;
import dev.vkimgfuzz.oracles.internal.formula.Num;
import dev.vkimgfuzz.oracles.model.Flags;
import dev.vkimgfuzz.oracles.profile.DeviceProfile;
import dev.vkimgfuzz.oracles.profile.MemoryProperty;
import java.util.function.Function;

/**
 * A device's memory types by their kind, each as a mask.
 *
 * @param mappable host-visible and coherent
 * @param ordinary what any resource that is not protected may use
 */
public record MemoryTypes(Num deviceLocal, Num mappable, Num cached, Num lazy, Num secure, Num ordinary) {
    /** {@code having} gives the types that have all of some properties. */
    public static MemoryTypes of(Flow flow, Function<Flags<MemoryProperty>, Num> having) {
        Num lazy = flow.let("lazy", having.apply(Flags.of(MemoryProperty.LAZILY_ALLOCATED)));
        Num secure = flow.let("secure", having.apply(Flags.of(MemoryProperty.PROTECTED)));
        Num special = lazy.or(secure).or(having.apply(Flags.of(MemoryProperty.DEVICE_COHERENT_AMD)));
        return new MemoryTypes(
                flow.let("device_local", having.apply(Flags.of(MemoryProperty.DEVICE_LOCAL))),
                flow.let("mappable", having.apply(Flags.of(MemoryProperty.HOST_VISIBLE, MemoryProperty.HOST_COHERENT))),
                flow.let("cached", having.apply(Flags.of(MemoryProperty.HOST_CACHED))),
                lazy,
                secure,
                flow.let(
                        "ordinary",
                        having.apply(Flags.none(MemoryProperty.class)).without(special)));
    }

    /** The types of {@code profile} that have all of {@code properties}. */
    public static Num having(DeviceProfile profile, Flags<MemoryProperty> properties) {
        long mask = 0;
        for (int i = 0; i < profile.memoryTypes().size(); i++) {
            mask |= profile.memoryTypes().get(i).hasAll(properties) ? 1L << i : 0;
        }
        return Num.of(mask);
    }
}
