package dev.vkimgfuzz.oracles.internal.claims;

import dev.vkimgfuzz.oracles.internal.traits.StepOutline;
import dev.vkimgfuzz.oracles.model.Case;
import dev.vkimgfuzz.oracles.model.Op;
import dev.vkimgfuzz.oracles.model.Tiling;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The checks that users select. */
public enum Check {
    CREATE,
    MEMORY,
    LAYOUT,
    SUPPORT,
    LIFETIME,
    TRANSFER,
    VIEW,
    ATTACHMENT,
    VALIDITY;

    /** Every check that judges the driver. */
    public static Set<Check> ofDrivers() {
        return EnumSet.complementOf(EnumSet.of(VALIDITY));
    }

    /** The check that a step belongs to. */
    public static Check of(Op op) {
        return switch (StepOutline.kindOf(op).access()) {
            case QUERY -> LAYOUT;
            case TRANSFER -> TRANSFER;
            case SHADER -> VIEW;
            case ATTACHMENT -> ATTACHMENT;
        };
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether running a valid case on a driver gives this check anything to judge. */
    public boolean judges(Case subject) {
        return switch (this) {
            case CREATE, MEMORY -> true;
            case LAYOUT -> subject.images().stream().anyMatch(image -> image.tiling() != Tiling.OPTIMAL);
            case SUPPORT, LIFETIME -> subject.steps().isEmpty();
            case TRANSFER, VIEW, ATTACHMENT -> subject.steps().stream().anyMatch(step -> of(step.op()) == this);
            case VALIDITY -> false;
        };
    }
}
