package dev.vkimgfuzz.oracles.model;

import dev.vkimgfuzz.oracles.internal.schema.Omittable;
import dev.vkimgfuzz.oracles.internal.schema.Withers;
import java.util.List;

/** VkComponentMapping. */
@Withers
public record Components(
        @Omittable Swizzle r,
        @Omittable Swizzle g,
        @Omittable Swizzle b,
        @Omittable Swizzle a) implements ComponentsBuilder.With {
    public static final Components IDENTITY =
            new Components(Swizzle.IDENTITY, Swizzle.IDENTITY, Swizzle.IDENTITY, Swizzle.IDENTITY);

    private static final List<Swizzle> OWN = List.of(Swizzle.R, Swizzle.G, Swizzle.B, Swizzle.A);

    /** What output {@code channel} (0 to 3) takes, with IDENTITY spelt out as its own channel. */
    public Swizzle source(int channel) {
        Swizzle swizzle = switch (channel) {
            case 0 -> r;
            case 1 -> g;
            case 2 -> b;
            default -> a;
        };
        return swizzle == Swizzle.IDENTITY ? OWN.get(channel) : swizzle;
    }

    public boolean isIdentity() {
        return source(0) == Swizzle.R && source(1) == Swizzle.G && source(2) == Swizzle.B && source(3) == Swizzle.A;
    }
}
