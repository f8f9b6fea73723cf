package dev.vkimgfuzz.oracles.internal.regions;

import dev.vkimgfuzz.oracles.model.Blit;
import dev.vkimgfuzz.oracles.model.BufferCopy;
import dev.vkimgfuzz.oracles.model.ImageCopy;
import dev.vkimgfuzz.oracles.model.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The list of regions of a step, which must be a copy, a resolve or a blit. */
public final class Regions {
    private Regions() {}

    public static int count(Step step) {
        if (step instanceof BufferCopy copy) {
            return copy.regions().size();
        }
        return step instanceof ImageCopy copy
                ? copy.regions().size()
                : asBlit(step).regions().size();
    }

    /** The last of the three types that have regions. */
    static Blit asBlit(Step step) {
        if (step instanceof Blit blit) {
            return blit;
        }
        throw new IllegalArgumentException(step.op().command() + " has no regions");
    }

    /** {@code step} with its first region so many times, and no other. */
    public static Step repeated(Step step, int times) {
        if (step instanceof BufferCopy copy) {
            return copy.withRegions(Collections.nCopies(times, copy.regions().get(0)));
        }
        if (step instanceof ImageCopy copy) {
            return copy.withRegions(Collections.nCopies(times, copy.regions().get(0)));
        }
        Blit blit = asBlit(step);
        return blit.withRegions(Collections.nCopies(times, blit.regions().get(0)));
    }

    /** A copy of a list of regions or ranges, with one replaced. */
    public static <T> List<T> replaced(List<T> list, int index, T element) {
        List<T> changed = new ArrayList<>(list);
        changed.set(index, element);
        return changed;
    }
}
