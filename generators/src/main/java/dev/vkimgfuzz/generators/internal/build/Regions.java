package dev.vkimgfuzz.generators.internal.build;

import dev.vkimgfuzz.generators.internal.choice.Dice;
import dev.vkimgfuzz.generators.internal.choice.Knob;
import java.util.ArrayList;
import java.util.List;

/** Keeps the regions of one step apart: nothing is written twice, or both read and written. */
final class Regions {
    private final List<Box> read = new ArrayList<>(3);
    private final List<Box> written = new ArrayList<>(3);
    private final int wanted;
    private int attempts;

    Regions(Dice dice) {
        wanted = dice.maybe(Knob.SEVERAL_REGIONS, 35) ? 2 + dice.below(3) : 1;
        attempts = wanted + 3;
    }

    /** Whether to try for another region. */
    boolean wantsMore() {
        return written.size() < wanted && attempts-- > 0;
    }

    /** Whether the next region should cover all that it can. */
    boolean whole(Dice dice) {
        return dice.oneIn(wanted == 1 ? 3 : 6);
    }

    boolean claim(Box destination) {
        return !destination.meetsAny(written, false) && !destination.meetsAny(read, true) && written.add(destination);
    }

    boolean claim(Box source, Box destination) {
        return !source.meetsAny(written, true)
                && !source.meetsAny(List.of(destination), true)
                && claim(destination)
                && read.add(source);
    }
}
